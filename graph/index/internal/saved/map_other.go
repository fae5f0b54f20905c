//go:build !unix

package saved

import "os"

// fill reads the file, because Windows can neither replace nor delete one that is mapped.
func (m *Mapping) fill(file *os.File, size int) error {
	m.bytes = make([]byte, size)
	_, err := file.ReadAt(m.bytes, 0)
	return err
}

// Release does nothing on this system.
func (m *Mapping) Release() {}
