package directory

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSetAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// The ranges keep a set lone, few, and many.
	for _, numbers := range []uint32{1, 2, 40, 4 * maxFew} {
		var s set
		model := map[uint32]bool{}
		for range 3*numbers + 20 {
			n := random.Uint32N(numbers) * 999
			if random.IntN(3) > 0 {
				s.add(n)
				model[n] = true
			} else {
				s.remove(n)
				delete(model, n)
			}
			want := slices.Sorted(maps.Keys(model))
			below, _ := slices.BinarySearch(want, n)
			offset := random.IntN(len(want) + 1)
			if page := s.page(offset, 5); s.len() != len(want) || s.below(n) != below || !slices.Equal(page, want[offset:min(offset+5, len(want))]) {
				t.Fatalf("%d members, %d below %d, and %v from %d on; want those of %v", s.len(), s.below(n), n, page, offset, want)
			}
		}
		if many := s.bitmap() != nil; many != (numbers > maxFew) {
			t.Errorf("with %d numbers, a bitmap: %v", numbers, many)
		}
	}
}
