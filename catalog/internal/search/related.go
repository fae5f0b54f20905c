package search

import (
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/vocab"
)

// kinship is what sharing a value of a facet is worth, on the scale of a word's weight.
var kinship = []struct {
	key    vocab.Key
	weight float32
}{{vocab.Topic, 90}, {vocab.Keyword, 90}, {vocab.Creator, 90}, {vocab.Advisor, 70}, {vocab.Department, 40}}

// Related returns the IDs of the theses most like one: those that share its
// rarer subjects, people and title words.
func (r *Reader) Related(ctx context.Context, doc vocab.Document, limit int) ([]string, error) {
	m := &Matches{Reader: r, rows: r.noRows(), scores: scorePool.lend(r, len(r.rows))}
	for _, kin := range kinship {
		m.scoreShared(r.column(kin.key), doc.Record, kin.weight)
	}
	const maxWords = 12
	title := slices.DeleteFunc(words.Split(doc.Record.Text(vocab.Title)), func(w string) bool { return len(w) < 3 })
	// Longer words tend to be the rarer.
	slices.SortStableFunc(title, func(a, b string) int { return len(b) - len(a) })
	for _, word := range title[:min(len(title), maxWords)] {
		if common, err := r.isCommon(word); err != nil {
			return nil, err
		} else if common {
			continue
		}
		found, err := m.score(ctx, term{words: []string{word}, forms: []string{word}, field: anyField}, m.current)
		if err != nil {
			return nil, err
		}
		m.rows.InPlaceUnion(found)
	}
	if self, ok := r.rowOf[thesisNumber(doc.ID)]; ok {
		m.rows.Clear(uint(self))
	}
	return m.Page(Relevance, false, 0, limit), nil
}

// isCommon reports whether a word is in too many theses to say that two are alike.
func (r *Reader) isCommon(word string) (bool, error) {
	holders := 0
	for _, p := range r.parts {
		n, err := p.text.Count(word)
		if err != nil {
			return false, err
		}
		if holders += n; holders > 5+len(r.rowOf)/5 {
			return true, nil
		}
	}
	return false, nil
}

func (m *Matches) scoreShared(c *column, record vocab.Record, weight float32) {
	worth, wanted := map[uint32]float32{}, bitset.New(uint(c.values.Len()))
	for _, s := range spellings(c.field, record) {
		variants, holders := c.withKey(nil, s.key), 0
		for _, n := range variants {
			holders += int(c.totals[n])
		}
		for _, n := range variants {
			if worth[n] = weight * m.rarity(holders); worth[n] > 0 {
				wanted.Set(uint(n))
			}
		}
	}
	if len(worth) == 0 {
		return
	}
	c.cells.Find(wanted, func(r, n uint32) {
		if m.current.Test(uint(r)) {
			m.scores[r] += worth[n]
			m.rows.Set(uint(r))
		}
	})
}
