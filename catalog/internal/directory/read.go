package directory

import (
	"slices"
	"strings"
	"time"

	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/vocab"
)

// Version returns a number that grows with every commit.
func (d *Directory) Version() uint64 {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.latest
}

// Latest returns the sequence number of a resource's latest revision, or 0.
func (d *Directory) Latest(id string) uint64 {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.Sequence(id)
}

// Survivor follows merges from an ID to the resource that stands for it.
func (d *Directory) Survivor(id string) string {
	d.mu.RLock()
	defer d.mu.RUnlock()
	for t, _ := d.thesis(id); t.MergedInto != ""; t, _ = d.thesis(id) {
		id = t.MergedInto
	}
	if e := link.Survivor(id, d.Entity); e != nil {
		return e.ID
	}
	return id
}

// Theses returns a page of the public theses, how many there are, and when the list last changed.
func (d *Directory) Theses(offset, limit int) (page []vocab.Citation, total int, modified time.Time) {
	d.mu.RLock()
	defer d.mu.RUnlock()
	for _, number := range d.public.page(offset, limit) {
		page = append(page, d.citation(number, ""))
	}
	if d.modified != 0 {
		modified = time.Unix(d.modified, 0).UTC()
	}
	return page, d.public.len(), modified
}

func (d *Directory) citation(number uint32, by vocab.Key) vocab.Citation {
	t := d.numbered(number).unpack()
	p := t.Print()
	c := vocab.Citation{Field: by, ID: t.ID, Title: p.Title, Lang: t.lang, Year: p.Year}
	for field, node := range t.links() {
		if link.Fields()[field].Key == vocab.Creator {
			c.Authors = append(c.Authors, d.nodes[node].entity.published())
		}
	}
	return c
}

// State is what the public may know of an entity.
type State uint8

// The states of an entity.
const (
	Unknown State = iota // not stored, or never public and cited by nothing
	Hidden               // cited only by suppressed theses
	Gone                 // once public, and now cited by nothing
	Public
)

func (n *node) state() State {
	switch {
	case n.public.len() > 0:
		return Public
	case n.hidden > 0:
		return Hidden
	case n.latest != 0:
		return Gone
	}
	return Unknown
}

// EntityDocument returns an entity with a page of the public theses that cite it.
func (d *Directory) EntityDocument(id string, offset, limit int) (vocab.Document, State) {
	d.mu.RLock()
	defer d.mu.RUnlock()
	i, ok := d.findNode(id)
	if !ok {
		return vocab.Document{}, Unknown
	}
	n := &d.nodes[i]
	doc := vocab.Document{ID: id, Entity: n.entity.published(), Cited: map[vocab.Key]int{}}
	modified := max(n.entity.changed(), n.listed)
	for parent := d.node(doc.Entity.Parent); parent != nil; {
		ancestor := parent.entity.published()
		doc.Ancestors, modified = append(doc.Ancestors, ancestor), max(modified, parent.entity.changed())
		parent = d.node(ancestor.Parent)
	}
	for _, child := range d.children[i] {
		if d.nodes[child].state() == Public {
			doc.Children = append(doc.Children, d.nodes[child].entity.published())
		}
	}
	slices.SortFunc(doc.Children, func(a, b vocab.Entity) int { return strings.Compare(a.ID, b.ID) })
	for field, f := range link.Fields() {
		if count := n.public.below(tie(uint32(field+1), 0)) - n.public.below(tie(uint32(field), 0)); count > 0 {
			doc.Cited[f.Key] = count
		}
	}
	for _, tie := range n.public.page(offset, limit) {
		field, number := untie(tie)
		doc.Citations = append(doc.Citations, d.citation(number, link.Fields()[field].Key))
	}
	doc.Modified = time.Unix(modified, 0).UTC()
	return doc, n.state()
}
