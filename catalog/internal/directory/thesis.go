package directory

import (
	"encoding/binary"
	"iter"
	"slices"
	"time"

	"example.org/etdgraph/catalog/internal/match"
	"example.org/etdgraph/catalog/internal/stored"
	"example.org/etdgraph/catalog/internal/wire"
)

// Thesis is the latest revision of a thesis.
type Thesis struct {
	ID string
	// Sequence locates the revision in the journal.
	Sequence   uint64
	Suppressed bool
	Fate       stored.Fate
	// Retired marks a thesis that was merged, undone or purged.
	Retired bool
	// MergedInto is the ID of the thesis that it was merged into, or "".
	MergedInto string

	committed, embargoEnd int64
	// lang is that of the title.
	lang string
	// ties has four bytes for each link, which lead to a node.
	ties  string
	print string
}

// Public reports whether the thesis is in the collection and not suppressed.
func (t *Thesis) Public() bool { return !t.Suppressed && t.Fate == "" }

// Committed returns when the revision was committed.
func (t *Thesis) Committed() time.Time { return time.Unix(t.committed, 0).UTC() }

// Print returns what the thesis is matched by.
func (t *Thesis) Print() *match.Print {
	p := match.DecodePrint(wire.ReaderOf(t.print))
	p.Retired, p.MergedInto = t.Retired, t.MergedInto
	return &p
}

const tieSize = 4

// links yields the place in link.Fields and the node of each link.
func (t *Thesis) links() iter.Seq2[uint32, uint32] {
	return func(yield func(field, node uint32) bool) {
		for rest := t.ties; rest != ""; rest = rest[tieSize:] {
			if !yield(untie(binary.LittleEndian.Uint32([]byte(rest[:tieSize])))) {
				return
			}
		}
	}
}

// packedThesis is a Thesis as it is kept.
type packedThesis string

func (t *Thesis) pack() packedThesis {
	w := make(wire.Writer, 0, 512)
	w.String(t.print) // which starts with the ID
	w.Uint(t.Sequence)
	w.Bool(t.Suppressed)
	w.String(string(t.Fate))
	w.String(t.MergedInto)
	w.Int(t.committed)
	w.Int(t.embargoEnd)
	w.String(t.lang)
	w.String(t.ties)
	return packedThesis(w)
}

func (p packedThesis) id() string {
	return wire.ReaderOf(wire.ReaderOf(string(p)).String()).String()
}

func (p packedThesis) unpack() Thesis {
	r := wire.ReaderOf(string(p))
	t := Thesis{
		ID: p.id(), print: r.String(), Sequence: r.Uint(), Suppressed: r.Bool(), Fate: stored.Fate(r.String()), MergedInto: r.String(),
		committed: r.Int(), embargoEnd: r.Int(), lang: r.String(), ties: r.String(),
	}
	t.Retired = t.Fate == stored.Merged || t.Fate == stored.Undone || t.Fate == stored.Purged
	return t
}

// slot holds one thesis through all its revisions.
type slot struct {
	thesis packedThesis
	standing
	public bool
}

func (d *Directory) findSlot(id string) (uint32, bool) {
	number, ok := numberOf('D', id)
	if !ok {
		return 0, false
	}
	i, ok := d.slotOf[number]
	return i, ok
}

func (d *Directory) thesis(id string) (Thesis, bool) {
	if i, ok := d.findSlot(id); ok {
		return d.slots[i].thesis.unpack(), true
	}
	return Thesis{}, false
}

func (d *Directory) numbered(number uint32) packedThesis { return d.slots[d.slotOf[number]].thesis }

func (d *Directory) putThesis(t *Thesis) {
	number, _ := numberOf('D', t.ID)
	i, known := d.slotOf[number]
	if !known {
		i, d.slots = uint32(len(d.slots)), append(d.slots, slot{})
		d.slotOf[number] = i
		d.all.add(number)
	}
	d.touch(subject(i))
	d.embargoes.put(i, t)
	var old Thesis
	if known {
		old = d.slots[i].thesis.unpack()
		d.uncite(&old, number, t.committed)
	}
	if d.prints != nil && old.print != t.print {
		d.refile(i, &old, t)
	}
	d.slots[i].thesis, d.slots[i].public = t.pack(), t.Public()
	d.cite(t, number)
}

// refile moves a slot from the match keys of one revision, which may be the zero Thesis, to those of the next.
func (d *Directory) refile(slot uint32, old, next *Thesis) {
	var oldHashes, newHashes [16]uint64
	before, after := oldHashes[:0], next.Print().Hashes(newHashes[:0])
	if old.ID != "" {
		before = old.Print().Hashes(before)
	}
	for _, hash := range before {
		if !slices.Contains(after, hash) {
			d.prints.Remove(hash, slot)
		}
	}
	for _, hash := range after {
		if !slices.Contains(before, hash) {
			d.prints.Add(hash, slot)
		}
	}
}

func (d *Directory) cite(t *Thesis, number uint32) {
	for field, i := range t.links() {
		switch n := &d.nodes[i]; {
		case t.Fate != "":
			n.retired++
		case t.Suppressed:
			n.hidden++
		default:
			d.touch(entityBit | subject(i))
			n.public.add(tie(field, number))
			n.listed = t.committed
		}
	}
	if t.Public() {
		d.public.add(number)
		d.modified = t.committed
	}
}

func (d *Directory) uncite(t *Thesis, number uint32, at int64) {
	for field, i := range t.links() {
		switch n := &d.nodes[i]; {
		case t.Fate != "":
			n.retired--
		case t.Suppressed:
			n.hidden--
		default:
			d.touch(entityBit | subject(i))
			n.public.remove(tie(field, number))
			n.listed = at
		}
	}
	if t.Public() {
		d.public.remove(number)
		d.modified = at
	}
}
