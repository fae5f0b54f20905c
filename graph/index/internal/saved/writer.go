package saved

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"unsafe"
)

// Writer keeps its first error for Close.
type Writer struct {
	out             io.Writer
	piece, contents []byte
	size            int
	sum             uint32
	err             error
}

// NewWriter returns a writer.
func NewWriter(out io.Writer) *Writer { return &Writer{out: out, piece: make([]byte, 0, pieceSize)} }

func (w *Writer) raw(b []byte) {
	w.size += len(b)
	for len(b) > 0 {
		n := min(len(b), pieceSize-len(w.piece))
		if w.piece, b = append(w.piece, b[:n]...), b[n:]; len(w.piece) == pieceSize {
			w.flush()
		}
	}
}

func (w *Writer) flush() {
	if w.err == nil {
		_, w.err = w.out.Write(w.piece)
	}
	w.sum, w.piece = crc32.Update(w.sum, Castagnoli, w.piece), w.piece[:0]
}

// Uint64 writes a number.
func (w *Writer) Uint64(n uint64) { w.contents = binary.AppendUvarint(w.contents, n) }

// Int writes a number that is not negative.
func (w *Writer) Int(n int) { w.Uint64(uint64(n)) }

// String writes a text.
func (w *Writer) String(s string) {
	w.Int(len(s))
	w.contents = append(w.contents, s...)
}

// Write writes one array, given in any number of parts.
func Write[T plain](w *Writer, parts ...[]T) {
	w.raw(make([]byte, padding[T](w.size)))
	n := 0
	for _, part := range parts {
		w.raw(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(part))), len(part)*sizeOf[T]()))
		n += len(part)
	}
	w.Int(n)
}

// Close ends the file.
func (w *Writer) Close() error {
	w.raw(binary.LittleEndian.AppendUint64(w.contents, uint64(w.size)))
	w.flush()
	w.raw(binary.LittleEndian.AppendUint32(nil, w.sum))
	w.flush()
	return w.err
}
