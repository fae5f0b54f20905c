package search

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

func put(t *testing.T, x *Index, docs ...vocab.Document) {
	t.Helper()
	changes := Changes{Mark: docs[0].ID, Count: len(docs), Theses: func(yield func(vocab.Document, error) bool) {
		for _, doc := range docs {
			if !yield(doc, nil) {
				return
			}
		}
	}}
	if err := x.Update(t.Context(), changes, func(int) {}); err != nil {
		t.Fatal(err)
	}
}

func opened(t *testing.T, dir string) *Index {
	t.Helper()
	x, err := Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = x.Close() })
	return x
}

func titled(i int, title string, keywords ...string) vocab.Document {
	doc := vocab.Document{ID: fmt.Sprint("D", 10000001+i)}
	doc.Record.Add(vocab.Title, vocab.Value{Text: title})
	for _, keyword := range keywords {
		doc.Record.Add(vocab.Keyword, vocab.Value{Text: keyword})
	}
	return doc
}

func related(x *Index, stale Stale, doc vocab.Document, limit int) (ids []string) {
	_ = x.Read(stale, func(r *Reader) error { // it is open
		ids = r.Related(doc, limit)
		return nil
	})
	return ids
}

// scanForRelated scores every thesis against one whose title words are all long, and which has one keyword.
func scanForRelated(docs []vocab.Document, doc vocab.Document) map[string]float32 {
	scores := map[string]float32{}
	share := func(most int, has func(vocab.Record) bool) {
		holders := slices.DeleteFunc(slices.Clone(docs), func(d vocab.Document) bool { return !has(d.Record) })
		for _, h := range holders {
			if h.ID != doc.ID && len(holders) <= most {
				scores[h.ID] += rarityAmong(len(docs), len(holders))
			}
		}
	}
	for word := range strings.FieldsSeq(doc.Record.Text(vocab.Title)) {
		share(5+len(docs)/50, func(r vocab.Record) bool { return slices.Contains(strings.Fields(r.Text(vocab.Title)), word) })
	}
	share(len(docs), func(r vocab.Record) bool {
		return text.Fold(r.Text(vocab.Keyword)) == text.Fold(doc.Record.Text(vocab.Keyword))
	})
	return scores
}

func TestRelatedAgreesWithAScan(t *testing.T) {
	random, dir := rand.New(rand.NewPCG(1, 2)), t.TempDir()
	invent := func(i int) vocab.Document {
		return titled(i, fmt.Sprintf("studies lichens%d лишайник%d", random.IntN(60), random.IntN(90)),
			fmt.Sprintf([]string{"peat %d", "PEAT-%d"}[random.IntN(2)], random.IntN(40)))
	}
	docs := make([]vocab.Document, 400)
	for i := range docs {
		docs[i] = invent(i)
	}
	x := opened(t, dir)
	put(t, x, docs...)
	for round := range 40 {
		// Small changes leave dead rows, and runs and parts to merge.
		i := random.IntN(len(docs))
		docs[i] = invent(i)
		if put(t, x, docs[i]); round == 30 {
			if err := x.Close(); err != nil {
				t.Fatal(err)
			}
			x = opened(t, dir)
		}
		for _, doc := range []vocab.Document{docs[i], docs[random.IntN(len(docs))]} {
			got, want := related(x, Stale{}, doc, len(docs)), scanForRelated(docs, doc)
			order := func(a, b string) int { return cmp.Compare(int(1000*want[b]), int(1000*want[a])) }
			if len(got) != len(want) || len(got) == 0 || want[got[len(got)-1]] == 0 || !slices.IsSortedFunc(got, order) {
				t.Fatalf("round %d: %s has %v, want %v", round, doc.ID, got, want)
			}
		}
	}
}

func TestRelatedComparesABoundedNumber(t *testing.T) {
	docs := make([]vocab.Document, 3*mostCompared)
	for i := range docs {
		docs[i] = titled(i, "Studies", "peat")
	}
	docs[0], docs[1], docs[2] = titled(0, "Sphagnum", "peat"), titled(1, "Sphagnum"), titled(2, "Sphagnum", "peat")
	x := opened(t, t.TempDir())
	put(t, x, docs...)
	// The rare word brings two in, and the common keyword still tells them apart.
	got := related(x, Stale{}, docs[0], len(docs))
	if len(got) != mostCompared || got[0] != docs[2].ID || got[1] != docs[1].ID {
		t.Errorf("got %d theses, starting with %v", len(got), got[:2])
	}
	if got := related(x, Stale{IDs: []string{docs[2].ID}}, docs[0], len(docs)); slices.Contains(got, docs[2].ID) {
		t.Error("a stale thesis is related")
	}
}
