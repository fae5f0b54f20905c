package journal

import (
	"hash/crc32"
	"os"
	"runtime"
	"slices"
	"sort"
	"sync"
	"sync/atomic"
	"time"
)

// Badger reads through a mapping, so requests that are spread over a store bring all
// of it into the process's resident memory. Its lookup also costs several times a
// plain read. So the journal learns where each committed revision lies in Badger's
// tables, and reads it from there. What it reads must have the checksum of the
// value that Badger gave, so nothing rests on the tables' layout: at worst a
// revision is not found, and is asked of Badger.
type direct struct {
	// runs are in order and never overlap.
	runs atomic.Pointer[[]*run]

	// locating is held to change runs, and guards the rest.
	locating sync.Mutex
	// tables are those that Badger had when they were listed.
	tables []tableFile
	listed time.Time
}

// On Windows, Badger could not delete a file that is open here.
const readsDirectly = runtime.GOOS != "windows"

// run is the revisions that one table holds, from a sequence number on.
type run struct {
	table uint64
	file  *os.File
	first uint64
	spots []spot
}

// spot is where a revision lies. Its length is 0 if that is not in the table.
type spot struct{ offset, length, checksum uint32 }

func (r *run) end() uint64 { return r.first + uint64(len(r.spots)) }

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

var rooms = sync.Pool{New: func() any { return new([loggedSize]byte) }}

// readDirectly hands use a committed revision as it is stored, or reports that it cannot.
func (j *Journal) readDirectly(sequence uint64, use func(stored []byte)) bool {
	r := j.direct.find(sequence)
	if r == nil && j.locate(sequence) {
		r = j.direct.find(sequence)
	}
	if r == nil {
		return false
	}
	at := r.spots[sequence-r.first]
	if at.length == 0 {
		return false
	}
	room := rooms.Get().(*[loggedSize]byte)
	defer rooms.Put(room)
	stored := room[:at.length]
	if _, err := r.file.ReadAt(stored, int64(at.offset)); err != nil || crc32.Checksum(stored, castagnoli) != at.checksum {
		// Badger has compacted the table into another, or will say that it is damaged.
		j.direct.locating.Lock()
		defer j.direct.locating.Unlock()
		j.direct.drop(func(other *run) bool { return other == r })
		return false
	}
	use(stored)
	return true
}

func (d *direct) all() []*run {
	if runs := d.runs.Load(); runs != nil {
		return *runs
	}
	return nil
}

// after returns the index of the first run that ends after a sequence number.
func after(runs []*run, sequence uint64) int {
	return sort.Search(len(runs), func(i int) bool { return runs[i].end() > sequence })
}

func (d *direct) find(sequence uint64) *run {
	runs := d.all()
	if i := after(runs, sequence); i < len(runs) && runs[i].first <= sequence {
		return runs[i]
	}
	return nil
}

// add puts a run in the place of any that it overlaps. The caller holds locating.
func (d *direct) add(r *run) {
	d.drop(func(other *run) bool { return other.first < r.end() && r.first < other.end() })
	runs := slices.Insert(slices.Clone(d.all()), after(d.all(), r.first), r)
	d.runs.Store(&runs)
}

// drop closes some runs, so that a read in progress fails. The caller holds locating.
func (d *direct) drop(unwanted func(*run) bool) {
	runs := slices.DeleteFunc(slices.Clone(d.all()), func(r *run) bool {
		if !unwanted(r) {
			return false
		}
		_ = r.file.Close() // it was only read
		return true
	})
	d.runs.Store(&runs)
}

// forget must follow any change to a committed revision.
func (d *direct) forget() {
	d.locating.Lock()
	defer d.locating.Unlock()
	d.drop(func(*run) bool { return true })
	d.tables, d.listed = nil, time.Time{}
}
