// Package packed has containers that only grow, and that hold millions of items
// in a few arrays without pointers, which the collector does not look into.
package packed

import "strings"

// Trim returns a slice without most of the room that appending has left in it.
func Trim[T any](s []T) []T {
	if !wasteful(len(s), cap(s)) {
		return s
	}
	return append(make([]T, 0, withSpare(len(s))), s...)
}

func wasteful(length, capacity int) bool { return capacity-length > 4096+length/32 }

// withSpare leaves enough room that the next few additions copy nothing.
func withSpare(length int) int { return length + length/128 }

// Strings is a list of strings, of up to 4 GiB in all. The zero Strings is empty.
type Strings struct {
	text strings.Builder
	ends []uint32
}

// Len returns the number of strings.
func (l *Strings) Len() int { return len(l.ends) }

// Add appends a copy of a string.
func (l *Strings) Add(s string) {
	// Unlike Grow, which doubles the room, this adds a quarter.
	l.text.WriteString(s)
	l.ends = append(l.ends, uint32(l.text.Len()))
}

// At returns a string. It shares the memory of all, so a caller that keeps it should clone it.
func (l *Strings) At(n uint32) string {
	var start uint32
	if n > 0 {
		start = l.ends[n-1]
	}
	return l.text.String()[start:l.ends[n]]
}

// Trim lets go of spare room.
func (l *Strings) Trim() {
	if text := l.text.String(); wasteful(len(text), l.text.Cap()) {
		l.text.Reset()
		l.text.Grow(withSpare(len(text)))
		l.text.WriteString(text)
	}
	l.ends = Trim(l.ends)
}
