package saved

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math"
	"os"
	"unsafe"
)

// Mapping is the arrays of a file. They are unmapped once nothing points to the
// Mapping, and an array does not count: see runtime.KeepAlive.
type Mapping struct{ bytes []byte }

// Reader gives zeros after its first error, which it keeps for Close.
type Reader struct {
	// Mapping must be kept for as long as any array is.
	Mapping  *Mapping
	contents []byte
	// offset is where the last array ended.
	offset int
	failed bool
}

// Open checks a file and maps it.
func Open(path string) (r *Reader, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	start, end, err := check(file)
	if err != nil {
		return nil, err
	}
	r = &Reader{Mapping: &Mapping{}, contents: make([]byte, end-start)}
	if _, err = file.ReadAt(r.contents, start); err == nil && start > 0 {
		err = r.Mapping.fill(file, int(start))
	}
	return r, err
}

// Check returns an error unless a file is as it was written.
func Check(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, _, err = check(file)
	return errors.Join(err, file.Close())
}

// check returns where the contents are. It reads the file, since going through a
// mapping would make all of it resident.
func check(file *os.File) (start, end int64, err error) {
	info, err := file.Stat()
	if err != nil {
		return 0, 0, err
	}
	var tail [offsetSize + sumSize]byte
	if end = info.Size() - int64(len(tail)); end < 0 || end > math.MaxInt {
		return 0, 0, ErrDamaged
	}
	if _, err := file.ReadAt(tail[:], end); err != nil {
		return 0, 0, err
	}
	sum := crc32.New(Castagnoli)
	if _, err := io.CopyBuffer(sum, io.LimitReader(file, end+offsetSize), make([]byte, pieceSize)); err != nil {
		return 0, 0, err
	}
	start = int64(binary.LittleEndian.Uint64(tail[:]))
	if sum.Sum32() != binary.LittleEndian.Uint32(tail[offsetSize:]) || start < 0 || start > end {
		return 0, 0, ErrDamaged
	}
	return start, end, nil
}

// Uint64 reads a number.
func (r *Reader) Uint64() uint64 {
	n, size := binary.Uvarint(r.contents)
	if r.failed = r.failed || size <= 0; r.failed {
		return 0
	}
	r.contents = r.contents[size:]
	return n
}

// Int reads a number.
func (r *Reader) Int() int { return int(r.Uint64()) }

// Count reads the number of items that follow.
func (r *Reader) Count() int { return r.UpTo(len(r.contents) - 1) }

// UpTo reads a number that has a bound.
func (r *Reader) UpTo(most int) int {
	n := r.Int()
	if r.failed = r.failed || n < 0 || n > most; r.failed {
		return 0
	}
	return n
}

// String reads a text.
func (r *Reader) String() string {
	n := min(r.Count(), len(r.contents))
	text := string(r.contents[:n])
	r.contents = r.contents[n:]
	return text
}

// Read returns an array, which cannot be written to.
func Read[T plain](r *Reader) []T {
	r.offset += padding[T](r.offset)
	n := r.UpTo((len(r.Mapping.bytes) - r.offset) / sizeOf[T]())
	if n == 0 {
		return nil
	}
	first := &r.Mapping.bytes[r.offset]
	r.offset += n * sizeOf[T]()
	return unsafe.Slice((*T)(unsafe.Pointer(first)), n)
}

// Close returns an error unless just what was written has been read.
func (r *Reader) Close() error {
	if r.failed || len(r.contents) > 0 || r.offset != len(r.Mapping.bytes) {
		return ErrDamaged
	}
	return nil
}
