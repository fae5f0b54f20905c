package catalog_test

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

// Staff's records and the public's take turns in the same memory, and nothing of one may show in the next.
func TestLendGivesWhatDocumentDoes(t *testing.T) {
	s := newStore(t)
	s.load(counts{3, 0, 0, 0},
		guarded.with("availability", "none"),
		row{"title": "Slate", "creator": "Teskel, Bo"},
		guarded.with("title", "Ferns of the quarry", "creator", "Orvane, Ida", "embargoUntil", "2030"))
	for range 3 {
		for _, id := range []string{"D10000001", "D10000002", "P10000001", "D10000003", "D10000009"} {
			for _, view := range []catalog.View{s.Staff(), s.Public()} {
				page, errUsed := catalog.Page{Limit: 10}, errors.New("used")
				want, wantErr := view.Document(id, page)
				if wantErr == nil {
					wantErr = errUsed
				}
				err := view.Lend(id, page, func(got vocab.Document) error {
					// Another loan must not disturb this one.
					_ = s.Staff().Lend("D10000001", page, func(vocab.Document) error { return nil })
					if !reflect.DeepEqual(got, want) {
						t.Errorf("got  %+v\nwant %+v", got, want)
					}
					return errUsed
				})
				if fmt.Sprint(err) != wantErr.Error() {
					t.Errorf("%s gives error %v, want %v", id, err, wantErr)
				}
			}
		}
	}
}
