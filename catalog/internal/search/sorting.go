package search

import (
	"cmp"
	"slices"
	"sync"
)

// order compares the items of a list by their numbers.
type order struct {
	compare func(a, b uint32) int
	// rough sorts as compare does, by group and then by lead, but may leave ties.
	// Sorting by it first saves most of the looks into the list.
	rough func(n uint32) (group uint32, lead uint64)
}

// ordering keeps the numbers of a growing list in sorted order.
type ordering struct {
	mu     sync.Mutex
	sorted []uint32
}

// of returns the numbers below n in order. It sorts only those that are new, and
// asks for the order only if there are any.
func (o *ordering) of(n int, newOrder func() order) []uint32 {
	o.mu.Lock()
	defer o.mu.Unlock()
	old := o.sorted
	if len(old) == n {
		return old
	}
	type item struct {
		lead          uint64
		group, number uint32
	}
	by, added := newOrder(), make([]item, n-len(old))
	for i := range added {
		a := &added[i]
		a.number = uint32(len(old) + i)
		a.group, a.lead = by.rough(a.number)
	}
	slices.SortFunc(added, func(a, b item) int {
		if a.group != b.group {
			return cmp.Compare(a.group, b.group)
		} else if a.lead != b.lead {
			return cmp.Compare(a.lead, b.lead)
		}
		return by.compare(a.number, b.number)
	})
	o.sorted = make([]uint32, 0, n)
	for _, a := range added {
		before, _ := slices.BinarySearchFunc(old, a.number, by.compare)
		o.sorted, old = append(append(o.sorted, old[:before]...), a.number), old[before:]
	}
	o.sorted = append(o.sorted, old...)
	return o.sorted
}

// leaders keeps the first few, in some order, of all that it is offered.
type leaders[T any] struct {
	limit   int
	compare func(a, b T) int
	kept    []T
	// full means that nothing after kept[limit-1] can be among them.
	full bool
}

// offer reports whether the bar has risen, to kept[limit-1].
func (l *leaders[T]) offer(item T) (risen bool) {
	if l.limit == 0 || l.full && l.compare(item, l.kept[l.limit-1]) > 0 {
		return false
	}
	if l.kept = append(l.kept, item); len(l.kept)/2 < l.limit {
		return false
	}
	l.kept, l.full = l.sorted(), true
	return true
}

func (l *leaders[T]) sorted() []T {
	slices.SortFunc(l.kept, l.compare)
	return l.kept[:min(len(l.kept), l.limit)]
}

// sortRange puts into keys[from:to] what sorting would, in time that does not
// depend on how deep the range lies. The keys are distinct.
func sortRange(keys []uint64, from, to int) {
	if to <= 0 || from >= len(keys) {
		return
	}
	if len(keys) < 64 || from <= 0 && to >= len(keys) {
		slices.Sort(keys)
		return
	}
	sample := [...]uint64{keys[len(keys)/4], keys[len(keys)/2], keys[len(keys)*3/4]}
	slices.Sort(sample[:])
	below := 0
	for i, key := range keys {
		if key < sample[1] {
			keys[i], keys[below] = keys[below], key
			below++
		}
	}
	sortRange(keys[:below], from, to)
	sortRange(keys[below:], from-below, to-below)
}
