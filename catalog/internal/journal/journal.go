// Package journal keeps the store's only truth in Badger: numbered commits,
// each a run of revisions that hold the full triples of a changed resource.
//
// Keys are a letter and a big-endian number, so that writes only ever append:
//
//	l LOAD NAME  the controlled terms that one load has under a name
//	r SEQUENCE   a revision
//	s NAME       a setting
//	v NUMBER     a commit; its presence is what makes its revisions count
//	x SEQUENCE   notes on the revisions from SEQUENCE on, derived by the caller
//
// The order matters. Badger rewrites all that lies between the first and last keys of
// what was just written, so nothing large may lie between a new revision and its notes.
//
// A journal may be a replica of a database. Then every write goes there first.
package journal

import (
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/dgraph-io/badger/v4"
)

const (
	revisionKey = 'r'
	commitKey   = 'v'
	notesKey    = 'x'
	settingKey  = 's'
	termsKey    = 'l'
)

// ErrDamaged means that the journal's files do not hold what was written to them.
var ErrDamaged = errors.New("the journal is damaged")

func key(kind byte, number uint64) []byte {
	return binary.BigEndian.AppendUint64([]byte{kind}, number)
}

// Journal is an open journal. Reads are safe at any time; the caller must let
// only one goroutine write at once.
type Journal struct {
	log
	dir string
	// swap keeps reads off db while Rewrite replaces it.
	swap sync.RWMutex
	db   *badger.DB
	// pin makes Rewrite wait for a long read, before it asks for swap and so holds up short ones.
	pin sync.RWMutex

	direct    direct
	residence residence

	position atomic.Pointer[Position] // nil unless this is a replica
	push     Push
	// littered means that uncommitted revisions may be left.
	littered bool
}

func (j *Journal) eraseUncommitted() error {
	err := errors.Join(j.erase(notesKey, j.Last().Last+1), j.erase(revisionKey, j.Last().Last+1))
	j.littered = err != nil
	return err
}

// erase deletes from this copy the keys of a kind from a number on. It may use the disk's reserve.
func (j *Journal) erase(kind byte, from uint64) error {
	return j.keys([]byte{kind}, key(kind, from), func(keys [][]byte) error {
		if err := roomToFlush(j.dir); err != nil {
			return err
		}
		return j.db.Update(func(txn *badger.Txn) (err error) {
			for _, k := range keys {
				err = errors.Join(err, txn.Delete(k))
			}
			return err
		})
	})
}

// keys visits the keys that have a prefix, from one on, some thousands at a time.
func (j *Journal) keys(prefix, from []byte, visit func([][]byte) error) error {
	return j.view(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{Prefix: prefix})
		defer it.Close()
		for it.Seek(from); it.Valid(); {
			var keys [][]byte
			for ; it.Valid() && len(keys) < 2000; it.Next() {
				keys = append(keys, it.Item().KeyCopy(nil))
			}
			if err := visit(keys); err != nil {
				return err
			}
		}
		return nil
	})
}

// scan visits the keys of a kind in order, until visit returns errStop. Each value is valid only during its call.
func (j *Journal) scan(kind byte, from uint64, visit func(number uint64, value []byte) error) error {
	return j.view(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{Prefix: []byte{kind}})
		defer it.Close()
		for it.Seek(key(kind, from)); it.Valid(); it.Next() {
			j.mapped(int(it.Item().ValueSize()))
			err := value(it.Item(), func(data []byte) error { return visit(numberIn(it.Item().Key()), data) })
			if errors.Is(err, errStop) {
				break
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (j *Journal) view(read func(*badger.Txn) error) error {
	j.swap.RLock()
	defer j.swap.RUnlock()
	return j.db.View(read)
}

func (j *Journal) get(k []byte, use func(value []byte) error) error {
	defer j.mapped(faultSize)
	return j.view(func(txn *badger.Txn) error {
		item, err := txn.Get(k)
		if err != nil {
			return err
		}
		return value(item, use)
	})
}

// value hands use an item's value. Badger gives one that it cannot read from its log as empty.
func value(item *badger.Item, use func([]byte) error) error {
	return item.Value(func(data []byte) error {
		if len(data) == 0 && item.ValueSize() > 0 {
			return fmt.Errorf("%w: a value does not match its checksum", ErrDamaged)
		}
		return use(data)
	})
}

func valueCopy(item *badger.Item) (data []byte, err error) {
	err = value(item, func(v []byte) error {
		data = slices.Clone(v)
		return nil
	})
	return data, err
}

// Close releases the journal's files. On a full disk it leaves them as a crash
// would, which loses nothing.
func (j *Journal) Close() error {
	j.residence.close()
	j.direct.forget()
	if canClose := j.db.Opts().ReadOnly || roomToFlush(j.dir) == nil; !canClose {
		return nil
	}
	return j.db.Close()
}

// Revision returns the revision that has a sequence number.
func (j *Journal) Revision(sequence uint64) (rev Revision, err error) {
	if !j.readDirectly(sequence, func(stored []byte) { rev, err = decodeRevision(stored) }) {
		err = j.get(key(revisionKey, sequence), func(stored []byte) error {
			rev, err = decodeRevision(stored)
			return err
		})
	}
	if err != nil {
		return Revision{}, fmt.Errorf("read revision %d: %w", sequence, err)
	}
	return rev, nil
}

// Setting returns a stored setting, or "".
func (j *Journal) Setting(name string) (value string, err error) {
	err = j.get(append([]byte{settingKey}, name...), func(data []byte) error {
		value = string(data)
		return nil
	})
	if errors.Is(err, badger.ErrKeyNotFound) {
		return "", nil
	}
	return value, err
}

// SetSetting stores a setting.
func (j *Journal) SetSetting(name, value string) error {
	e := settingEntry(name, value)
	if !shared(e.Key) {
		return j.store(e)
	}
	return j.put(e)
}

// Empty reports whether nothing was ever stored.
func (j *Journal) Empty() bool {
	next, stop := iter.Pull2(j.Entries())
	defer stop()
	_, err, found := next()
	return err == nil && !found
}
