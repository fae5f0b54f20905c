package index

import (
	"os"

	"example.org/etdgraph/graph/index/internal/terms"
)

// Index is a set of triples that changes. One goroutine at a time may use it, while
// any number use its snapshots.
type Index struct {
	// dir is "" and literals nil for an index that is only in memory.
	dir        string
	literals   *os.File
	shelf      *terms.Shelf
	dictionary *terms.Dictionary
	current    *Snapshot
	// removed counts the triples that have gone, whose terms may linger.
	removed int
}

// New returns an empty index that is only in memory.
func New() *Index {
	x := &Index{}
	x.start(terms.NewShelf(&terms.Memory{}, 0))
	return x
}

func (x *Index) start(shelf *terms.Shelf) {
	x.shelf, x.dictionary, x.removed = shelf, terms.New(shelf), 0
	x.current = &Snapshot{tables: &tables{}, terms: x.dictionary.View}
}

// Snapshot returns the triples as they are now.
func (x *Index) Snapshot() *Snapshot { return x.current }

// fewestWasted keeps a small index from being built again and again.
const fewestWasted = 100_000

// Worn reports whether the index should be cleared and filled again: it is damaged,
// its files have been deleted, or it has lost more triples than it holds and still
// carries their terms.
func (x *Index) Worn() bool {
	return x.shelf.Damaged() || x.deleted() || x.removed > max(x.current.size, fewestWasted)
}
