// Package saved writes a file of plain arrays as they lie in memory, and maps it
// back. Such a file is only for the machine that wrote it.
//
// The arrays come first, end to end. Then come the contents, which are the numbers,
// texts and lengths of arrays in the order that they were written. Last are the
// offset of the contents and a checksum of all before it. So opening a file touches
// no page of an array.
package saved

import (
	"errors"
	"hash/crc32"
	"unsafe"
)

// ErrDamaged means that a file is not as it was written.
var ErrDamaged = errors.New("the saved index is damaged")

// Castagnoli is the checksum that processors compute fastest.
var Castagnoli = crc32.MakeTable(crc32.Castagnoli)

const (
	offsetSize, sumSize = 8, 4
	// pieceSize is how much is read or written at once. Linux caches a file in the
	// pieces that it was written in, and makes a whole piece resident at a touch.
	pieceSize = 64 << 10
)

type plain interface{ byte | uint32 }

func sizeOf[T plain]() int {
	var item T
	return int(unsafe.Sizeof(item))
}

// padding returns how many bytes must follow an offset before an array can start.
func padding[T plain](offset int) int { return -offset & (sizeOf[T]() - 1) }
