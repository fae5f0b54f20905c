package column

import "slices"

// mostPairs is the size of a full chunk: what a small change must copy.
const mostPairs = 1024

// Change returns the column less some pairs and then with others. Both lists must be sorted.
func (c *Column) Change(remove, add []Pair) Column {
	next := withRoom(len(c.chunks) + len(add)/mostPairs + 1)
	if len(c.chunks) == 0 {
		next.pushAll(add)
	}
	var old, merged []Pair
	for i, k := range c.chunks {
		var removed, added []Pair
		if removed, remove = upTo(remove, c.lasts[i]); i == len(c.chunks)-1 {
			added = add
		} else {
			added, add = upTo(add, c.lasts[i])
		}
		if len(removed)+len(added) == 0 {
			next.push(k, c.lasts[i])
			continue
		}
		old = k.appendPairs(old[:0])
		merged = merge(merged[:0], Without(old, removed), added)
		next.pushAll(merged)
	}
	return next
}

func withRoom(chunks int) Column {
	return Column{chunks: make([]*Chunk, 0, chunks), lasts: make([]Pair, 0, chunks), starts: make([]int, 0, chunks)}
}

func upTo(pairs []Pair, last Pair) (within, rest []Pair) {
	n := 0
	for n < len(pairs) && pairs[n] <= last {
		n++
	}
	return pairs[:n], pairs[n:]
}

// Without returns the pairs of one sorted list that are not in another.
func Without(pairs, removed []Pair) []Pair {
	if len(removed) == 0 {
		return pairs
	}
	kept := make([]Pair, 0, len(pairs))
	for _, p := range pairs {
		for len(removed) > 0 && removed[0] < p {
			removed = removed[1:]
		}
		if len(removed) == 0 || removed[0] != p {
			kept = append(kept, p)
		}
	}
	return kept
}

func merge(all, a, b []Pair) []Pair {
	all = slices.Grow(all, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if b[0] < a[0] {
			a, b = b, a
		}
		all, a = append(all, a[0]), a[1:]
	}
	return slices.Compact(append(append(all, a...), b...))
}

// pushAll packs pairs into chunks of even size.
func (c *Column) pushAll(pairs []Pair) {
	for left := (len(pairs) + mostPairs - 1) / mostPairs; left > 0; left-- {
		n := len(pairs) / left
		c.push(pack(pairs[:n]), pairs[n-1])
		pairs = pairs[n:]
	}
}

func (c *Column) push(k *Chunk, last Pair) {
	if n := len(c.lasts); n > 0 && c.lasts[n-1]>>32 == k.base>>32 {
		c.keys--
	}
	c.chunks, c.lasts, c.starts = append(c.chunks, k), append(c.lasts, last), append(c.starts, c.size)
	c.size, c.keys = c.size+k.Len(), c.keys+int(k.keys)
}
