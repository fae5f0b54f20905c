package archive

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Spool is one temporary file that holds what pipes and archives gave, end to
// end, since readers pass over their input more than once. The zero Spool is ready to use.
type Spool struct {
	file *os.File
	size int64
	// linked says that the file still has its name, as it must on Windows while it is open.
	linked bool
}

// Add copies r to the spool. If reading fails, it also returns what came before the failure.
func (s *Spool) Add(r io.Reader) (*io.SectionReader, error) {
	if s.file == nil {
		file, err := os.CreateTemp("", "etdgraph-input-*")
		if err != nil {
			return nil, noRoom(err)
		}
		// Without a name, nothing is left behind even if the program is killed.
		s.file, s.linked = file, os.Remove(file.Name()) != nil
	}
	size, err := io.Copy(io.NewOffsetWriter(s.file, s.size), r)
	if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path == s.file.Name() && failure.Op == "write" {
		return nil, noRoom(err)
	}
	s.size += size
	return io.NewSectionReader(s.file, s.size-size, size), err
}

// noRoom keeps the system's cause, by which a server tells its own fault from its client's.
func noRoom(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	return fmt.Errorf("making a temporary copy in %s: %w; set TMPDIR to a folder with room", os.TempDir(), err)
}

// Close discards the copies.
func (s *Spool) Close() error {
	if s.file == nil {
		return nil
	}
	err := s.file.Close()
	if s.linked {
		err = errors.Join(err, os.Remove(s.file.Name()))
	}
	*s = Spool{}
	return err
}
