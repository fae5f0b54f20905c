package terms

import (
	"errors"
	"slices"

	"github.com/cespare/xxhash/v2"

	"example.org/etdgraph/graph"
)

// Grouped is a term to be added. If it is new, it is kept near the others of its group.
type Grouped struct {
	Term  graph.Term
	Group uint32
}

// batchSize is how many terms are looked for together.
const batchSize = 128

// Add appends the numbers of some terms to dst, giving each new one the next number.
// Flush the shelf before anyone reads them.
func (d *Dictionary) Add(dst []uint32, terms ...Grouped) ([]uint32, error) {
	var hashes [batchSize]uint64
	var bounds [batchSize + 1]int
	for batch := range slices.Chunk(terms, batchSize) {
		if len(d.pages)+len(batch) > mostPages {
			return dst, errors.New("the triple index is full: it holds 8 GiB of short terms")
		}
		d.keys = d.keys[:0]
		for i := range batch {
			d.keys = appendKey(d.keys, batch[i].Term, d.qualifier(batch[i].Term))
			hashes[i], bounds[i+1] = xxhash.Sum64(d.keys[bounds[i]:]), len(d.keys)
		}
		d.warmth += d.loaded.warm(&d.View, hashes[:len(batch)]) + d.added.warm(&d.View, hashes[:len(batch)])
		for i := range batch {
			key := d.keys[bounds[i]:bounds[i+1]]
			id := d.find(key, hashes[i])
			if id == 0 {
				d.added.add(&d.View, d.put(key, &batch[i]), hashes[i])
				id = uint32(d.Len())
			}
			dst = append(dst, id)
		}
	}
	return dst, nil
}

// put writes a term's entry to a page of its group.
func (d *Dictionary) put(key []byte, t *Grouped) place {
	if d.ticket = d.ticket[:0]; key[0]&isLong != 0 {
		d.ticket = d.shelf.put(d.ticket, t.Term.Value())
	}
	for i, ok := d.open[t.Group]; ; {
		if !ok {
			i = len(d.pages)
			d.pages, d.uses, d.open[t.Group] = append(d.pages, make(page, pageSize)), append(d.uses, use{group: t.Group}), i
		}
		offset := d.uses[i].bytes
		if d.uses[i].bytes, ok = d.pages[i].put(offset, key, d.ticket); ok {
			return place(i)*placesPerPage + place(offset/alignment)
		}
	}
}

// warm brings into the processor's cache what a search for some hashes will read.
//
// A search waits for memory three times over: for a slot, a place and an entry. Here
// each step is taken for all the hashes in turn, so that their waits overlap. The
// result means nothing, but must be kept, or the compiler would drop the reads.
func (t *table) warm(v *View, hashes []uint64) (sum uint32) {
	if len(t.places) == 0 {
		return 0
	}
	for _, hash := range hashes {
		i, _ := t.slots.start(hash)
		sum += t.slots[i]
	}
	found := make([]uint32, 0, batchSize)
	for _, hash := range hashes {
		i, _ := t.slots.start(hash)
		if n, _ := t.slots.candidate(hash, i); n != 0 {
			found = append(found, n)
		}
	}
	for i, n := range found {
		found[i] = t.places[n-1]
	}
	for _, at := range found {
		p := v.pages[at/placesPerPage]
		sum += uint32(p[0] + p[at%placesPerPage*alignment])
	}
	return sum
}
