package index_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/index"
	"example.org/etdgraph/internal/graphtest"
)

func titled(n int, title string) index.Resource {
	name := graph.IRI(fmt.Sprint("http://example.org/", n))
	return index.Resource{Name: name, Triples: []graph.Triple{{Subject: name, Predicate: graph.IRI("http://example.org/title"), Object: graph.String(title)}}}
}

func allOf(t *testing.T, s *index.Snapshot) []graph.Triple {
	t.Helper()
	_, found := s.Find(graph.Triple{}, 0)
	all, err := graphtest.Collect(found)
	must(t, err)
	return all
}

func TestTermsThatStartAlikeStayApart(t *testing.T) {
	r, x := rand.New(rand.NewPCG(5, 5)), open(t, t.TempDir())
	var want []graph.Triple
	for range 4 {
		batch := make([]index.Resource, 800)
		for i := range batch {
			batch[i] = titled(len(want), strings.Repeat("a", r.IntN(410))+strings.Repeat("b", r.IntN(3)))
			want = append(want, batch[i].Triples...)
		}
		must(t, x.Update("", each(batch...)))
		for range 2 {
			s := x.Snapshot()
			if !slices.Equal(allOf(t, s), want) {
				t.Fatal("the triples differ")
			}
			for _, triple := range want {
				if n, _ := s.Find(triple, 0); n != 1 {
					t.Fatalf("%v is found %d times", triple, n)
				}
			}
			must(t, x.Save())
		}
	}
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestASavedIndexLeavesTheHeap(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("nothing is mapped on Windows")
	}
	x := open(t, t.TempDir())
	empty := liveHeap()
	must(t, x.Update("", func(yield func(index.Resource, error) bool) {
		for i := 0; i < 60_000 && yield(titled(i, fmt.Sprint(i, " kinds of moss on slate")), nil); {
			i++
		}
	}))
	built := liveHeap() - empty
	must(t, errors.Join(x.Save(), x.Update("", each(titled(7, "Lichen")))))
	if saved := liveHeap() - empty; saved > built/10 {
		t.Errorf("the index took %d bytes of heap, and takes %d after a save and a small update", built, saved)
	}
}

func TestAFileIsMappedForJustAsLongAsASnapshotNeedsIt(t *testing.T) {
	dir := t.TempDir()
	mapped := func() bool {
		runtime.GC()
		maps, err := os.ReadFile("/proc/self/maps")
		if err != nil {
			t.Skip("this system does not list mappings:", err)
		}
		return strings.Contains(string(maps), dir)
	}
	x, moss, lichen := open(t, dir), titled(1, "Moss"), titled(2, "Lichen")
	must(t, errors.Join(x.Update("", each(moss)), x.Save(), x.Update("", each(lichen))))
	s := x.Snapshot().At("")
	must(t, x.Clear())
	for range 3 {
		if !mapped() {
			t.Fatal("the file is unmapped under a snapshot")
		}
	}
	got := allOf(t, s)
	for deadline := time.Now().Add(time.Minute); mapped(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the file stays mapped")
		}
	}
	graphtest.Equal(t, got, slices.Concat(moss.Triples, lichen.Triples))
}

func TestDamageToAnOpenIndexIsNotSavedAsData(t *testing.T) {
	dir := t.TempDir()
	x := open(t, dir)
	must(t, errors.Join(x.Update("saved", each(titled(1, "Moss"))), x.Save()))
	path := filepath.Join(dir, "triples")
	data, err := os.ReadFile(path)
	must(t, err)
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	must(t, err)
	_, err = file.WriteAt([]byte("Loss"), int64(strings.Index(string(data), "Moss")))
	must(t, errors.Join(err, file.Close()))
	if err := x.Save(); err == nil || !x.Worn() || !x.Snapshot().Damaged() {
		t.Errorf("error %v, worn %t, damaged %t", err, x.Worn(), x.Snapshot().Damaged())
	}
}
