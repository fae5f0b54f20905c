package match

import "slices"

// Index finds numbered things by hashes, such as those of their prints. The zero Index is empty.
type Index struct {
	// Nearly every hash has one holder, which is kept without a slice of its own.
	one  map[uint64]uint32
	many map[uint64][]uint32
}

// Add files a number under a hash that it is not yet under.
func (x *Index) Add(hash uint64, number uint32) {
	if x.one == nil {
		x.one, x.many = map[uint64]uint32{}, map[uint64][]uint32{}
	}
	if holders, ok := x.many[hash]; ok {
		x.many[hash] = append(holders, number)
	} else if first, ok := x.one[hash]; ok {
		delete(x.one, hash)
		x.many[hash] = []uint32{first, number}
	} else {
		x.one[hash] = number
	}
}

// Remove undoes Add.
func (x *Index) Remove(hash uint64, number uint32) {
	if holders, ok := x.many[hash]; ok {
		if i := slices.Index(holders, number); i >= 0 {
			x.many[hash] = slices.Delete(holders, i, i+1)
		}
	} else if x.one[hash] == number {
		delete(x.one, hash)
	}
}

// Holders returns the numbers under a hash, in the order in which they were added. The slice must not be modified.
func (x *Index) Holders(hash uint64) []uint32 {
	if number, ok := x.one[hash]; ok {
		return []uint32{number}
	}
	return x.many[hash]
}
