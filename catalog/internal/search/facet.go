package search

import (
	"cmp"
	"strings"

	"example.org/etdgraph/vocab"
)

// Value is a value of a facet, with the number of matches that have it.
type Value struct {
	// Value is what to filter by.
	Value string
	Label string
	Count int
}

func (c *column) counted(n uint32, count int32) Value {
	label := c.value(n).label()
	v := Value{Value: label, Label: label, Count: int(count)}
	if c.field.Kind.IsLink() || c.field.Kind == vocab.KindLanguage {
		v.Value = strings.Clone(c.value(n).key())
	}
	return v
}

// tally counts the matches that have each value. A value with several spellings is
// counted under the one that most matches use. The counts are valid until the next call.
func (m *Matches) tally(c *column) []int32 {
	if m.counts == nil {
		m.prepareTally()
	}
	counts, step := m.counts[:c.values.Len()], int32(1)
	if m.inverted {
		copy(counts, c.totals)
		step = -1
	} else {
		clear(counts)
	}
	c.cells.Count(m.counted, counts, step)
	for rest := c.groupedVariants(); len(rest) > 0; {
		first := c.variants[rest[0]].first
		usual, most, sum := first, int32(0), int32(0)
		for ; len(rest) > 0 && c.variants[rest[0]].first == first; rest = rest[1:] {
			n := c.variants[rest[0]].number
			if counts[n] > most {
				usual, most = n, counts[n]
			}
			sum, counts[n] = sum+counts[n], 0
		}
		counts[usual] = sum
	}
	return counts
}

func (m *Matches) prepareTally() {
	// Where most theses match, it is quicker to take the others from the totals.
	rows := m.rows
	if m.inverted = m.Len() > len(m.rowOf)/2; m.inverted {
		rows = m.live.Difference(m.rows)
	}
	m.counted = rowPool.lend(m.Reader, int(rows.Count()))[:0]
	for r := range rows.EachSet() {
		m.counted = append(m.counted, uint32(r))
	}
	longest := 0
	for _, c := range m.columns {
		longest = max(longest, c.values.Len())
	}
	m.counts = countPool.lend(m.Reader, longest)
}

// Commonest returns up to limit values of a facet, and how many the matches have in all.
func (m *Matches) Commonest(key vocab.Key, limit int) (values []Value, total int) {
	c := m.column(key)
	type counted struct {
		number uint32
		count  int32
	}
	best := leaders[counted]{limit: limit, compare: func(a, b counted) int {
		if a.count != b.count {
			return cmp.Compare(b.count, a.count)
		}
		return c.compare(a.number, b.number)
	}}
	// One comparison of merit with the bar rules out nearly every value.
	merit := func(count int32, lead uint32) uint64 { return uint64(count)<<32 | uint64(^lead) }
	bar := merit(1, ^uint32(0))
	offer := func(n uint32, count int32) {
		if best.offer(counted{n, count}) {
			last := best.kept[limit-1]
			bar = merit(last.count, c.leads[last.number])
		}
	}
	counts := m.tally(c)
	if leads := c.leads[:len(counts)]; m.inverted || len(m.counted) > len(counts)/fewMatches {
		for n, count := range counts {
			if total += int(min(count, 1)); merit(count, leads[n]) >= bar {
				offer(uint32(n), count)
			}
		}
	} else {
		var numbers []uint32
		for _, r := range m.counted {
			numbers = c.cells.AppendRow(numbers[:0], r)
			for _, n := range numbers {
				if total += int(min(counts[n], 1)); merit(counts[n], leads[n]) >= bar {
					offer(n, counts[n])
				}
				counts[n] = 0
			}
		}
	}
	for _, v := range best.sorted() {
		values = append(values, c.counted(v.number, v.count))
	}
	return values, total
}

// With fewMatches times as many values as matches, it is quicker to go through the matches again than through the values.
const fewMatches = 64
