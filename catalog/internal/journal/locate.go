package journal

import (
	"bytes"
	"hash/crc32"
	"io"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/badger/v4/y"
)

// tableFile is one of Badger's tables.
type tableFile struct {
	id          uint64
	first, last []byte // keys
	searched    bool
}

// listInterval keeps reads of revisions that are in no table yet from listing the tables each time.
const listInterval = time.Second

// locate searches the tables that may hold a revision, each only once, and reports whether there was one.
func (j *Journal) locate(sequence uint64) (searched bool) {
	j.swap.RLock()
	defer j.swap.RUnlock()
	d := &j.direct
	if !readsDirectly || !d.locating.TryLock() {
		return false
	}
	defer d.locating.Unlock()
	if time.Since(d.listed) > listInterval {
		d.list(j.db.Tables())
	}
	k := key(revisionKey, sequence)
	for i := range d.tables {
		t := &d.tables[i]
		if t.searched || bytes.Compare(k, t.first) < 0 || bytes.Compare(k, t.last) > 0 {
			continue
		}
		t.searched, searched = true, true
		file, err := os.Open(table.NewFilename(t.id, j.dir))
		if err != nil {
			continue
		}
		if r := (&run{table: t.id, file: file}); j.search(t, r) == nil && len(r.spots) > 0 {
			d.add(r)
		} else {
			_ = file.Close() // it was only read
		}
	}
	return searched
}

func (d *direct) list(tables []badger.TableInfo) {
	searched, present := map[uint64]bool{}, map[uint64]bool{}
	for _, t := range d.tables {
		searched[t.id] = t.searched
	}
	d.tables, d.listed = d.tables[:0], time.Now()
	for _, t := range tables {
		d.tables, present[t.ID] = append(d.tables, tableFile{t.ID, y.ParseKey(t.Left), y.ParseKey(t.Right), searched[t.ID]}), true
	}
	d.drop(func(r *run) bool { return !present[r.table] })
}

var tableRooms = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// search looks in a run's file for the revisions that Badger has under a table's keys, until one is not there.
func (j *Journal) search(t *tableFile, r *run) error {
	room := tableRooms.Get().(*bytes.Buffer)
	defer tableRooms.Put(room)
	room.Reset()
	if _, err := room.ReadFrom(io.LimitReader(r.file, 4*memTableSize)); err != nil {
		return err
	}
	defer j.mapped(room.Len())
	content, offset, committed := room.Bytes(), 0, j.Last().Last
	defer func() { r.spots = slices.Clone(r.spots) }() // without room to grow
	return j.db.View(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{Prefix: []byte{revisionKey}})
		defer it.Close()
		for it.Seek(slices.MaxFunc([][]byte{t.first, {revisionKey}}, bytes.Compare)); it.Valid(); it.Next() {
			item := it.Item()
			sequence := numberIn(item.Key())
			if len(r.spots) == 0 {
				r.first = sequence
			}
			if sequence != r.end() || sequence > committed || bytes.Compare(item.Key(), t.last) > 0 {
				break
			}
			var at spot
			found := 0
			if item.ValueSize() < loggedSize {
				err := value(item, func(stored []byte) error {
					found = bytes.Index(content[offset:], stored)
					at = spot{uint32(offset + found), uint32(len(stored)), crc32.Checksum(stored, castagnoli)}
					return nil
				})
				if err != nil || found < 0 {
					return err
				}
			}
			r.spots, offset = append(r.spots, at), offset+found+int(at.length)
		}
		return nil
	})
}
