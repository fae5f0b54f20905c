package column_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/etdgraph/graph/index/internal/column"
)

func TestPairsOfEveryWidthAreKeptAndFound(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for round := range 33 * 33 {
		keyMask, valueMask := uint32(uint64(1)<<(round/33)-1), uint32(uint64(1)<<(round%33)-1)
		keyBase, valueBase := r.Uint32N(math.MaxUint32-keyMask|1), r.Uint32N(math.MaxUint32-valueMask|1)
		some := func(n int) (pairs []column.Pair) {
			for range n {
				pairs = append(pairs, column.PairOf(keyBase+r.Uint32()&keyMask, valueBase+r.Uint32()&valueMask))
			}
			slices.Sort(pairs)
			return slices.Compact(pairs)
		}
		first, second := some(r.IntN(1<<(1+round%12))), some(r.IntN(40))
		gone := first[len(first)/3 : len(first)/2]
		c := new(column.Column).Change(nil, first)
		c = c.Change(gone, second)
		want := slices.Concat(first[:len(first)/3], first[len(first)/2:], second)
		slices.Sort(want)
		want = slices.Compact(want)

		var got []column.Pair
		for chunk, _, next := c.Run(column.Place{}); chunk != nil; chunk, _, next = c.Run(next) {
			for i := range chunk.Len() {
				got = append(got, chunk.Pair(i))
			}
		}
		keys := len(slices.CompactFunc(slices.Clone(want), func(a, b column.Pair) bool { return a>>32 == b>>32 }))
		if !slices.Equal(got, want) || c.Len() != len(want) || c.Keys() != keys {
			t.Fatalf("round %d: %d pairs of %d keys, want %d of %d, or the pairs differ", round, c.Len(), c.Keys(), len(want), keys)
		}
		var hint column.Place
		for _, p := range append(some(20), second...) {
			for _, target := range []column.Pair{p &^ math.MaxUint32, p - 1, p, p + 1, p | math.MaxUint32} {
				rank, _ := slices.BinarySearch(want, target)
				if hint = c.Seek(target, hint); c.Rank(hint) != rank {
					t.Fatalf("round %d: %x is sought at %d, want %d", round, target, c.Rank(hint), rank)
				}
			}
		}
	}
}
