package search

import "sync"

// A search needs several arrays as long as the table or a facet's list of values.
// They are used again, since otherwise they would be most of a server's garbage.
var (
	weightPool pool[uint8]
	scorePool  pool[float32]
	countPool  pool[int32]
	rowPool    pool[uint32]
)

type pool[T any] struct{ free sync.Pool }

// borrow returns an array of zeros, and a function that gives it back.
func (p *pool[T]) borrow(length int) (array []T, giveBack func()) {
	held, _ := p.free.Get().(*[]T)
	if held == nil || len(*held) < length {
		held = new(make([]T, length+length/32)) // the table grows
	} else {
		clear((*held)[:length])
	}
	return (*held)[:length:length], func() { p.free.Put(held) }
}

// lend returns an array of zeros that is valid as long as a Reader.
func (p *pool[T]) lend(r *Reader, length int) []T {
	array, giveBack := p.borrow(length)
	r.loans = append(r.loans, giveBack)
	return array
}
