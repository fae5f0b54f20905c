//go:build unix

package saved

import (
	"os"
	"runtime"

	"golang.org/x/sys/unix"
)

func (m *Mapping) fill(file *os.File, size int) (err error) {
	if m.bytes, err = unix.Mmap(int(file.Fd()), 0, size, unix.PROT_READ, unix.MAP_SHARED); err != nil {
		return &os.PathError{Op: "map", Path: file.Name(), Err: err}
	}
	runtime.AddCleanup(m, func(bytes []byte) { _ = unix.Munmap(bytes) }, m.bytes) // it fails only for what is not mapped
	return nil
}

// Release gives up the resident pages. They come back when they are read.
func (m *Mapping) Release() {
	_ = unix.Madvise(m.bytes, unix.MADV_DONTNEED) // it is only advice
	runtime.KeepAlive(m)
}
