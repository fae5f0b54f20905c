package index_test

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/index"
	"example.org/etdgraph/internal/graphtest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func each(resources ...index.Resource) iter.Seq2[index.Resource, error] {
	return func(yield func(index.Resource, error) bool) {
		for _, r := range resources {
			if !yield(r, nil) {
				return
			}
		}
	}
}

func open(t *testing.T, dir string) *index.Index {
	t.Helper()
	x, err := index.Open(dir)
	must(t, err)
	t.Cleanup(func() { _ = x.Close() }) // the test may have closed it
	return x
}

func randomResource(r *rand.Rand) index.Resource {
	name := func() string { return fmt.Sprint("http://example.org/", r.IntN(900)) }
	resource := index.Resource{Name: graph.IRI(name())}
	for range r.IntN(16) {
		text := fmt.Sprint(r.IntN(40))
		objects := []graph.Term{
			graph.IRI(name()), graph.Blank(text), graph.String(text), graph.String(""), graph.LangString(text, "en-GB"),
			graph.Typed(text, graph.XSD+"integer"), graph.String(strings.Repeat("long ", 79) + strings.Repeat(text, r.IntN(9))),
		}
		resource.Triples = append(resource.Triples, graph.Triple{
			Subject:   graph.IRI(resource.Name.Value() + []string{"", "#part"}[r.IntN(2)]),
			Predicate: graph.IRI(fmt.Sprint("http://example.org/", max(r.IntN(40), 37)-37)),
			Object:    objects[r.IntN(len(objects))],
		})
	}
	return resource
}

// check holds a snapshot against a plain list of its triples.
func check(t *testing.T, r *rand.Rand, s *index.Snapshot, all []graph.Triple) {
	for mask := range 8 {
		pattern := all[r.IntN(len(all))]
		for i, term := range []*graph.Term{&pattern.Subject, &pattern.Predicate, &pattern.Object} {
			if mask&(1<<i) != 0 {
				*term = graph.Term{}
			}
		}
		fits := func(pattern, term graph.Term) bool { return pattern.IsZero() || pattern == term }
		want, subjects, objects := map[graph.Triple]bool{}, map[graph.Term]bool{}, map[graph.Term]bool{}
		for _, x := range all {
			if fits(pattern.Subject, x.Subject) && fits(pattern.Predicate, x.Predicate) && fits(pattern.Object, x.Object) {
				want[x], subjects[x.Subject], objects[x.Object] = true, true, true
			}
		}
		total, found := s.Find(pattern, 0)
		got, err := graphtest.Collect(found)
		matched := 0
		s.Matcher()(s.ID(pattern.Subject), s.ID(pattern.Predicate), s.ID(pattern.Object), func(_, _, _ uint32) bool { matched++; return true })
		if err != nil || total != len(want) || matched != total || len(got) != total || slices.ContainsFunc(got, func(x graph.Triple) bool { return !want[x] }) {
			t.Errorf("%v: counted %d, matched %d and found %d, want %d; error %v", pattern, total, matched, len(got), len(want), err)
			return
		}
		offset := r.IntN(total + 1)
		_, found = s.Find(pattern, offset)
		if page, _ := graphtest.Collect(found); !slices.Equal(page, got[offset:]) {
			t.Errorf("%v: the triples from %d on differ", pattern, offset)
		}
		if gotS, gotO := s.Distinct(s.ID(pattern.Predicate)); mask == 5 && (gotS != len(subjects) || gotO != len(objects)) {
			t.Errorf("%v: %d subjects and %d objects, want %d and %d", pattern, gotS, gotO, len(subjects), len(objects))
		}
	}
}

