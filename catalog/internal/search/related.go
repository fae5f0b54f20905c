package search

import (
	"cmp"
	"slices"

	"example.org/etdgraph/vocab"
)

// mostCompared bounds the theses that one is compared with, so that its page costs no more in a large store.
const mostCompared = 1000

// trait is one that a thesis has, with the rows that have it too.
type trait struct {
	holders [][]tie
	// size counts the holders. Past mostCompared, that includes those which are no longer current.
	size   int
	weight float32
}

// relative is a row, with what its shared traits are worth.
type relative struct {
	row   uint32
	score float32
}

// Related returns the IDs of the theses most like one: those that share its
// rarer subjects, people and title words.
func (r *Reader) Related(doc vocab.Document, limit int) []string {
	traits, theses := r.traitsOf(doc.Record), int(r.current.Count())
	relatives := r.holdersOfRarest(traits, thesisNumber(doc.ID))
	for _, t := range traits {
		for _, holders := range t.holders {
			addWorth(relatives, holders, t.weight*rarityAmong(theses, min(t.size, theses)))
		}
	}
	slices.SortFunc(relatives, func(a, b relative) int {
		if a.score != b.score {
			return cmp.Compare(b.score, a.score)
		}
		return cmp.Compare(r.rows[a.row].number, r.rows[b.row].number)
	})
	ids := make([]string, min(limit, len(relatives)))
	for i := range ids {
		ids[i] = r.rows[relatives[i].row].id()
	}
	return ids
}

// traitsOf returns a record's traits, rarest first, less the words that are in too many titles to say that two are alike.
func (r *Reader) traitsOf(record vocab.Record) (traits []trait) {
	runs := r.ties()
	for kind, of := range kinship {
		if of.key == vocab.Title {
			for _, word := range titleWords(record) {
				t := r.trait(appendHolders(nil, runs, kind, wordNumber(word)), of.weight*substance(word))
				if t.size <= 5+len(r.rowOf)/50 {
					traits = append(traits, t)
				}
			}
			continue
		}
		c := r.column(of.key)
		for _, s := range spellings(c.field, record) {
			var holders [][]tie
			for _, n := range c.withKey(nil, s.key) {
				holders = appendHolders(holders, runs, kind, n)
			}
			traits = append(traits, r.trait(holders, of.weight))
		}
	}
	slices.SortStableFunc(traits, func(a, b trait) int { return a.size - b.size })
	return traits
}

// substance discounts a short word. In any language that is often one like "into", which few titles have and which says nothing.
func substance(word string) float32 {
	const full = 7 // bytes
	return float32(min(len(word), full)) / full
}

func (r *Reader) trait(holders [][]tie, weight float32) trait {
	t := trait{holders: holders, weight: weight}
	for _, list := range holders {
		t.size += len(list)
	}
	if t.size > mostCompared {
		return t
	}
	for _, list := range holders {
		for _, h := range list {
			if !r.current.Test(uint(h.row())) {
				t.size--
			}
		}
	}
	return t
}

// holdersOfRarest returns, in order of row, the current holders of the first traits, other than one thesis.
// Of a trait that there is not room for, it takes the latest.
func (r *Reader) holdersOfRarest(traits []trait, except uint32) []relative {
	self, indexed := r.rowOf[except]
	rows := make([]uint32, 0, mostCompared)
	for _, t := range traits {
		for _, list := range slices.Backward(t.holders) {
			for i := len(list) - 1; i >= 0 && len(rows) < mostCompared; i-- {
				if row := list[i].row(); r.current.Test(uint(row)) && (!indexed || row != self) {
					rows = append(rows, row)
				}
			}
		}
	}
	slices.Sort(rows)
	rows = slices.Compact(rows)
	relatives := make([]relative, len(rows))
	for i, row := range rows {
		relatives[i].row = row
	}
	return relatives
}

// addWorth adds to the score of the relatives that are among the holders of one trait. Both are in order of row.
func addWorth(relatives []relative, holders []tie, worth float32) {
	for i := 0; i < len(relatives) && len(holders) > 0; i++ {
		row := relatives[i].row
		if holders[0].row() < row {
			// The next is usually near, so the search is bounded by doubling.
			bound := 1
			for bound < len(holders) && holders[bound].row() < row {
				bound *= 2
			}
			passed, _ := slices.BinarySearch(holders[:min(bound, len(holders))], holders[0]+tie(row-holders[0].row()))
			holders = holders[passed:]
		}
		if len(holders) > 0 && holders[0].row() == row {
			relatives[i].score += worth
		}
	}
}
