package audit_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/internal/audit"
	"example.org/etdgraph/shapes"
	"example.org/etdgraph/vocab"
)

func ExamplePercent() {
	fmt.Println(audit.Percent(0, 0), audit.Percent(1, 1000), audit.Percent(2, 3), audit.Percent(999, 1000), audit.Percent(7, 7))
	// Output: 0% <1% 67% >99% 100%
}

func randomThesis(random *rand.Rand, n int) vocab.Document {
	doc := vocab.Document{ID: fmt.Sprintf("D%d", 10000001+n)}
	doc.Record.Add(vocab.Identifier, vocab.Value{Text: doc.ID})
	for _, key := range []vocab.Key{vocab.Title, vocab.Abstract, vocab.Keyword, vocab.Type, vocab.Rights} {
		for range random.IntN(3) {
			doc.Record.Add(key, vocab.Value{Text: []string{"Thesis", "Project", "Moss"}[random.IntN(3)]})
		}
	}
	return doc
}

// However much a surveyor remembers and shares, it must count as checking each thesis afresh does.
func TestSurveyEqualsAFreshTally(t *testing.T) {
	var standards []audit.Standard
	for _, name := range []string{"core", "csu", "pratt"} {
		profile, err := shapes.Builtin(name)
		if err != nil {
			t.Fatal(err)
		}
		standard, err := audit.NewStandard(profile, nil)
		if err != nil {
			t.Fatal(err)
		}
		standards = append(standards, standard)
	}
	random, surveyor := rand.New(rand.NewPCG(1, 2)), audit.NewSurveyor(standards)
	stored := map[string]vocab.Document{}
	for round := range 4 {
		var changed []vocab.Document
		removed := []string{"P10000001"}
		for i := range 300 {
			switch doc, lot := randomThesis(random, i), random.IntN(10); {
			case lot == 0:
				removed = append(removed, doc.ID)
				delete(stored, doc.ID)
			case lot == 1 || round == 0:
				changed, stored[doc.ID] = append(changed, doc), doc
			}
		}
		got, err := surveyor.Update(func(yield func(vocab.Document, error) bool) {
			for _, doc := range changed {
				if !yield(doc, nil) {
					return
				}
			}
		}, removed)
		if err != nil {
			t.Fatal(err)
		}
		for i, standard := range standards {
			tally := standard.NewTally(len(stored))
			for _, id := range slices.Sorted(maps.Keys(stored)) {
				c := catalog.Candidate{Document: stored[id]}
				tally.Add(c, standard.Check(c))
			}
			want := tally.Summary()
			for n, rule := range want.Rules {
				var ids []string
				for _, c := range rule.Cases[1:] {
					ids = append(ids, c.ID)
				}
				if want.Rules[n].Cases = nil; !slices.Equal(got.Breaking(want.Profile, rule.Name, 1, len(stored)), ids) {
					t.Errorf("round %d: other theses break %s", round, rule.Name)
				}
			}
			if !reflect.DeepEqual(got.Summaries[i], want) || len(want.Rules) == 0 {
				t.Errorf("round %d, %s: the survey differs from a fresh tally", round, want.Profile)
			}
		}
	}
}
