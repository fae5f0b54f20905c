// Package directory is the store's index, held in memory: where each thesis's
// latest revision is, every entity, who cites whom, and the match keys.
//
// It is built from short notes that are saved beside the journal's revisions,
// so that opening a store need not read the revisions themselves. Each thesis
// and entity is kept packed in one string, which is small, gives the collector
// nothing to look into, and can be shared with readers since it never changes.
package directory

import (
	"hash/maphash"
	"sync"

	"example.org/etdgraph/catalog/internal/match"
)

// Directory is safe for any number of readers beside one writer. The methods in
// writer.go take no lock, and only that writer may call them.
type Directory struct {
	mu sync.RWMutex
	content
	unpacked entityCache
}

type content struct {
	// latest is the sequence number of the last revision that was applied.
	latest uint64

	// slots are in order of creation, and slotOf finds one by the number of its thesis.
	slots    []slot
	slotOf   map[uint32]uint32
	all      set // of thesis numbers
	public   set
	modified int64 // when what is public last changed
	// prints files slots under their match keys. It is nil until a write needs it.
	prints *match.Index

	// nodes are in order of creation. People are found by number, and the rest by ID.
	nodes    []node
	people   map[uint32]uint32
	named    map[string]uint32
	children map[uint32][]uint32
	// keys files nodes under the hashes of their keys.
	keys match.Index
	seed maphash.Seed

	feed      feed
	embargoes embargoes
}

// New returns an empty directory.
func New() *Directory {
	return &Directory{content: content{
		slotOf: map[uint32]uint32{}, people: map[uint32]uint32{}, named: map[string]uint32{}, children: map[uint32][]uint32{},
		seed: maphash.MakeSeed(), embargoes: embargoes{ends: map[uint32]int64{}},
	}}
}

// Replace gives d, in one step for readers, the content of another directory,
// which must not be used again.
func (d *Directory) Replace(o *Directory) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.content = o.content
}

// numberOf returns the eight digits of an identifier that starts with a letter.
func numberOf(letter byte, id string) (number uint32, ok bool) {
	if len(id) != 9 || id[0] != letter {
		return 0, false
	}
	for _, digit := range []byte(id[1:]) {
		if digit -= '0'; digit > 9 {
			return 0, false
		}
		number = 10*number + uint32(digit)
	}
	return number, true
}

// A tie is a link as one of its ends sees it: a place in link.Fields above the
// number of the other end. So a set of them is in order of field.
const endBits = 27

func tie(field, end uint32) uint32 { return field<<endBits | end }

func untie(tie uint32) (field, end uint32) { return tie >> endBits, tie & (1<<endBits - 1) }
