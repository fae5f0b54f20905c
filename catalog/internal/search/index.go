package search

import (
	"errors"
	"os"
	"sync"

	"example.org/etdgraph/catalog/internal/search/segment"
)

// ErrClosed is returned by an Index that has been closed.
var ErrClosed = errors.New("the search index is closed")

// Index is a search index in a folder. Any number may read it while one at a
// time calls Update, Clear or Close.
type Index struct {
	dir string
	// serial is the highest number that has named a part.
	serial uint64

	// mu guards the rest. The writer reads without it.
	mu    sync.RWMutex
	table *table
	parts []*part
	state State
}

// State says how far an index has come.
type State struct {
	// Complete is the mark of the last update that finished.
	Complete string
	// Begun is the mark of the last that began. Every thesis in the index is as it was then.
	Begun string
	// Missing counts the theses that that update has yet to add.
	Missing int
}

// part is a run of theses on disk.
type part struct {
	serial uint64
	text   *segment.Segment
	// shards counts the files of the text.
	shards int
	// rows gives the row of each document in the text.
	rows []uint32
	// The checksums of the files.
	textSum, rowsSum uint32
	// saved means that the rows are on disk.
	saved bool
}

// Open opens the index in a folder. One that is missing, damaged or of another
// version is emptied, and so has no mark.
func Open(dir string) (*Index, error) {
	x := &Index{dir: dir, table: newTable()}
	if x.load() != nil {
		return x, x.Clear()
	}
	return x, x.sweep()
}

// State returns how far the index has come.
func (x *Index) State() State {
	x.mu.RLock()
	defer x.mu.RUnlock()
	return x.state
}

// Clear empties the index and deletes its files.
func (x *Index) Clear() error {
	return errors.Join(x.replaceTable(newTable()), os.RemoveAll(x.dir))
}

// Close waits for readers and releases the files.
func (x *Index) Close() error { return x.replaceTable(nil) }

func (x *Index) replaceTable(t *table) error {
	x.mu.Lock()
	defer x.mu.Unlock()
	err := closeParts(x.parts)
	x.table, x.parts, x.state = t, nil, State{}
	return err
}

func closeParts(parts []*part) (err error) {
	for _, p := range parts {
		if p.text != nil { // it may have failed to load
			err = errors.Join(err, p.text.Close())
		}
	}
	return err
}
