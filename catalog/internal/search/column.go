package search

import (
	"cmp"
	"strings"

	"example.org/etdgraph/catalog/internal/search/packed"
	"example.org/etdgraph/vocab"
)

// column holds one facet for every row. Each spelling has a number.
type column struct {
	field  vocab.Field
	values packed.Strings
	keys   packed.Keys
	// leads has the first bytes of each sort key, which settle most comparisons.
	leads []uint32
	// totals counts the live rows that have each value.
	totals []int32
	// cells has the numbers of each row's values.
	cells packed.Lists
	// variants lists the spellings of the keys that have several.
	variants []variant

	alphabet, variantOrder ordering
}

// variant is the number of a spelling, with that of the first that has its key.
type variant struct{ first, number uint32 }

func (c *column) value(n uint32) value { return value(c.values.At(n)) }

// withKey appends the numbers of the spellings that have a key, in ascending order.
func (c *column) withKey(numbers []uint32, key string) []uint32 {
	for n := range c.keys.Candidates(key) {
		if c.value(n).key() == key {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// number returns the number of a value, adding it if it is new.
func (c *column) number(v value) uint32 {
	_, key, sortKey, _ := v.unpack()
	var first uint32
	others := 0
	for n := range c.keys.Candidates(key) {
		if known := c.value(n); known == v {
			return n
		} else if known.key() == key {
			if others++; others == 1 {
				first = n
			}
		}
	}
	n := uint32(c.values.Len())
	if others == 1 {
		c.variants = append(c.variants, variant{first, first})
	}
	if others > 0 {
		c.variants = append(c.variants, variant{first, n})
	}
	c.values.Add(string(v))
	c.keys.Add(func(n uint32) string { return c.value(n).key() })
	c.leads, c.totals = append(c.leads, uint32(leadOf(sortKey)>>32)), append(c.totals, 0)
	return n
}

func (c *column) addRow(numbers []uint32) {
	c.cells.Add(numbers)
	for _, n := range numbers {
		c.totals[n]++
	}
}

func (c *column) trim() {
	c.values.Trim()
	c.cells.Trim()
	c.leads, c.totals, c.variants = packed.Trim(c.leads), packed.Trim(c.totals), packed.Trim(c.variants)
}

func (c *column) compare(a, b uint32) int {
	if c.leads[a] != c.leads[b] {
		return cmp.Compare(c.leads[a], c.leads[b])
	}
	_, keyA, sortKeyA, _ := c.value(a).unpack()
	_, keyB, sortKeyB, _ := c.value(b).unpack()
	return cmp.Or(strings.Compare(sortKeyA, sortKeyB), strings.Compare(keyA, keyB))
}

// alphabetical returns the numbers of the values from A to Z.
func (c *column) alphabetical() []uint32 {
	return c.alphabet.of(c.values.Len(), func() order {
		return order{c.compare, func(n uint32) (uint32, uint64) { return 0, leadOf(c.value(n).sortKey()) }}
	})
}

// groupedVariants returns indexes of the variants, with those of one key together, in order of label.
func (c *column) groupedVariants() []uint32 {
	return c.variantOrder.of(len(c.variants), func() order {
		compare := func(i, j uint32) int {
			a, b := c.variants[i], c.variants[j]
			if a.first != b.first {
				return cmp.Compare(a.first, b.first)
			}
			return strings.Compare(c.value(a.number).label(), c.value(b.number).label())
		}
		return order{compare, func(i uint32) (uint32, uint64) { return c.variants[i].first, 0 }}
	})
}
