// Package wire packs numbers and strings into bytes for the journal, its index
// and staged imports.
package wire

import (
	"encoding/binary"
	"errors"
)

// ErrDamaged is returned for bytes that no Writer wrote.
var ErrDamaged = errors.New("stored bytes are damaged")

// Writer appends values to a byte slice.
type Writer []byte

// Uint appends a number.
func (w *Writer) Uint(n uint64) { *w = binary.AppendUvarint(*w, n) }

// Int appends a signed number.
func (w *Writer) Int(n int64) { w.Uint(uint64(n<<1) ^ uint64(n>>63)) }

// Bool appends a flag.
func (w *Writer) Bool(b bool) {
	if b {
		w.Uint(1)
	} else {
		w.Uint(0)
	}
}

// Count appends the length of a list.
func (w *Writer) Count(n int) { w.Uint(uint64(n)) }

// String appends a string.
func (w *Writer) String(s string) {
	w.Count(len(s))
	*w = append(*w, s...)
}

// Strings appends a list of strings.
func (w *Writer) Strings(list []string) {
	w.Count(len(list))
	for _, s := range list {
		w.String(s)
	}
}

// Reader reads what a Writer wrote. After a fault it returns zero values, and
// Err reports it. The strings that it returns share one copy of the input.
type Reader struct {
	rest    string
	damaged bool
}

// NewReader returns a Reader of a copy of data.
func NewReader(data []byte) *Reader { return &Reader{rest: string(data)} }

// ReaderOf returns a Reader of packed text, which it does not copy.
func ReaderOf(packed string) *Reader { return &Reader{rest: packed} }

// Since returns what has been read since the reader was as a copy of it is.
func (r *Reader) Since(earlier Reader) string { return earlier.rest[:len(earlier.rest)-len(r.rest)] }

// More reports whether anything is left to read.
func (r *Reader) More() bool { return r.rest != "" }

// Fail marks the input as damaged.
func (r *Reader) Fail() { r.rest, r.damaged = "", true }

// Err returns ErrDamaged after a fault.
func (r *Reader) Err() error {
	if r.damaged {
		return ErrDamaged
	}
	return nil
}

// Uint reads a number.
func (r *Reader) Uint() uint64 {
	var n uint64
	for i := 0; i < len(r.rest) && i < binary.MaxVarintLen64; i++ {
		n |= uint64(r.rest[i]&0x7f) << (7 * i)
		if r.rest[i] < 0x80 {
			r.rest = r.rest[i+1:]
			return n
		}
	}
	r.Fail()
	return 0
}

// Int reads a signed number.
func (r *Reader) Int() int64 {
	n := r.Uint()
	return int64(n>>1) ^ -int64(n&1)
}

// Bool reads a flag.
func (r *Reader) Bool() bool { return r.Uint() != 0 }

// Count reads the length of a list, which cannot exceed the bytes that are left.
func (r *Reader) Count() int {
	n := r.Uint()
	if n > uint64(len(r.rest)) {
		r.Fail()
		return 0
	}
	return int(n)
}

// String reads a string.
func (r *Reader) String() string {
	n := r.Count()
	s := r.rest[:n]
	r.rest = r.rest[n:]
	return s
}

// Strings reads a list of strings.
func (r *Reader) Strings() []string {
	var list []string
	for range r.Count() {
		list = append(list, r.String())
	}
	return list
}
