package journal

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/table"
	"golang.org/x/sys/unix"
)

// release takes the pages of the journal's files out of this process's resident
// memory. They stay in the system's cache, and come back when they are read.
func (j *Journal) release() {
	dir, err := filepath.Abs(j.dir)
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	if err != nil {
		return
	}
	// It is only advice, so a failure costs nothing but memory.
	_ = j.view(func(txn *badger.Txn) error {
		// No value log is ever removed, and only the last is still written to and may be mapped anew.
		held := map[string]bool{}
		logs := valueLogs(dir)
		for _, name := range logs[:max(len(logs)-1, 0)] {
			held[name] = true
		}
		// An iterator keeps every table that it spans mapped. One that is listed both
		// before and after it opens is among those, so its addresses cannot be reused.
		before := map[uint64]bool{}
		for _, t := range j.db.Tables() {
			before[t.ID] = true
		}
		it := txn.NewIterator(badger.IteratorOptions{})
		defer it.Close()
		for _, t := range j.db.Tables() {
			held[table.NewFilename(t.ID, dir)] = before[t.ID]
		}

		mappings, err := os.ReadFile("/proc/self/maps")
		for line := range strings.Lines(string(mappings)) {
			if at := strings.IndexByte(line, '/'); at < 0 || !held[strings.TrimSpace(line[at:])] {
				continue
			}
			from, rest, _ := strings.Cut(line, "-")
			to, _, _ := strings.Cut(rest, " ")
			start, startErr := strconv.ParseUint(from, 16, 64)
			if end, err := strconv.ParseUint(to, 16, 64); err == nil && startErr == nil {
				_, _, _ = unix.Syscall(unix.SYS_MADVISE, uintptr(start), uintptr(end-start), unix.MADV_DONTNEED)
			}
		}
		return err
	})
}

// valueLogs returns the paths of Badger's value logs, oldest first.
func valueLogs(dir string) (paths []string) {
	entries, _ := os.ReadDir(dir) // in order of name
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".vlog" {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths
}
