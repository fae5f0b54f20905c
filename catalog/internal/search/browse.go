package search

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

// List is a page of a facet's values from A to Z.
type List struct {
	Values []Value
	Total  int
	// Initials counts the values under each letter, whatever the prefix.
	Initials []Value
}

// Browse lists the values of a facet that start with a prefix and contain every
// word of a text. The prefix "#" selects those that start with no letter of an alphabet.
func (m *Matches) Browse(key vocab.Key, prefix, containing string, offset, limit int) List {
	c := m.column(key)
	counts := m.tally(c)
	for _, part := range queryWords(containing) {
		for n, count := range counts {
			if count > 0 && !strings.Contains(c.value(uint32(n)).folded(), part) {
				counts[n] = 0
			}
		}
	}
	prefix = text.Fold(prefix)
	var list List
	under := map[rune]int{} // indexes of the initials
	var start string
	var initial rune
	var at int
	for _, n := range c.alphabetical() {
		if counts[n] == 0 {
			continue
		}
		if next := c.start(n, len(prefix)); next != start || list.Initials == nil {
			var known bool
			start, initial = next, words.Initial(next)
			if at, known = under[initial]; !known {
				at, under[initial] = len(list.Initials), len(list.Initials)
				list.Initials = append(list.Initials, Value{Value: string(initial), Label: string(initial)})
			}
		}
		list.Initials[at].Count++
		if strings.HasPrefix(start, prefix) || prefix == "#" && initial == '#' {
			if list.Total++; list.Total > offset && len(list.Values) < limit {
				list.Values = append(list.Values, c.counted(n, counts[n]))
			}
		}
	}
	return list
}

// start returns the start of a value's folded label: its first character and at least
// some bytes, if it has them. One of ASCII is in the lead, which is much nearer to hand.
func (c *column) start(n uint32, bytes int) string {
	if first := byte(c.leads[n] >> 24); bytes <= 1 && first > 0 && first < utf8.RuneSelf {
		return string([]byte{first})
	}
	folded := c.value(n).folded()
	return folded[:min(len(folded), max(bytes, utf8.UTFMax))]
}

// queryWords returns the folded words of a filter box, within the bounds of a query.
func queryWords(s string) []string {
	list := strings.Fields(text.Fold(s[:min(len(s), maxQueryBytes)]))
	return list[:min(len(list), maxQueryWords)]
}

// person is a value in a column, with the count of that person's theses in every role.
type person struct {
	column *column
	number uint32
	count  int32
}

// People returns the people who have a name that starts with each word of a text,
// those with most theses first. A thesis counts once for each role.
func (m *Matches) People(typed string, limit int) []Value {
	starts := queryWords(typed)
	if len(starts) == 0 {
		return nil
	}
	var people []person
	seen := map[string]int{}
	for _, c := range m.columns {
		if c.field.Kind != vocab.KindPerson {
			continue
		}
		for n, count := range m.tally(c) {
			v := c.value(uint32(n))
			if count == 0 || slices.ContainsFunc(starts, func(start string) bool { return !hasWordStarting(v.folded(), start) }) {
				continue
			}
			if i, ok := seen[v.key()]; ok {
				people[i].count += count
			} else {
				seen[v.key()], people = len(people), append(people, person{c, uint32(n), count})
			}
		}
	}
	best := leaders[person]{limit: limit, compare: func(a, b person) int {
		if a.count != b.count {
			return cmp.Compare(b.count, a.count)
		}
		x, y := a.column.value(a.number), b.column.value(b.number)
		return cmp.Or(strings.Compare(x.sortKey(), y.sortKey()), strings.Compare(x.key(), y.key()))
	}}
	for _, p := range people {
		best.offer(p)
	}
	values := []Value{}
	for _, p := range best.sorted() {
		values = append(values, p.column.counted(p.number, p.count))
	}
	return values
}

func hasWordStarting(folded, start string) bool {
	for from := 0; ; from++ {
		i := strings.Index(folded[from:], start)
		if from += i; i < 0 || from == 0 || folded[from-1] == ' ' {
			return i >= 0
		}
	}
}
