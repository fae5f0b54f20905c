package journal

import (
	"encoding/binary"
	"errors"
	"iter"
	"math"

	"github.com/dgraph-io/badger/v4"

	"example.org/etdgraph/catalog/internal/wire"
)

// Entry is one key and its value, as a backup or a database holds them.
type Entry struct {
	Key, Value []byte
	Deleted    bool
}

// The settings that describe one copy of the journal, and are never passed on.
const (
	// NotesSetting holds the version of the notes that the journal has.
	NotesSetting = "notes-version"
	// ScrubbedSetting holds the number of the last purge whose erasing is finished.
	ScrubbedSetting = "scrubbed"
	positionSetting = "replica"
)

func settingEntry(name, value string) Entry {
	return Entry{Key: append([]byte{settingKey}, name...), Value: []byte(value)}
}

// shared reports whether a key belongs in every copy of the journal.
func shared(k []byte) bool {
	if len(k) == 0 {
		return false
	}
	switch k[0] {
	case settingKey:
		name := string(k[1:])
		return name != NotesSetting && name != ScrubbedSetting && name != positionSetting
	case commitKey, revisionKey:
		return len(k) == len(key(0, 0))
	}
	return k[0] == termsKey
}

func numberIn(k []byte) uint64 { return binary.BigEndian.Uint64(k[1:]) }

var errStop = errors.New("the caller has seen enough")

// Entries returns all that another copy needs, as it is at one moment, in order of key.
func (j *Journal) Entries() iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		j.pin.RLock()
		defer j.pin.RUnlock()
		err := j.view(func(txn *badger.Txn) error {
			last, err := lastCommit(txn)
			if err != nil {
				return err
			}
			it := txn.NewIterator(badger.IteratorOptions{})
			defer it.Close()
			for it.Rewind(); it.Valid(); it.Next() {
				k := it.Item().KeyCopy(nil)
				if !shared(k) || k[0] == revisionKey && numberIn(k) > last.Last {
					continue
				}
				value, err := valueCopy(it.Item())
				if err != nil {
					return err
				}
				if j.mapped(len(value)); !yield(Entry{Key: k, Value: value}, nil) {
					return errStop
				}
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStop) {
			yield(Entry{}, err)
		}
	}
}

func lastCommit(txn *badger.Txn) (last Commit, err error) {
	it := txn.NewIterator(badger.IteratorOptions{Reverse: true, Prefix: []byte{commitKey}})
	defer it.Close()
	if it.Seek(key(commitKey, math.MaxUint64)); it.Valid() {
		err = value(it.Item(), func(data []byte) error {
			last, err = decodeCommit(data)
			return err
		})
	}
	return last, err
}

// Create makes a journal, which has no notes yet, from the entries of another.
func Create(dir string, entries iter.Seq2[Entry, error]) (err error) {
	j, err := Open(dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, j.Close()) }()
	l := lot{journal: j}
	for e, err := range entries {
		if err == nil && !shared(e.Key) {
			err = wire.ErrDamaged
		}
		if err == nil {
			err = l.add(e)
		}
		if err != nil {
			return err
		}
	}
	return l.flush()
}

// lot writes any number of entries in order, in transactions that Badger will take.
type lot struct {
	journal *Journal
	entries []Entry
	size    int
	// written, if not nil, is told of each transaction.
	written func([]Entry) error
}

func (l *lot) add(e Entry) (err error) {
	const overhead = 128 // so that many small entries fill a lot too
	if l.size >= partSize {
		err = l.flush()
	}
	l.entries, l.size = append(l.entries, e), l.size+len(e.Key)+len(e.Value)+overhead
	return err
}

func (l *lot) flush() error {
	entries := l.entries
	if l.entries, l.size = nil, 0; len(entries) == 0 {
		return nil
	}
	err := l.journal.store(entries...)
	if err == nil && l.written != nil {
		err = l.written(entries)
	}
	return err
}

// store writes entries to this copy, all or none.
func (j *Journal) store(entries ...Entry) error {
	size, replaces := 0, false
	for _, e := range entries {
		size += len(e.Value)
		replaces = replaces || e.Key[0] == revisionKey && numberIn(e.Key) <= j.Last().Last
	}
	if replaces {
		defer j.direct.forget()
	}
	defer j.mapped(2 * size) // each is written to a table, and again when that is compacted
	if err := j.Room(int64(size)); err != nil {
		return err
	}
	return j.db.Update(func(txn *badger.Txn) (err error) {
		for _, e := range entries {
			if e.Deleted {
				err = txn.Delete(e.Key)
			} else {
				err = txn.Set(e.Key, e.Value)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}
