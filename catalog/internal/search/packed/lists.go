package packed

import (
	"math"

	"github.com/bits-and-blooms/bitset"
)

// Lists holds a short list of numbers for each row. The zero Lists has no rows.
type Lists struct {
	rows int
	// While no row has more than one number, and that a small one, single has one
	// more than it, or 0. It ends at the last row that has a number.
	single []uint16
	// From then on, row r has numbers[starts[r]:starts[r+1]].
	starts, numbers []uint32
}

// Add appends a row.
func (l *Lists) Add(list []uint32) {
	if l.starts == nil && (len(list) > 1 || len(list) == 1 && list[0] >= math.MaxUint16) {
		l.widen()
	}
	if l.starts != nil {
		l.numbers = append(l.numbers, list...)
		l.starts = append(l.starts, uint32(len(l.numbers)))
	} else if len(list) == 1 {
		l.single = append(l.single, make([]uint16, l.rows-len(l.single))...)
		l.single = append(l.single, uint16(list[0]+1))
	}
	l.rows++
}

func (l *Lists) widen() {
	starts := make([]uint32, l.rows+1)
	for r := range uint32(l.rows) {
		l.numbers = l.AppendRow(l.numbers, r)
		starts[r+1] = uint32(len(l.numbers))
	}
	l.starts, l.single = starts, nil
}

// AppendRow appends the numbers of a row to a list.
func (l *Lists) AppendRow(list []uint32, r uint32) []uint32 {
	if l.starts != nil {
		return append(list, l.numbers[l.starts[r]:l.starts[r+1]]...)
	}
	if int(r) < len(l.single) && l.single[r] != 0 {
		return append(list, uint32(l.single[r]-1))
	}
	return list
}

// Count adds step to the count of each number in some rows.
func (l *Lists) Count(rows []uint32, counts []int32, step int32) {
	if single := l.single; l.starts == nil {
		for _, r := range rows {
			if int(r) < len(single) && single[r] != 0 {
				counts[single[r]-1] += step
			}
		}
		return
	}
	starts, numbers := l.starts, l.numbers
	for _, r := range rows {
		for _, n := range numbers[starts[r]:starts[r+1]] {
			counts[n] += step
		}
	}
}

// Find visits each wanted number of each row, in order.
func (l *Lists) Find(wanted *bitset.BitSet, visit func(r, n uint32)) {
	words := wanted.Words()
	// This is the bit set's Test, but quicker for having the words to hand.
	has := func(n uint32) bool { return int(n/64) < len(words) && words[n/64]>>(n%64)&1 != 0 }
	for r, n := range l.single {
		if n != 0 && has(uint32(n-1)) {
			visit(uint32(r), uint32(n-1))
		}
	}
	r, starts := 0, l.starts
	for i, n := range l.numbers {
		if has(n) {
			for starts[r+1] <= uint32(i) {
				r++
			}
			visit(uint32(r), n)
		}
	}
}

// Trim lets go of spare room.
func (l *Lists) Trim() {
	l.single, l.starts, l.numbers = Trim(l.single), Trim(l.starts), Trim(l.numbers)
}
