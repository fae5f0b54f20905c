package search

import (
	"fmt"
	"testing"

	"example.org/etdgraph/vocab"
)

func TestUpdatesDoNotGrowTheTable(t *testing.T) {
	x := opened(t, t.TempDir())
	const theses = 150
	for round := range 8 {
		word := fmt.Sprint("round", round)
		changes := Changes{Mark: word, Count: theses}
		for i := range theses {
			changes.Stale.IDs = append(changes.Stale.IDs, fmt.Sprint("D", 10000001+i))
		}
		changes.Theses = func(yield func(vocab.Document, error) bool) {
			for _, id := range changes.Stale.IDs {
				doc := vocab.Document{ID: id}
				if doc.Record.Add(vocab.Title, vocab.Value{Text: word}); !yield(doc, nil) {
					return
				}
			}
		}
		if err := x.Update(t.Context(), changes, func(int) {}); err != nil {
			t.Fatal(err)
		}
		err := x.Read(Stale{}, func(r *Reader) error {
			m, err := r.Find(t.Context(), Parse(word), nil)
			if err == nil && (m.Len() != theses || len(r.rows) > 2*theses+spareRows || len(r.parts) != 1) {
				t.Errorf("%s finds %d in %d rows and %d parts", word, m.Len(), len(r.rows), len(r.parts))
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
