package packed

import (
	"hash/maphash"
	"iter"
	"math/bits"
)

var seed = maphash.MakeSeed()

// Keys finds the items of the caller's list by their keys, which it does not
// store. Several items may have one key. The zero Keys is empty.
type Keys struct {
	// A slot is 0, or has one more than an item's number in the bits of mask,
	// and in the others part of the hash, which spares most looks at a key.
	slots []uint32
	mask  uint32
	items uint32
}

// Add takes in the next item. Key gives the key of that or any earlier one.
func (k *Keys) Add(key func(item uint32) string) {
	first := k.items
	if k.items++; int(k.items) > len(k.slots)/8*7 {
		size := 16 + len(k.slots)*3/2
		k.slots, k.mask, first = make([]uint32, size), 1<<bits.Len(uint(size))-1, 0
	}
	for item := first; item < k.items; item++ {
		at, tag := k.home(key(item))
		for k.slots[at] != 0 {
			at = k.next(at)
		}
		k.slots[at] = tag | (item + 1)
	}
}

// Candidates returns the items that have a key in ascending order, and among them seldom another.
func (k *Keys) Candidates(key string) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		if k.items == 0 {
			return
		}
		for at, tag := k.home(key); k.slots[at] != 0; at = k.next(at) {
			if slot := k.slots[at]; slot&^k.mask == tag && !yield(slot&k.mask-1) {
				return
			}
		}
	}
}

func (k *Keys) home(key string) (at int, tag uint32) {
	hash := maphash.String(seed, key)
	return int(hash >> 32 * uint64(len(k.slots)) >> 32), uint32(hash) &^ k.mask
}

func (k *Keys) next(at int) int {
	if at++; at == len(k.slots) {
		return 0
	}
	return at
}
