package journal

import (
	"errors"
	"os"

	"github.com/dgraph-io/badger/v4"
)

// Rewrite puts other revisions in the place of some, and drops the notes. It
// copies the whole journal and deletes the old files, since Badger may keep an
// overwritten value for ever. Reads go on meanwhile.
func (j *Journal) Rewrite(replacements map[uint64]Revision) error {
	if err := j.Verify(); err != nil {
		return err
	}
	if err := j.copyTo(j.dir+".new", replacements); err != nil {
		return errors.Join(err, os.RemoveAll(j.dir+".new"))
	}
	return j.reopen(func() error { return os.Rename(j.dir, j.dir+".old") })
}

// reopen closes Badger, does something to its files, and opens it again.
func (j *Journal) reopen(meanwhile func() error) error {
	j.pin.Lock()
	defer j.pin.Unlock()
	j.swap.Lock()
	defer j.swap.Unlock()
	j.direct.forget()
	err := j.db.Close()
	if err == nil {
		err = meanwhile()
	}
	db, openErr := openBadger(j.dir)
	if openErr == nil {
		j.db = db
	}
	return errors.Join(err, openErr)
}

// finishRewrite completes a rewrite that had got as far as moving the old folder, and undoes any other.
func finishRewrite(dir string) error {
	if _, err := os.Stat(dir + ".old"); err == nil {
		if err := os.Rename(dir+".new", dir); err != nil && !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	return errors.Join(os.RemoveAll(dir+".new"), os.RemoveAll(dir+".old"))
}

func (j *Journal) copyTo(dir string, replacements map[uint64]Revision) error {
	db, err := openBadger(dir)
	if err != nil {
		return err
	}
	batch := db.NewWriteBatch()
	err = j.view(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{})
		defer it.Close()
		for it.Rewind(); it.Valid(); it.Next() {
			k := it.Item().KeyCopy(nil)
			if k[0] == notesKey {
				continue
			}
			value, err := valueCopy(it.Item())
			j.mapped(len(value))
			if k[0] == revisionKey {
				if rev, ok := replacements[numberIn(k)]; ok {
					value = rev.appendStored(nil)
				}
			}
			if err := errors.Join(err, batch.Set(k, value)); err != nil {
				return err
			}
		}
		return nil
	})
	return errors.Join(err, batch.Flush(), db.Close())
}
