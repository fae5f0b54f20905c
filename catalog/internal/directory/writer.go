package directory

import (
	"hash/maphash"
	"sync/atomic"

	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/catalog/internal/match"
)

// Print implements [match.Store].
func (d *Directory) Print(id string) *match.Print {
	if t, ok := d.thesis(id); ok {
		return t.Print()
	}
	return nil
}

// Holders implements [match.Store].
func (d *Directory) Holders(hash uint64, limit int) []*match.Print {
	if d.prints == nil {
		d.prints = &match.Index{}
		for i := range d.slots {
			t := d.slots[i].thesis.unpack()
			d.refile(uint32(i), &Thesis{}, &t)
		}
	}
	var prints []*match.Print
	holders := d.prints.Holders(hash)
	for _, i := range holders[:min(limit, len(holders))] {
		t := d.slots[i].thesis.unpack()
		prints = append(prints, t.Print())
	}
	return prints
}

// entityCache spares unpacking, since linking asks for the same few entities again and again.
type entityCache [1 << 12]atomic.Pointer[cachedEntity]

type cachedEntity struct {
	packed packedEntity
	link.Entity
}

// Entity implements [link.Store].
func (d *Directory) Entity(id string) *link.Entity {
	i, ok := d.findNode(id)
	if !ok {
		return nil
	}
	place, packed := &d.unpacked[int(i)%len(d.unpacked)], d.nodes[i].entity
	cached := place.Load()
	if cached == nil || cached.packed != packed {
		cached = &cachedEntity{packed, *packed.unpack()}
		place.Store(cached)
	}
	return &cached.Entity
}

// Find implements [link.Store].
func (d *Directory) Find(key string, n int) string {
	if holders := d.keys.Holders(maphash.String(d.seed, key)); n < len(holders) {
		return d.nodes[holders[n]].entity.id()
	}
	return ""
}

// Citing implements [link.Store].
func (d *Directory) Citing(id string) int {
	if n := d.node(id); n != nil {
		return n.public.len() + int(n.hidden+n.retired)
	}
	return 0
}

// Sequence returns the sequence number of a resource's latest revision, or 0.
func (d *Directory) Sequence(id string) (sequence uint64) {
	if t, ok := d.thesis(id); ok {
		return t.Sequence
	}
	if n := d.node(id); n != nil {
		sequence, _, _ = n.entity.open()
	}
	return sequence
}
