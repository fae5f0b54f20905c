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

// inventedIndex has enough theses and keywords that ranking and counting take their short cuts.
func inventedIndex(t *testing.T) (*Index, []vocab.Document) {
	random := rand.New(rand.NewPCG(7, 8))
	docs := make([]vocab.Document, 3000)
	for i := range docs {
		docs[i].ID = fmt.Sprint("D", 10000001+i)
		r := &docs[i].Record
		r.Add(vocab.Title, vocab.Value{Text: fmt.Sprintf("Studies of moss m%d n%d%s", i%3, random.IntN(300), strings.Repeat(" and fern", random.IntN(4)))})
		for _, base := range []int{0, 100, 5000}[:random.IntN(4)] {
			spelt := []string{"peat %d", "Peat %d", "PEAT-%d", "%d peat"}[random.IntN(4)]
			r.Add(vocab.Keyword, vocab.Value{Text: fmt.Sprintf(spelt, base+random.IntN(base+20))})
		}
		for _, name := range random.Perm(4)[:random.IntN(3)] {
			r.Add(vocab.Institution, vocab.Value{Text: fmt.Sprint("Example University ", name), Entity: vocab.Entity{ID: fmt.Sprint("O", name)}})
		}
	}
	x := opened(t, t.TempDir())
	// The second update adds to orders that have been sorted.
	for _, some := range [][]vocab.Document{docs[:2000], docs[1900:]} {
		put(t, x, some...)
		_ = x.Read(Stale{}, func(r *Reader) error { // it is open
			r.All().Page(ByInstitution, false, 0, 1)
			r.All().Browse(vocab.Keyword, "", "", 0, 1)
			return nil
		})
	}
	return x, docs
}

func TestMatchesAgreeWithAScan(t *testing.T) {
	x, docs := inventedIndex(t)
	for _, word := range []string{"moss", "fern", "m1", "n7", "n123"} {
		want := slices.DeleteFunc(slices.Clone(docs), func(d vocab.Document) bool {
			return !slices.Contains(strings.Fields(d.Record.Text(vocab.Title)), word)
		})
		err := x.Read(Stale{}, func(r *Reader) error {
			m, err := r.Find(t.Context(), Parse(word), nil)
			if err == nil {
				checkKeywords(t, m, want)
				checkOrders(t, m, want)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func checkKeywords(t *testing.T, m *Matches, docs []vocab.Document) {
	spelt, totals := map[string]int{}, map[string]int{}
	for _, d := range docs {
		for _, v := range d.Record.Values[vocab.Keyword] {
			spelt[v.Text]++
			totals[text.Fold(v.Text)]++
		}
	}
	var want []Value
	for label := range spelt {
		want = append(want, Value{label, label, totals[text.Fold(label)]})
	}
	slices.SortFunc(want, func(a, b Value) int {
		return cmp.Or(cmp.Compare(text.Fold(a.Label), text.Fold(b.Label)), spelt[b.Label]-spelt[a.Label], cmp.Compare(a.Label, b.Label))
	})
	want = slices.CompactFunc(want, func(a, b Value) bool { return text.Fold(a.Label) == text.Fold(b.Label) })
	for _, prefix := range []string{"", "p", "1", "peat 1"} {
		under := slices.DeleteFunc(slices.Clone(want), func(v Value) bool { return !strings.HasPrefix(text.Fold(v.Label), prefix) })
		if got := m.Browse(vocab.Keyword, prefix, "", 0, len(want)); !slices.Equal(got.Values, under) {
			t.Errorf("%d theses have under %q\n%v, want\n%v", len(docs), prefix, got.Values, under)
		}
	}
	slices.SortStableFunc(want, func(a, b Value) int { return b.Count - a.Count })
	for _, limit := range []int{1, 5, 100} {
		if got, total := m.Commonest(vocab.Keyword, limit); total != len(want) || !slices.Equal(got, want[:min(limit, total)]) {
			t.Errorf("%d theses have %d keywords, want %d, and the commonest are %v", len(docs), total, len(want), got)
		}
	}
}

func checkOrders(t *testing.T, m *Matches, docs []vocab.Document) {
	for _, reversed := range []bool{false, true} {
		whole := m.Page(Relevance, reversed, 0, len(docs))
		for _, offset := range []int{0, 2, len(docs) / 5} {
			if page := m.Page(Relevance, reversed, offset, 2); !slices.Equal(page, whole[offset:offset+2]) {
				t.Errorf("the page at %d of %d theses is not part of the whole", offset, len(docs))
			}
		}
	}
	institutions := func(d vocab.Document) (names []string) {
		for _, v := range d.Record.Values[vocab.Institution] {
			names = append(names, v.Text)
		}
		if slices.Sort(names); names == nil {
			return []string{"last"}
		}
		return names
	}
	slices.SortStableFunc(docs, func(a, b vocab.Document) int {
		return cmp.Or(slices.Compare(institutions(a), institutions(b)), cmp.Compare(a.Record.Text(vocab.Title), b.Record.Text(vocab.Title)))
	})
	if !slices.EqualFunc(m.Page(ByInstitution, false, 0, len(docs)), docs, func(id string, d vocab.Document) bool { return id == d.ID }) {
		t.Errorf("%d theses are not in order of institution", len(docs))
	}
}
