// Package column holds immutable sorted sets of pairs of numbers. A changed copy
// shares all the chunks that the change does not touch.
package column

import (
	"slices"

	"example.org/etdgraph/graph/index/internal/saved"
)

// Pair is a key in the upper half and a value in the lower, so pairs sort by key.
type Pair = uint64

// PairOf returns a pair.
func PairOf(key, value uint32) Pair { return Pair(key)<<32 | Pair(value) }

// Split returns the halves of a pair.
func Split(p Pair) (key, value uint32) { return uint32(p >> 32), uint32(p) }

// Column is a set of pairs. The zero Column is empty.
type Column struct {
	chunks []*Chunk
	// lasts has the last pair of each chunk, and starts the rank of its first.
	lasts      []Pair
	starts     []int
	size, keys int
}

// Len returns the number of pairs.
func (c *Column) Len() int { return c.size }

// Keys returns the number of different keys.
func (c *Column) Keys() int { return c.keys }

// Place is a position in a column. The zero Place is its start.
type Place struct{ chunk, at int }

// Within returns the place of a pair in the same chunk.
func (p Place) Within(at int) Place { return Place{p.chunk, at} }

// Seek returns the place of the first pair that is not less than a target.
// It is quickest just after a hint, which may be any place in any column.
func (c *Column) Seek(target Pair, hint Place) Place {
	i := hint.chunk
	if i >= len(c.lasts) || c.lasts[i] < target || i > 0 && c.lasts[i-1] >= target {
		if i, _ = slices.BinarySearch(c.lasts, target); i == len(c.lasts) {
			return Place{chunk: i}
		}
		hint.at = mostPairs
	}
	return Place{i, c.chunks[i].seek(target, hint.at)}
}

// Rank returns how many pairs come before a place.
func (c *Column) Rank(p Place) int {
	if p.chunk == len(c.chunks) {
		return c.size
	}
	return c.starts[p.chunk] + p.at
}

// At returns the place of the pair with a rank below Len.
func (c *Column) At(rank int) Place {
	i, exact := slices.BinarySearch(c.starts, rank)
	if !exact {
		i--
	}
	return Place{i, rank - c.starts[i]}
}

// Run returns the chunk of a place, the index of the place in it, and the place
// after the chunk. At the end the chunk is nil.
func (c *Column) Run(p Place) (k *Chunk, at int, next Place) {
	if p.chunk >= len(c.chunks) {
		return nil, 0, p
	}
	return c.chunks[p.chunk], p.at, Place{chunk: p.chunk + 1}
}

// Save writes the column.
func (c *Column) Save(w *saved.Writer) {
	w.Int(len(c.chunks))
	for i, k := range c.chunks {
		k.save(w)
		w.Uint64(c.lasts[i])
	}
}

// Load reads what Save wrote. The pairs stay in the reader's mapping.
func Load(r *saved.Reader) Column {
	n := r.Count()
	c := withRoom(n)
	for range n {
		c.push(loadChunk(r), r.Uint64())
	}
	return c
}
