package directory

import (
	"hash/maphash"
	"slices"
	"strings"

	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/catalog/internal/wire"
	"example.org/etdgraph/vocab"
)

// packedEntity is an entity as one revision left it: the revision's sequence
// number, when the published part last changed, and then the entity as its note has it.
type packedEntity string

func packEntity(sequence uint64, changed int64, noted string) packedEntity {
	w := make(wire.Writer, 0, 256)
	w.Uint(sequence)
	w.Int(changed)
	return packedEntity(append(w, noted...))
}

func (p packedEntity) open() (sequence uint64, changed int64, noted wire.Reader) {
	noted = *wire.ReaderOf(string(p))
	sequence, changed = noted.Uint(), noted.Int()
	return sequence, changed, noted
}

func (p packedEntity) changed() int64 {
	_, changed, _ := p.open()
	return changed
}

func (p packedEntity) id() string {
	_, _, noted := p.open()
	return noted.String()
}

func (p packedEntity) published() vocab.Entity {
	_, _, noted := p.open()
	return noted.Entity()
}

func (p packedEntity) unpack() *link.Entity {
	_, _, noted := p.open()
	e := readEntity(&noted)
	return &e
}

// node is an entity and what cites it.
type node struct {
	entity packedEntity
	standing
	hidden  uint32 // links from suppressed theses
	retired uint32 // links from theses that are out of the collection
	public  set    // links from public theses, as ties to their numbers
	listed  int64  // when a public thesis that links to it last changed
}

func (d *Directory) findNode(id string) (i uint32, ok bool) {
	if number, isPerson := numberOf('P', id); isPerson {
		i, ok = d.people[number]
	} else {
		i, ok = d.named[id]
	}
	return i, ok
}

// node returns nil for an unknown ID. The node is valid until the next is added.
func (d *Directory) node(id string) *node {
	if i, ok := d.findNode(id); ok {
		return &d.nodes[i]
	}
	return nil
}

func (d *Directory) addNode(id string) uint32 {
	i := uint32(len(d.nodes))
	if number, isPerson := numberOf('P', id); isPerson {
		d.people[number] = i
	} else {
		d.named[strings.Clone(id)] = i
	}
	d.nodes = append(d.nodes, node{})
	return i
}

// putEntity takes in an entity, which was read from noted.
func (d *Directory) putEntity(e *link.Entity, noted string, sequence uint64, at int64) {
	i, known := d.findNode(e.ID)
	old := &link.Entity{}
	var before []string
	if known {
		n := &d.nodes[i]
		old = n.entity.unpack()
		before = old.Keys()
		if shows := old.ShowsOtherwise(e); shows || old.Parent != e.Parent || !slices.Equal(old.Aliases, e.Aliases) {
			d.touch(entityBit | subject(i))
			n.restated, n.shows = true, n.shows || shows
		} else {
			at = n.entity.changed()
		}
	} else {
		i = d.addNode(e.ID)
	}
	d.nodes[i].entity = packEntity(sequence, at, noted)
	if old.Parent != e.Parent {
		d.adopt(i, old.Parent, e.Parent)
	}
	d.rekey(i, before, e.Keys())
}

// adopt moves a node from one parent to another. Either may be none.
func (d *Directory) adopt(child uint32, from, to string) {
	if parent, ok := d.findNode(from); ok {
		d.children[parent] = slices.DeleteFunc(d.children[parent], func(i uint32) bool { return i == child })
	}
	if parent, ok := d.findNode(to); ok {
		d.children[parent] = append(d.children[parent], child)
	}
}

// rekey leaves a node where it stands under the keys that it keeps. A key may repeat.
func (d *Directory) rekey(node uint32, before, after []string) {
	for _, key := range before {
		if !slices.Contains(after, key) {
			d.keys.Remove(maphash.String(d.seed, key), node)
		}
	}
	for i, key := range after {
		if !slices.Contains(before, key) && !slices.Contains(after[:i], key) {
			d.keys.Add(maphash.String(d.seed, key), node)
		}
	}
}
