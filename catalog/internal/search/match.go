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
				found, err := m.score(ctx, t)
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

// score returns the rows that hold a term. Unless it is negated, those among the matches add to their scores.
func (m *Matches) score(ctx context.Context, t term) (*bitset.BitSet, error) {
	best, giveBack := m.noWeights()
	defer giveBack()
	found, err := m.weigh(ctx, t, best)
	if err != nil || t.negated {
		return found, err
	}
	worth, scores := rarityAmong(int(m.current.Count()), int(found.Count()))*float32(len(t.words)), m.scores
	for r := range found.Intersection(m.rows).EachSet() {
		scores[r] += worth * float32(best[r])
	}
	return found, nil
}

// rarityAmong is BM25's inverse document frequency.
func rarityAmong(theses, holders int) float32 {
	return float32(math.Log(1 + (float64(theses-holders)+0.5)/(float64(holders)+0.5)))
}
