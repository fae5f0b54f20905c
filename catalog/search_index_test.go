package catalog_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

// index returns how many theses had to be indexed.
func (s *store) index() (done int) {
	s.t.Helper()
	if err := s.Index(s.t.Context(), func(p catalog.Progress) { done = p.Done }); err != nil {
		s.t.Fatal(err)
	}
	return done
}

func (s *store) indexFiles(pattern string) []string {
	s.t.Helper()
	paths, err := filepath.Glob(filepath.Join(s.dir, "index", "search", pattern))
	if err != nil {
		s.t.Fatal(err)
	}
	return paths
}

func fillers(n int) []row {
	rows := make([]row, n)
	for i := range rows {
		rows[i] = row{"title": fmt.Sprint("Filler ", i), "creator": fmt.Sprint("Author", i, ", A")}
	}
	return rows
}

func TestSearchIndexIsLazyAndKept(t *testing.T) {
	s := newShelf(t)
	if files := s.indexFiles("*"); len(files) > 0 {
		t.Errorf("before any search there are %v", files)
	}
	s.index()
	s.load(counts{1}, moss)
	s.reopen()
	if n := s.index(); n != 1 {
		t.Errorf("a start indexed %d theses, want the 1 that is new", n)
	}
	s.expectFound(catalog.Query{Text: "kesh", Sort: "title"}, "71")
}

func TestSearchIndexMendsItself(t *testing.T) {
	rewrite := func(change func([]byte) []byte) func(string) error {
		return func(path string) error {
			data, err := os.ReadFile(path)
			return errors.Join(err, os.WriteFile(path, change(data), 0o600))
		}
	}
	s := newShelf(t)
	s.index()
	for name, damage := range map[string]func(string) error{
		"missing": os.Remove,
		"empty":   rewrite(func([]byte) []byte { return nil }),
		"cut":     rewrite(func(data []byte) []byte { return data[:len(data)/2] }),
		"altered": rewrite(func(data []byte) []byte { data[len(data)/2] ^= 4; return data }),
	} {
		for _, pattern := range []string{"manifest", "*.zap", "*.rows"} {
			s.close()
			if err := damage(s.indexFiles(pattern)[0]); err != nil {
				t.Fatal(err)
			}
			s.reopen()
			if n := s.index(); n != len(shelf) {
				t.Errorf("with %s %s, %d theses were indexed again", pattern, name, n)
			}
			s.expectFound(catalog.Query{Text: "moss"}, "312")
		}
	}
}

// A copy of the files taken in mid-update is what a kill would leave.
func TestSearchIndexSurvivesAKill(t *testing.T) {
	s := newShelf(t)
	s.index()
	s.load(counts{1, 1}, moss, shelf[1].with("suppressed", "true"))
	index, left := filepath.Join(s.dir, "index"), filepath.Join(t.TempDir(), "index")
	var copying error
	err := s.Index(t.Context(), func(catalog.Progress) { copying = os.CopyFS(left, os.DirFS(index)) })
	s.close()
	if err := errors.Join(err, copying, os.RemoveAll(index), os.Rename(left, index)); err != nil {
		t.Fatal(err)
	}
	s.reopen()
	if n := s.index(); n != 1 {
		t.Errorf("%d theses were indexed again, want 1", n)
	}
	s.expectFound(catalog.Query{Text: "slate", Sort: "title"}, "71")
}

func TestSearchMasksWhatIsNotYetIndexed(t *testing.T) {
	s := newShelf(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	// While this call has the index, a large import hides one thesis and one abstract.
	err := s.Index(ctx, func(catalog.Progress) {
		s.load(counts{600, 2}, append(fillers(600), shelf[1].with("suppressed", "true"), shelf[0].with("availability", "none"))...)
		s.expectFound(catalog.Query{Text: "lichen OR running OR laki"}, "4")
		all := s.search(catalog.Query{}, vocab.Level)
		if levels := writeValues(all.Facets[0].Values); all.Pending != 601 || all.Total != 4 || levels != "Undergraduate=1" {
			t.Errorf("%d pending, %d found, levels %s", all.Pending, all.Total, levels)
		}
		if got := s.search(catalog.Query{Text: "lihcen"}).Suggestion; got != "" {
			t.Errorf("suggested %q", got)
		}
		if people, err := s.Public().People(ctx, "teskel", 5); err != nil || len(people) > 0 {
			t.Errorf("people = %v, %v", people, err)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	cancel()
	if err := s.Index(ctx, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled indexing gives %v", err)
	}
	if all := s.search(catalog.Query{}); all.Pending != 0 || all.Total != 605 {
		t.Errorf("afterwards %d are pending and %d found", all.Pending, all.Total)
	}
}

func TestSearchFindsWhatAnEmbargoHid(t *testing.T) {
	s := newStore(t)
	s.load(counts{1}, moss.with("abstract", "Nightjars", "availability", "none", "embargoUntil", "2026-01-01"))
	s.expectFound(catalog.Query{Text: "nightjar"}, "")
	s.now = s.now.AddDate(1, 0, 0)
	s.expectFound(catalog.Query{Text: "nightjar"}, "1")
}

func TestSearchRebuildLeavesNoTrace(t *testing.T) {
	s := newShelf(t)
	traces := func() (n int) {
		for _, path := range s.indexFiles("*") {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			n += bytes.Count(data, []byte("teskel"))
		}
		return n
	}
	s.index()
	s.load(counts{0, 1}, shelf[1].with("suppressed", "true"))
	s.index()
	before := traces()
	if err := s.RebuildText(t.Context()); err != nil {
		t.Fatal(err)
	}
	if after, files := traces(), s.indexFiles("*"); before == 0 || after != 0 || len(files) != 3 {
		t.Errorf("%d traces became %d, in %v", before, after, files)
	}
	s.expectFound(catalog.Query{Text: "moss"}, "31")
}

func TestSearchSeesEachWriteBesideOtherReaders(t *testing.T) {
	s := newShelf(t)
	ctx, stop := context.WithCancel(t.Context())
	var readers sync.WaitGroup
	defer readers.Wait()
	defer stop()
	next := make(chan struct{})
	for range 2 {
		readers.Go(func() {
			for range next {
				results, err := s.Public().Search(ctx, catalog.Query{Text: "moss", Sort: "title"}, catalog.SearchOptions{Page: catalog.Page{Limit: 5}, Facets: catalog.FacetKeys()})
				if ctx.Err() == nil && (err != nil || results.Total != 3) {
					t.Errorf("a reader found %d, %v", results.Total, err)
				}
			}
		})
	}
	defer close(next)
	for i, filler := range fillers(25) {
		next <- struct{}{}
		// The test's clock stands still, since the readers look at it.
		if _, err := s.Import(ctx, entries(filler), catalog.ImportOptions{}); err != nil {
			t.Fatal(err)
		}
		next <- struct{}{}
		if got := s.search(catalog.Query{Text: "title:filler"}).Total; got != i+1 {
			t.Fatalf("%d writes, %d found", i+1, got)
		}
	}
	if parts := s.indexFiles("*.zap"); len(parts) > 15 {
		t.Errorf("25 writes left %d segments", len(parts))
	}
}
