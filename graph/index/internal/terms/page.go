package terms

import (
	"encoding/binary"
	"math"
)

// page holds the entries of terms of one group, which are apt to start alike and to be read together.
//
// An entry is two bytes, the rest of a key, and for a long term its ticket on the
// shelf. The two bytes say how many of the key's first bytes are left out because
// the page's first key has them too, and how many follow.
type page []byte

const (
	pageSize   = 4096
	headSize   = 2
	ownBits    = 9
	mostShared = 1<<(8*headSize-ownBits) - 1
)

// place is where an entry is, as if pages lay end to end, in units of alignment.
type place = uint32

const (
	alignment     = 2
	placesPerPage = pageSize / alignment
	mostPages     = (math.MaxUint32 + 1) / placesPerPage
)

// entry is a key in two parts.
type entry struct{ shared, own []byte }

func (v *View) entryAt(at place) entry {
	return v.pages[at/placesPerPage].entry(int(at % placesPerPage * alignment))
}

func (p page) entry(offset int) entry {
	head := binary.LittleEndian.Uint16(p[offset:])
	return entry{p[headSize:][:head>>ownBits], p[offset+headSize:][:head%(1<<ownBits)]}
}

func (e entry) appendKey(dst []byte) []byte { return append(append(dst, e.shared...), e.own...) }

func (e entry) is(key []byte) bool {
	n := len(e.shared)
	return n+len(e.own) == len(key) && string(e.own) == string(key[n:]) && string(e.shared) == string(key[:n])
}

func (e entry) ticket() []byte { return e.own[len(e.own):][:ticketSize] }

// put writes an entry after the used part of a page, if it fits, and returns how much is used then.
func (p page) put(used int, key, ticket []byte) (_ int, ok bool) {
	shared := 0
	if used > 0 {
		first := p.entry(0).own
		for most := min(len(first), len(key), mostShared); shared < most && first[shared] == key[shared]; {
			shared++
		}
	}
	own := key[shared:]
	end := used + headSize + len(own) + len(ticket)
	if end > len(p) {
		return used, false
	}
	binary.LittleEndian.PutUint16(p[used:], uint16(shared<<ownBits|len(own)))
	copy(p[used+headSize:], own)
	copy(p[end-len(ticket):], ticket)
	return end + end%alignment, true
}
