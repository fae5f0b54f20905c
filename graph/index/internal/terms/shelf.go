package terms

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"sync"
	"sync/atomic"
	"unsafe"

	"example.org/etdgraph/graph/index/internal/saved"
)

// File is where a shelf keeps its texts.
type File interface {
	io.ReaderAt
	io.WriterAt
}

// Shelf holds long texts end to end. Each is checked when it is read, since
// checking them all at the start would take too long.
type Shelf struct {
	file    File
	out     *bufio.Writer
	size    int64
	damaged atomic.Bool
}

// NewShelf returns a shelf whose file holds some bytes already.
func NewShelf(file File, size int64) *Shelf {
	return &Shelf{file: file, size: size, out: bufio.NewWriterSize(io.NewOffsetWriter(file, size), 64<<10)}
}

// Size returns how many bytes have been put.
func (s *Shelf) Size() int64 { return s.size }

// Damaged reports whether a read or a write has failed.
func (s *Shelf) Damaged() bool { return s.damaged.Load() }

// MarkDamaged records damage that was found elsewhere in the index.
func (s *Shelf) MarkDamaged() { s.damaged.Store(true) }

// Flush makes what was put readable.
func (s *Shelf) Flush() error {
	err := s.out.Flush()
	if err != nil {
		s.damaged.Store(true)
	}
	return err
}

const ticketSize = 16

// put appends to dst the ticket by which a text can be read: its offset, length and checksum.
func (s *Shelf) put(dst []byte, text string) []byte {
	dst = binary.LittleEndian.AppendUint64(dst, uint64(s.size))
	dst = binary.LittleEndian.AppendUint32(dst, uint32(len(text)))
	_, _ = s.out.WriteString(text) // Flush reports it
	s.size += int64(len(text))
	return binary.LittleEndian.AppendUint32(dst, crc32.Checksum(unsafe.Slice(unsafe.StringData(text), len(text)), saved.Castagnoli))
}

func (s *Shelf) read(ticket []byte) (string, error) {
	text := make([]byte, binary.LittleEndian.Uint32(ticket[8:]))
	_, err := s.file.ReadAt(text, int64(binary.LittleEndian.Uint64(ticket)))
	if err == nil && crc32.Checksum(text, saved.Castagnoli) != binary.LittleEndian.Uint32(ticket[12:]) {
		err = saved.ErrDamaged
	}
	if err != nil {
		s.damaged.Store(true)
		return "", fmt.Errorf("read a long value from the triple index: %w", err)
	}
	return unsafe.String(unsafe.SliceData(text), len(text)), nil
}

// Memory is a File that is only in memory.
type Memory struct {
	mu    sync.RWMutex
	bytes []byte
}

// ReadAt implements [File] for what has been written.
func (m *Memory) ReadAt(p []byte, offset int64) (int, error) {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return copy(p, m.bytes[offset:]), nil
}

// WriteAt implements [File] for writes at the end.
func (m *Memory) WriteAt(p []byte, offset int64) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.bytes = append(m.bytes[:offset], p...)
	return len(p), nil
}
