package search

import (
	"context"
	"math"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"example.org/etdgraph/catalog/internal/search/words"
)

// match keeps the theses that match a query, and scores them.
func (m *Matches) match(ctx context.Context, q Query) error {
	if len(q.clauses) == 0 && !q.blank() {
		m.rows.ClearAll()
	}
	if len(q.wanted()) > 0 {
		m.scores = scorePool.lend(m.Reader, len(m.table.rows))
	}
	// Places are dear to read, so the clauses that need none narrow the field first.
	for _, dear := range [...]bool{false, true} {
		for _, clause := range q.clauses {
			if slices.ContainsFunc(clause, term.needsPlaces) != dear || m.rows.None() {
				continue
			}
			either := m.noRows()
			for _, t := range clause {
				found, err := m.score(ctx, t, m.rows)
				if err != nil {
					return err
				}
				if t.negated {
					found = m.rows.Difference(found)
				}
				either.InPlaceUnion(found)
			}
			m.rows.InPlaceIntersection(either)
		}
	}
	if m.scores != nil {
		// Whoever types a whole title wants that thesis.
		title := words.TitleKey(q.text, "")
		for r := range m.rows.EachSet() {
			if m.titles.At(uint32(r)) == title {
				m.scores[r] *= 2
			}
		}
	}
	return nil
}

// score returns the rows that hold a term. Unless it is negated, those among some rows add to their scores.
func (m *Matches) score(ctx context.Context, t term, among *bitset.BitSet) (*bitset.BitSet, error) {
	best, giveBack := m.noWeights()
	defer giveBack()
	found, err := m.weigh(ctx, t, best)
	if err != nil || t.negated {
		return found, err
	}
	worth, scores := m.rarity(int(found.Count()))*float32(len(t.words)), m.scores
	for r := range found.Intersection(among).EachSet() {
		scores[r] += worth * float32(best[r])
	}
	return found, nil
}

// rarity is BM25's inverse document frequency.
func (r *Reader) rarity(holders int) float32 {
	return float32(math.Log(1 + (float64(int(r.current.Count())-holders)+0.5)/(float64(holders)+0.5)))
}
