// Package terms numbers RDF terms. It keeps them in arrays without pointers, which
// cost the garbage collector nothing and can be mapped, and long ones in a file.
//
// One goroutine adds to a [Dictionary] while any number read its [View]s. That is
// safe because nothing that a view can see is ever written again.
package terms

import (
	"crypto/sha256"
	"encoding/binary"
	"unsafe"

	"github.com/cespare/xxhash/v2"

	"example.org/etdgraph/graph"
)

// A term's key is a byte for its kind, a varint for its qualifier, and then its
// text. For a long term the text gives way to its digest.
const (
	longest    = 400
	isLong     = 0x80
	digestSize = 16
	longestKey = 1 + binary.MaxVarintLen32 + longest
)

// View is the terms that a dictionary held at one moment.
type View struct {
	pages []page
	// loaded has the terms that came from a saved file, and added those since.
	loaded, added table
	qualifiers    *qualifiers
	names         []qualifier
	shelf         *Shelf
}

// Len returns the highest number.
func (v *View) Len() int { return len(v.loaded.places) + len(v.added.places) }

func (v *View) entry(id uint32) entry {
	if n := uint32(len(v.loaded.places)); id > n {
		return v.entryAt(v.added.places[id-n-1])
	}
	return v.entryAt(v.loaded.places[id-1])
}

func appendKey(dst []byte, t graph.Term, qualifier uint32) []byte {
	if len(t.Value()) <= longest {
		return append(binary.AppendUvarint(append(dst, byte(t.Kind())), uint64(qualifier)), t.Value()...)
	}
	dst = binary.AppendUvarint(append(dst, byte(t.Kind())|isLong), uint64(qualifier))
	digest := sha256.Sum256(unsafe.Slice(unsafe.StringData(t.Value()), len(t.Value())))
	return append(dst, digest[:digestSize]...)
}

// find returns the number of a key, or 0.
func (v *View) find(key []byte, hash uint64) uint32 {
	if n := v.added.find(v, key, hash); n != 0 {
		return uint32(len(v.loaded.places)) + n
	}
	return v.loaded.find(v, key, hash)
}

// ID returns the number of a term, or 0.
func (v *View) ID(t graph.Term) uint32 {
	q, ok := v.qualifiers.find(t)
	if !ok {
		return 0
	}
	var room [longestKey]byte
	key := appendKey(room[:0], t, q)
	return v.find(key, xxhash.Sum64(key))
}

// Term returns the term with a number from 1 to Len. It shares no memory with a mapping.
func (v *View) Term(id uint32) (t graph.Term, err error) {
	e := v.entry(id)
	key := e.appendKey(make([]byte, 0, len(e.shared)+len(e.own)))
	number, size := binary.Uvarint(key[1:])
	value := key[1+size:]
	text := unsafe.String(unsafe.SliceData(value), len(value))
	if key[0]&isLong != 0 {
		if text, err = v.shelf.read(e.ticket()); err != nil {
			return t, err
		}
	}
	switch graph.Kind(key[0] &^ isLong) {
	case graph.KindIRI:
		return graph.IRI(text), nil
	case graph.KindBlank:
		return graph.Blank(text), nil
	}
	q := &v.names[number]
	if q.datatype {
		return graph.Typed(text, q.text), nil
	}
	return graph.LangString(text, q.text), nil
}

// Damaged reports whether the shelf is.
func (v *View) Damaged() bool { return v.shelf.Damaged() }
