package directory

import (
	"iter"
	"time"

	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/vocab"
)

// Head is a thesis together with the entities that it linked to at one moment.
type Head struct {
	Thesis
	linked []packedEntity
}

func newHead(p packedThesis, entityAt func(node uint32) packedEntity) Head {
	h := Head{Thesis: p.unpack()}
	h.linked = make([]packedEntity, 0, len(h.ties)/tieSize)
	for _, node := range h.links() {
		h.linked = append(h.linked, entityAt(node))
	}
	return h
}

func headsOf(theses []packedThesis, entityAt func(node uint32) packedEntity) iter.Seq[Head] {
	return func(yield func(Head) bool) {
		for _, p := range theses {
			if !yield(newHead(p, entityAt)) {
				return
			}
		}
	}
}

// Head returns a thesis, public or not.
func (d *Directory) Head(id string) (Head, bool) {
	d.mu.RLock()
	defer d.mu.RUnlock()
	i, ok := d.findSlot(id)
	if !ok {
		return Head{}, false
	}
	return newHead(d.slots[i].thesis, func(node uint32) packedEntity { return d.nodes[node].entity }), true
}

// Heads returns every thesis, public or not, in order of identifier and as it
// is at the time of the call.
func (d *Directory) Heads() iter.Seq[Head] {
	d.mu.RLock()
	defer d.mu.RUnlock()
	theses := make([]packedThesis, len(d.slots))
	for i, number := range d.all.page(0, len(theses)) {
		theses[i] = d.numbered(number)
	}
	return headsOf(theses, d.allEntities())
}

// allEntities returns a function that goes on giving each node's entity as it is now.
func (d *Directory) allEntities() func(node uint32) packedEntity {
	entities := make([]packedEntity, len(d.nodes))
	for i := range d.nodes {
		entities[i] = d.nodes[i].entity
	}
	return func(node uint32) packedEntity { return entities[node] }
}

// Links returns the entities that the thesis links to, each with the field that does.
func (h *Head) Links() iter.Seq2[vocab.Key, *link.Entity] {
	return func(yield func(vocab.Key, *link.Entity) bool) {
		linked := h.linked
		for field := range h.links() {
			if !yield(link.Fields()[field].Key, linked[0].unpack()) {
				return
			}
			linked = linked[1:]
		}
	}
}

// Fill puts the entities into the record that the head's revision holds.
func (h *Head) Fill(r vocab.Record) {
	linked, fields := h.linked, link.Fields()
	for field := range fields {
		values := r.Values[fields[field].Key]
		for i := range min(len(values), len(linked)) {
			v := &values[i]
			if v.Entity = linked[i].published(); v.Text == "" {
				v.Text = v.Entity.Label
			}
		}
		linked = linked[min(len(values), len(linked)):]
	}
}

// Modified returns when the thesis's document last changed, the end of an embargo included.
func (h *Head) Modified(now time.Time) time.Time {
	at := h.committed
	if h.embargoEnd <= now.Unix() {
		at = max(at, h.embargoEnd)
	}
	for _, e := range h.linked {
		at = max(at, e.changed())
	}
	return time.Unix(at, 0).UTC()
}
