package search

import (
	"context"

	"github.com/bits-and-blooms/bitset"
)

// Reader is an index that holds still, less the theses that are stale.
type Reader struct {
	*table
	parts []*part
	// current is the rows that may be found or counted.
	current *bitset.BitSet
	// loans give back the arrays that have been lent to the Reader.
	loans []func()
}

// Read calls use with a Reader, which is valid until it returns.
func (x *Index) Read(stale Stale, use func(*Reader) error) error {
	x.mu.RLock()
	defer x.mu.RUnlock()
	if x.table == nil {
		return ErrClosed
	}
	r := &Reader{table: x.table, parts: x.parts, current: x.table.live.Clone()}
	if stale.All {
		r.current.ClearAll()
	}
	for _, id := range stale.IDs {
		if row, ok := r.rowOf[thesisNumber(id)]; ok {
			r.current.Clear(uint(row))
		}
	}
	defer func() {
		for _, giveBack := range r.loans {
			giveBack()
		}
	}()
	return use(r)
}

// Matches is a set of theses. It is valid as long as its Reader.
type Matches struct {
	*Reader
	rows *bitset.BitSet
	// scores has one for each row, or is nil if nothing ranks the matches.
	scores []float32
	// The rows that counting the matches goes through, and its result; see tally.
	counted  []uint32
	inverted bool
	counts   []int32
}

// All returns every thesis.
func (r *Reader) All() *Matches { return &Matches{Reader: r, rows: r.current.Clone()} }

// Find returns the theses that match a query and pass all the filters.
func (r *Reader) Find(ctx context.Context, q Query, filters []Filter) (*Matches, error) {
	m := r.All()
	for _, f := range filters {
		if err := m.filter(ctx, f); err != nil {
			return nil, err
		}
	}
	return m, m.match(ctx, q)
}

// Len returns the number of matches.
func (m *Matches) Len() int { return int(m.rows.Count()) }

func (r *Reader) noRows() *bitset.BitSet { return bitset.New(uint(len(r.rows))) }
