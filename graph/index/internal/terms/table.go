package terms

import (
	"math/bits"
	"sync/atomic"

	"github.com/cespare/xxhash/v2"
)

// table finds a run of terms, which it counts from 1, by number and by key.
type table struct {
	places []place
	slots  slots
}

// slots is a hash table that is never more than three quarters full. A slot has a
// term's number in its low bits, and some of its hash in those that are left. The
// dictionary goes on filling it, so it is read atomically.
type slots []uint32

func slotsFor(terms int) slots { return make(slots, terms+terms/3+1) }

func (s slots) holds(terms int) bool { return terms+terms/3 < len(s) }

// start returns the first slot to try for a hash, and the bits of a slot that are a number.
func (s slots) start(hash uint64) (i int, numbers uint32) {
	return int(hash >> 32 * uint64(len(s)) >> 32), 1<<bits.Len(uint(len(s))) - 1
}

func (s slots) next(i int) int {
	if i+1 == len(s) {
		return 0
	}
	return i + 1
}

// free returns the slot for a new term, and what to put in it.
func (s slots) free(hash uint64, number uint32) (slot *uint32, content uint32) {
	i, numbers := s.start(hash)
	for s[i] != 0 {
		i = s.next(i)
	}
	return &s[i], uint32(hash)&^numbers | number
}

// candidate returns the next number, from a slot on, that may have a hash, or 0; and its slot.
func (s slots) candidate(hash uint64, i int) (number uint32, slot int) {
	for _, numbers := s.start(hash); ; i = s.next(i) {
		if content := atomic.LoadUint32(&s[i]); content == 0 || (content^uint32(hash))&^numbers == 0 {
			return content & numbers, i
		}
	}
}

// find returns the number of a key, or 0.
func (t *table) find(v *View, key []byte, hash uint64) (n uint32) {
	if len(t.places) == 0 {
		return 0
	}
	for i, _ := t.slots.start(hash); ; i = t.slots.next(i) {
		if n, i = t.slots.candidate(hash, i); n == 0 || int(n) <= len(t.places) && v.entryAt(t.places[n-1]).is(key) {
			return n
		}
	}
}

// add gives the next number to an entry.
func (t *table) add(v *View, at place, hash uint64) {
	if !t.slots.holds(len(t.places) + 1) {
		// Views keep the old slots.
		t.slots = v.rehash(2*len(t.places)+1, t.places)
	}
	t.places = append(t.places, at)
	atomic.StoreUint32(t.slots.free(hash, uint32(len(t.places))))
}

// rehash returns slots with room for some terms, which hold the entries at some places.
func (v *View) rehash(room int, runs ...[]place) slots {
	s, number := slotsFor(room), uint32(0)
	var key []byte
	// Filling slots in a loop of their own lets the processor wait for many at once.
	var hashes [256]uint64
	for _, places := range runs {
		for len(places) > 0 {
			n := min(len(places), len(hashes))
			for i, at := range places[:n] {
				key = v.entryAt(at).appendKey(key[:0])
				hashes[i] = xxhash.Sum64(key)
			}
			for _, hash := range hashes[:n] {
				number++
				slot, content := s.free(hash, number)
				*slot = content
			}
			places = places[n:]
		}
	}
	return s
}
