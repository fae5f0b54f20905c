package search

import (
	"strings"
	"testing"

	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/internal/text"
)

func FuzzValueKeepsItsSpelling(f *testing.F) {
	for _, label := range []string{"", "--", "peat bogs", "O'Brien-Vale, Åse T.", "DNA repair in C++", "東京 大学", "a\xff\xfc b\xfd", strings.Repeat("Long é", 60)} {
		f.Add("P10000001", label)
		f.Add(text.Fold(label), label)
	}
	f.Fuzz(func(t *testing.T, key, label string) {
		v, folded := spelling{key, label}.pack(), text.Fold(label)
		if v.key() != key || v.label() != label || v.folded() != folded || v.sortKey() != words.SortKey(folded) {
			t.Errorf("%q, %q comes back as %q, %q, folded %q", key, label, v.key(), v.label(), v.folded())
		}
	})
}
