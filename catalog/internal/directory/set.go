package directory

import (
	"slices"

	"github.com/RoaringBitmap/roaring/v2"
)

// set is an ordered set of numbers. Most people have one thesis, so it keeps a lone
// member in itself. More are a slice, until they are enough for a bitmap to pay.
type set struct {
	size, lone uint32
	// several is nil until there has been a second member.
	several *several
}

type several struct {
	few  []uint32
	many *roaring.Bitmap
}

const maxFew = 512

func (s *set) add(n uint32) {
	if s.several == nil && (s.size == 0 || s.lone == n) {
		s.size, s.lone = 1, n
		return
	}
	if s.several == nil {
		s.several = &several{few: []uint32{s.lone}}
	}
	all := s.several
	if all.many == nil && len(all.few) == maxFew {
		all.few, all.many = nil, roaring.BitmapOf(all.few...)
	}
	if all.many != nil {
		if all.many.CheckedAdd(n) {
			s.size++
		}
	} else if i, found := slices.BinarySearch(all.few, n); !found {
		s.size, all.few = s.size+1, slices.Insert(all.few, i, n)
	}
}

func (s *set) remove(n uint32) {
	switch all := s.several; {
	case all == nil:
		if s.lone == n {
			s.size = 0
		}
	case all.many != nil:
		if all.many.CheckedRemove(n) {
			s.size--
		}
	default:
		if i, found := slices.BinarySearch(all.few, n); found {
			s.size, all.few = s.size-1, slices.Delete(all.few, i, i+1)
		}
	}
}

func (s *set) len() int { return int(s.size) }

// bitmap returns nil while the members are few.
func (s *set) bitmap() *roaring.Bitmap {
	if s.several == nil {
		return nil
	}
	return s.several.many
}

// few returns the members of a set that has no bitmap.
func (s *set) few() []uint32 {
	if s.several == nil {
		return []uint32{s.lone}[:s.size]
	}
	return s.several.few
}

// below counts the members that are less than n.
func (s *set) below(n uint32) int {
	if many := s.bitmap(); many != nil && n > 0 {
		return int(many.Rank(n - 1))
	}
	i, _ := slices.BinarySearch(s.few(), n)
	return i
}

// page returns up to limit members in order, after skipping offset of them.
func (s *set) page(offset, limit int) []uint32 {
	if offset < 0 || offset >= s.len() || limit <= 0 {
		return nil
	}
	members, many := make([]uint32, min(limit, s.len()-offset)), s.bitmap()
	if many == nil {
		copy(members, s.few()[offset:])
		return members
	}
	first, _ := many.Select(uint32(offset)) // offset is in range
	it := many.Iterator()
	it.AdvanceIfNeeded(first)
	for i := range members {
		members[i] = it.Next()
	}
	return members
}
