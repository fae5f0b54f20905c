package column

import (
	"encoding/binary"
	"math"
	"math/bits"

	"example.org/etdgraph/graph/index/internal/saved"
)

// Chunk is a run of pairs, never empty.
//
// Each pair is held as a code: how far its key is above the least key, and then how far
// its value is above the least value, each in as few bits as the chunk needs. Codes
// are of one width and sort as their pairs do, so they are searched as they lie.
type Chunk struct {
	codes []byte
	// base pairs the least key with the least value.
	base Pair
	// mask has as many bits set as a code is wide.
	mask             uint64
	width, valueBits uint8
	// keys counts the different keys.
	size, keys uint16
}

// A code is read as the eight bytes from the one that it starts in, which hold at least widest bits of it.
const loadSize, widest = 8, 57

func pack(pairs []Pair) *Chunk {
	k := &Chunk{size: uint16(len(pairs)), keys: 1}
	least, most := uint32(math.MaxUint32), uint32(0)
	for i, p := range pairs {
		least, most = min(least, uint32(p)), max(most, uint32(p))
		if i > 0 && p>>32 != pairs[i-1]>>32 {
			k.keys++
		}
	}
	k.base, k.valueBits = PairOf(uint32(pairs[0]>>32), least), uint8(bits.Len32(most-least))
	if k.width = k.valueBits + uint8(bits.Len64((pairs[len(pairs)-1]-k.base)>>32)); k.width > widest {
		k.width = 64
	}
	width := uint(k.width)
	k.mask = 1<<width - 1
	k.codes = make([]byte, 0, uint(len(pairs))*width/8+2*loadSize)
	var word uint64
	var filled uint
	for _, p := range pairs {
		p -= k.base
		code := p>>32<<k.valueBits | p&math.MaxUint32
		word |= code << filled
		if filled += width; filled >= 64 {
			filled -= 64
			k.codes, word = binary.LittleEndian.AppendUint64(k.codes, word), code>>(width-filled)
		}
	}
	k.codes = binary.LittleEndian.AppendUint64(k.codes, word)[:cap(k.codes)]
	return k
}

// Len returns the number of pairs.
func (k *Chunk) Len() int { return int(k.size) }

func (k *Chunk) code(i int) uint64 {
	bit := uint(i) * uint(k.width)
	return binary.LittleEndian.Uint64(k.codes[bit/8:bit/8+loadSize]) >> (bit % 8) & k.mask
}

// Pair returns one of the pairs.
func (k *Chunk) Pair(i int) Pair {
	code := k.code(i)
	return k.base + code>>(k.valueBits&63)<<32 + code&(1<<(k.valueBits&63)-1)
}

func (k *Chunk) appendPairs(dst []Pair) []Pair {
	for i := range k.Len() {
		dst = append(dst, k.Pair(i))
	}
	return dst
}

// ceiling returns the least code that stands for a pair not less than a target.
func (k *Chunk) ceiling(target Pair) uint64 {
	if target <= k.base {
		return 0
	}
	key, value := target>>32-k.base>>32, max(uint32(target), uint32(k.base))-uint32(k.base)
	return key<<(k.valueBits&63) + min(uint64(value), 1<<(k.valueBits&63))
}

// nearby is how many pairs are stepped over before a search is the quicker way.
const nearby = 8

// seek returns the index of the first pair that is not less than a target, given
// that there is one. It is quickest just after a hint.
func (k *Chunk) seek(target Pair, hint int) int {
	code, size := k.ceiling(target), k.Len()
	if hint < size && (hint == 0 || k.code(hint-1) < code) {
		for end := hint + nearby; hint < end; hint++ {
			if k.code(hint) >= code {
				return hint
			}
		}
	}
	// The search has no branch on what it reads, which could not be predicted.
	low := 0
	for ; size > 1; size -= size / 2 {
		_, less := bits.Sub64(k.code(low+size/2-1), code, 0)
		low += size / 2 & -int(less)
	}
	return low
}

func (k *Chunk) save(w *saved.Writer) {
	saved.Write(w, k.codes)
	for _, n := range [...]uint64{k.base, k.mask, uint64(k.width), uint64(k.valueBits), uint64(k.size), uint64(k.keys)} {
		w.Uint64(n)
	}
}

func loadChunk(r *saved.Reader) *Chunk {
	return &Chunk{saved.Read[byte](r), r.Uint64(), r.Uint64(), uint8(r.Int()), uint8(r.Int()), uint16(r.Int()), uint16(r.Int())}
}
