package search

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

	"example.org/etdgraph/vocab"
)

// Sort is an order of theses.
type Sort int

// The sorts. Each but Relevance ascends.
const (
	Relevance Sort = iota
	ByDate
	ByTitle
	ByLevel
	ByInstitution
	sortCount
)

// sorted returns every row in order, the dead among them.
func (t *table) sorted(s Sort) []uint32 {
	return t.orders[s].of(len(t.rows), func() order {
		if c := t.sortColumn(s); c != nil {
			return t.byColumn(c)
		} else if s == ByDate {
			lead := func(r uint32) uint64 { return uint64(t.rows[r].date)<<32 | uint64(t.rows[r].number) }
			return order{func(a, b uint32) int { return cmp.Compare(lead(a), lead(b)) }, func(r uint32) (uint32, uint64) { return 0, lead(r) }}
		}
		return order{t.compareTitles, func(r uint32) (uint32, uint64) { return 0, leadOf(t.titles.At(r)) }}
	})
}

func (t *table) compareTitles(a, b uint32) int {
	return cmp.Or(strings.Compare(t.titles.At(a), t.titles.At(b)), cmp.Compare(t.rows[a].number, t.rows[b].number))
}

// sortColumn returns the column that a sort goes by, or nil.
func (t *table) sortColumn(s Sort) *column {
	switch s {
	case ByLevel:
		return t.column(vocab.Level)
	case ByInstitution:
		return t.column(vocab.Institution)
	default:
		return nil
	}
}

// byColumn orders rows by their values in a column, and then by title.
func (t *table) byColumn(c *column) order {
	ranks := c.ranks()
	var x, y []uint32
	compare := func(a, b uint32) int {
		x, y = c.cells.AppendRow(x[:0], a), c.cells.AppendRow(y[:0], b)
		return cmp.Or(slices.CompareFunc(x, y, func(a, b uint32) int { return cmp.Compare(ranks[a], ranks[b]) }), t.compareTitles(a, b))
	}
	return order{compare, func(r uint32) (group uint32, lead uint64) {
		if x = c.cells.AppendRow(x[:0], r); len(x) > 1 {
			return 1 + ranks[x[0]], math.MaxUint64
		} else if len(x) == 1 {
			group = 1 + ranks[x[0]]
		}
		return group, leadOf(t.titles.At(r))
	}}
}

// ranks gives each value a number to sort by: that of its choice if it is a level, else its place from A to Z.
func (c *column) ranks() []uint32 {
	ranks := make([]uint32, c.values.Len())
	rank, last := uint32(0), ""
	for _, n := range c.alphabetical() {
		if v := c.value(n); c.field.Key == vocab.Level {
			rank = uint32(1 + slices.Index(c.field.Choices, v.label()))
		} else if v.sortKey() != last {
			rank, last = rank+1, v.sortKey()
		}
		ranks[n] = rank
	}
	return ranks
}

// sortable reports whether a row has anything to be sorted by.
func (t *table) sortable(s Sort, r uint32) bool {
	if c := t.sortColumn(s); c != nil {
		return len(c.cells.AppendRow(nil, r)) > 0
	}
	return s != ByDate || t.rows[r].date != 0
}

// Prepare sorts ahead of the first search that would have to, in the orders that are often asked for.
func (r *Reader) Prepare() {
	r.sorted(ByDate)
	r.sorted(ByTitle)
}

// Page returns the IDs of some of the matches in an order. Identifiers settle
// ties, and theses with nothing to be sorted by come last in both directions.
func (m *Matches) Page(s Sort, reversed bool, offset, limit int) []string {
	if limit = min(limit, m.Len()-offset); limit <= 0 {
		return nil
	}
	if s == Relevance {
		if m.scores != nil {
			return m.ranked(reversed, offset, limit)
		}
		s, reversed = ByDate, !reversed
	}
	sorted := m.sorted(s)
	// The rows with nothing to be sorted by come first in the list.
	unknown := sort.Search(len(sorted), func(i int) bool { return m.sortable(s, sorted[i]) })
	ids := make([]string, 0, limit)
	for _, run := range [...][]uint32{sorted[unknown:], sorted[:unknown]} {
		for i := 0; i < len(run) && len(ids) < limit; i++ {
			r := run[i]
			if reversed {
				r = run[len(run)-1-i]
			}
			if m.rows.Test(uint(r)) {
				if offset--; offset < 0 {
					ids = append(ids, m.table.rows[r].id())
				}
			}
		}
	}
	return ids
}

func (m *Matches) ranked(reversed bool, offset, limit int) []string {
	// Scores are not negative, so their bits sort as they do.
	var flip uint64
	if reversed {
		flip = math.MaxUint64
	}
	// Whenever the keys fill their room, those past the page are dropped.
	end, bar := offset+limit, uint64(math.MaxUint64)
	keys := make([]uint64, 0, min(m.Len(), 2*end+1024))
	for r := range m.rows.EachSet() {
		key := flip ^ (uint64(^math.Float32bits(m.scores[r]))<<32 | uint64(m.table.rows[r].number))
		if key > bar {
			continue
		}
		if len(keys) == cap(keys) {
			sortRange(keys, end-1, end)
			keys, bar = keys[:end], keys[end-1]
		}
		keys = append(keys, key)
	}
	sortRange(keys, offset, offset+limit)
	ids := make([]string, limit)
	for i, key := range keys[offset : offset+limit] {
		ids[i] = row{number: uint32(key ^ flip)}.id()
	}
	return ids
}
