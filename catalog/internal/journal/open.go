package journal

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
)

// Badger keeps eight buffers for building tables, and each grows to twice this
// size. A transaction may take 15% of it.
const memTableSize = 8 << 20

// A value larger than loggedSize goes to Badger's value log and is never rewritten.
// An import's notes are, and nearly no revision is.
const loggedSize = 16 << 10

// Open opens or creates the journal in a folder that the caller has locked.
func Open(dir string) (*Journal, error) {
	db, err := openBadger(dir)
	if err != nil {
		return nil, err
	}
	j := &Journal{dir: dir, db: db}
	if err := errors.Join(j.recover(), j.loadPosition()); err != nil {
		return nil, errors.Join(err, j.Close())
	}
	return j, nil
}

func openBadger(dir string) (*badger.DB, error) {
	if err := finishRewrite(dir); err != nil {
		return nil, err
	}
	if err := removeEmptyFiles(dir); err != nil {
		return nil, err
	}
	// On a full disk the journal can still be read, unless a log must be replayed first.
	full := roomToFlush(dir)
	if full != nil && sizeOf(dir, ".mem") > 0 {
		return nil, full
	}
	db, err := badger.Open(badger.DefaultOptions(dir).
		WithReadOnly(full != nil).
		WithLogger(nil).
		WithBypassLockGuard(true).
		WithSyncWrites(true).
		WithDetectConflicts(false).
		WithMetricsEnabled(false).
		WithChecksumVerificationMode(options.OnBlockRead).
		WithMemTableSize(memTableSize).
		WithBaseTableSize(memTableSize / 4).
		WithBaseLevelSize(1 << 30). // appended keys gain nothing by passing through more levels
		WithNumMemtables(2).
		WithNumCompactors(2).
		WithCompression(options.None).
		WithBlockCacheSize(0).
		WithValueThreshold(loggedSize).
		WithVerifyValueChecksum(true).
		WithValueLogFileSize(32 << 20))
	if err != nil && full != nil {
		return nil, full
	}
	return db, err
}

// removeEmptyFiles clears away files that a killed process had created but not
// yet sized, or had truncated but not yet deleted. They hold nothing, and Badger
// refuses to open a folder that has one.
func removeEmptyFiles(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, os.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		if ext := filepath.Ext(entry.Name()); ext != ".mem" && ext != ".vlog" {
			continue
		}
		if info, statErr := entry.Info(); statErr == nil && info.Size() == 0 {
			err = errors.Join(err, os.Remove(filepath.Join(dir, entry.Name())))
		}
	}
	return err
}

// recover reads the commits and erases what an unfinished one left behind them.
func (j *Journal) recover() error {
	err := j.scan(commitKey, 0, func(_ uint64, data []byte) error {
		c, err := decodeCommit(data)
		if last := j.Last(); err != nil || c.Number != last.Number+1 || c.First != last.Last+1 {
			return fmt.Errorf("%w: commit %d cannot be read", ErrDamaged, last.Number+1)
		}
		j.add(c)
		return nil
	})
	for _, kind := range []byte{revisionKey, notesKey} {
		err = errors.Join(err, j.scan(kind, j.Last().Last+1, func(uint64, []byte) error {
			j.littered = true
			return errStop
		}))
	}
	if err != nil || !j.littered {
		return err
	}
	// What looks unfinished may belong to commits that damage has hidden.
	if err := j.Verify(); err != nil || j.db.Opts().ReadOnly {
		return err
	}
	return j.eraseUncommitted()
}