func TestEverySnapshotKeepsItsTriplesThroughUpdatesAndRestarts(t *testing.T) {
	r, dir := rand.New(rand.NewPCG(1, 1)), t.TempDir()
	x, model := open(t, dir), map[graph.Term][]graph.Triple{}
	var readers sync.WaitGroup
	defer readers.Wait()
	for round := range 18 {
		batch := make([]index.Resource, []int{600, 1, 30}[round%3])
		for i := range batch {
			batch[i] = randomResource(r)
			model[batch[i].Name] = batch[i].Triples
		}
		mark := fmt.Sprint(round)
		must(t, x.Update(mark, each(batch...)))
		if round%5 == 4 {
			readers.Wait()
			must(t, errors.Join(x.Save(), x.Update("lost", each(randomResource(r))), x.Close()))
			x = open(t, dir)
		} else if round%4 == 0 {
			must(t, x.Save())
		}
		snapshot := x.Snapshot()
		if snapshot.Mark() != mark {
			t.Fatalf("the mark is %q, want %q", snapshot.Mark(), mark)
		}
		var all []graph.Triple
		for i := range 900 {
			all = append(all, model[graph.IRI(fmt.Sprint("http://example.org/", i))]...)
		}
		readers.Go(func() { check(t, rand.New(rand.NewPCG(2, uint64(round))), snapshot, all) })
	}
}

func TestOneMatcherServesPatternsInAnyOrder(t *testing.T) {
	r, x := rand.New(rand.NewPCG(3, 3)), index.New()
	for range 500 {
		must(t, x.Update("", each(randomResource(r))))
	}
	s := x.Snapshot()
	match, predicates := s.Matcher(), [...]uint32{s.ID(graph.IRI("http://example.org/0")), s.ID(graph.IRI("http://example.org/1"))}
	for i := range uint32(6000) {
		ids := [3]uint32{0, predicates[r.IntN(10)/9], 0}
		ids[2*(r.IntN(10)/9)] = 1 + []uint32{i / 3, r.Uint32N(2000), 1 << 31}[r.IntN(9)/4]
		n := 0
		if match(ids[0], ids[1], ids[2], func(_, _, _ uint32) bool { n++; return true }); n != s.Count(ids[0], ids[1], ids[2]) {
			t.Fatalf("%v matched %d triples of %d", ids, n, s.Count(ids[0], ids[1], ids[2]))
		}
	}
}

var abstract = index.Resource{Name: graph.IRI("/a"), Triples: []graph.Triple{
	{Subject: graph.IRI("/a"), Predicate: graph.IRI("http://example.org/abstract"), Object: graph.String(strings.Repeat("Moss. ", 200))},
}}

func TestAFailedUpdateChangesNothing(t *testing.T) {
	x, failure := index.New(), errors.New("failure")
	err := x.Update("new", func(yield func(index.Resource, error) bool) {
		_ = yield(abstract, nil) && yield(index.Resource{}, failure)
	})
	if s := x.Snapshot(); !errors.Is(err, failure) || s.Mark() != "" || s.Count(0, 0, 0) != 0 {
		t.Errorf("error %v, mark %q, %d triples", err, s.Mark(), s.Count(0, 0, 0))
	}
}

func TestDamageIsNeverTakenForData(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for round := range 24 {
		dir := t.TempDir()
		x := open(t, dir)
		must(t, errors.Join(x.Update("saved", each(abstract)), x.Save(), x.Close()))
		files, _ := filepath.Glob(filepath.Join(dir, "*"))
		data, err := os.ReadFile(files[round%2])
		must(t, err)
		if at := r.IntN(min(len(data), 150<<(round%7))); round%3 == 0 {
			data = data[:at]
		} else {
			data[at] ^= 0x40
		}
		must(t, os.WriteFile(files[round%2], data, 0o600))
		x = open(t, dir)
		total, found := x.Snapshot().Find(graph.Triple{}, 0)
		_, err = graphtest.Collect(found)
		if emptied := total == 0 && x.Snapshot().Mark() == ""; !emptied && (err == nil || !x.Worn()) {
			t.Errorf("round %d: damage to %s went unnoticed", round, files[round%2])
		}
	}
}

func TestADeletedIndexIsNotSavedAgain(t *testing.T) {
	dir := t.TempDir()
	x := open(t, dir)
	must(t, x.Update("", each(abstract)))
	must(t, errors.Join(os.RemoveAll(dir), os.Mkdir(dir, 0o700)))
	err := x.Save()
	if files, _ := os.ReadDir(dir); err == nil || !x.Worn() || len(files) > 0 {
		t.Errorf("error %v, worn %t, files %v", err, x.Worn(), files)
	}
}
