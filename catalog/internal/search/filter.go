package search

import (
	"context"
	"regexp"
	"strings"

	"github.com/bits-and-blooms/bitset"

	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

// Filter passes the theses that have any of some values for a facet.
type Filter struct {
	Key    vocab.Key
	Values []string
}

var monthOrDay = regexp.MustCompile(`^\d{4}(-\d\d){1,2}$`)

func (m *Matches) filter(ctx context.Context, f Filter) error {
	c := m.column(f.Key)
	wanted, passed, anything := bitset.New(uint(c.values.Len())), m.noRows(), true
	for _, written := range f.Values {
		if err := ctx.Err(); err != nil {
			return err
		}
		if written = strings.TrimSpace(written); written == "" {
			continue // an empty box of a form
		}
		anything = false
		if c.field.Kind == vocab.KindDate && monthOrDay.MatchString(written) {
			// The column has only years, but the text has the whole date.
			found, err := m.holders(ctx, term{words: words.Split(written), field: fieldNumber(textFields, f.Key)})
			if err != nil {
				return err
			}
			passed.InPlaceUnion(found)
			continue
		}
		c.choose(written, wanted)
	}
	if !anything {
		c.cells.Find(wanted, func(r, _ uint32) { passed.Set(uint(r)) })
		m.rows.InPlaceIntersection(passed)
	}
	return nil
}

// choose marks the values that a label, ID, URI, code or range of years stands for.
func (c *column) choose(written string, wanted *bitset.BitSet) {
	if from, to, ok := strings.Cut(written, ".."); ok && c.field.Kind == vocab.KindDate {
		for n := range uint32(c.values.Len()) {
			if year := c.value(n).key(); from <= year && (to == "" || year <= to) {
				wanted.Set(uint(n))
			}
		}
		return
	}
	key, folded := written, text.Fold(written)
	if _, id, ok := strings.Cut(written, "/id/"); ok && c.field.Kind.IsLink() {
		key = id
	}
	if c.field.Kind == vocab.KindLanguage {
		folded = text.Fold(vocab.LanguageName(written))
	}
	for _, n := range c.withKey(nil, key) {
		wanted.Set(uint(n))
	}
	lead := uint32(leadOf(words.SortKey(folded)) >> 32)
	for n, other := range c.leads {
		if other == lead && c.value(uint32(n)).folded() == folded {
			wanted.Set(uint(n))
		}
	}
}
