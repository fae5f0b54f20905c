package journal

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"testing"
	"time"

	"example.org/etdgraph/graph"
)

// noisy returns a revision that does not compress.
func noisy(random *rand.Rand, size int) Revision {
	text := make([]byte, size)
	for i := range text {
		text[i] = byte('!' + random.IntN(90))
	}
	return Revision{ID: "D" + strconv.Itoa(size), Triples: []graph.Triple{
		{Subject: graph.IRI("/id/D"), Predicate: graph.IRI("http://example.org/p"), Object: graph.String(string(text))},
	}}
}

// tabled returns a journal whose revisions are all in tables, among others that were never committed.
func tabled(t *testing.T) (*Journal, []Revision) {
	t.Helper()
	if !readsDirectly {
		t.Skip("this system reads only through Badger")
	}
	j, err := Open(filepath.Join(t.TempDir(), "journal"))
	must(t, err)
	t.Cleanup(func() { must(t, j.Close()) })
	random := rand.New(rand.NewPCG(3, 4))
	var revisions []Revision
	for range 3 {
		w := j.NewWriter(Cause{})
		for !w.spilled {
			must(t, w.Add(noisy(random, 900), nil))
		}
		must(t, w.Discard())
		w = j.NewWriter(Cause{})
		for i := range 300 {
			size := random.IntN(6000)
			if i%50 == 0 {
				size = loggedSize - 60 + i/5 // on both sides of what a table holds
			}
			revisions = append(revisions, noisy(random, size))
			must(t, w.Add(revisions[len(revisions)-1], []byte("note")))
		}
		_, err = w.Commit(time.Unix(1, 0))
		must(t, err)
		must(t, j.reopen(func() error { return nil }))
	}
	return j, revisions
}

// readAll checks every revision, and returns how many can be read directly.
func readAll(t *testing.T, j *Journal, revisions []Revision) (direct int) {
	t.Helper()
	for _, i := range rand.New(rand.NewPCG(5, 6)).Perm(len(revisions)) {
		if rev, err := j.Revision(uint64(i + 1)); err != nil || !reflect.DeepEqual(rev, revisions[i]) {
			t.Fatalf("revision %d is %s, want %s; error %v", i+1, rev.ID, revisions[i].ID, err)
		}
		if j.readDirectly(uint64(i+1), func([]byte) {}) {
			direct++
		}
	}
	return direct
}

func TestDirectReadsGiveWhatWasCommitted(t *testing.T) {
	j, revisions := tabled(t)
	most := len(revisions) * 95 / 100
	if direct := readAll(t, j, revisions); direct < most || direct == len(revisions) {
		t.Errorf("%d of %d are read directly; want all but the largest", direct, len(revisions))
	}

	revisions[7] = sample
	must(t, j.Rewrite(map[uint64]Revision{8: sample}))
	if direct := readAll(t, j, revisions); direct < most {
		t.Errorf("after a rewrite, %d are read directly", direct)
	}

	// This is how a replica gets a revision that a purge has replaced.
	revisions[9] = sample
	must(t, j.store(RevisionEntry(10, sample)))
	readAll(t, j, revisions)
}

func TestADirectReadIsChecked(t *testing.T) {
	j, revisions := tabled(t)
	readAll(t, j, revisions)
	r := j.direct.find(2)
	file, err := os.OpenFile(r.file.Name(), os.O_WRONLY, 0)
	must(t, err)
	at := r.spots[2-r.first]
	_, err = file.WriteAt([]byte(" "), int64(at.offset+at.length-2))
	must(t, err)
	must(t, file.Close())
	if rev, err := j.Revision(2); err == nil {
		t.Errorf("a damaged revision was read as %s", rev.ID)
	}
}
