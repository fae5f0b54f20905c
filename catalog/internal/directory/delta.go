package directory

import (
	"iter"
	"slices"
	"strings"
	"time"

	"example.org/etdgraph/vocab"
)

// Delta is the state, at one moment, of the resources that part of the feed is about.
type Delta struct {
	// Last is the feed's last entry at that moment.
	Last Change
	// Removed lists the resources that are no longer public.
	Removed []string

	theses   []packedThesis
	entities []packedEntity
	// entityAt gives what the theses link to.
	entityAt func(node uint32) packedEntity
}

// Since returns the resources that have changed after an entry of the feed. With 0
// it returns all that is public, and nothing as removed.
func (d *Directory) Since(after uint64) *Delta {
	delta := d.gather(after)
	slices.SortFunc(delta.theses, func(a, b packedThesis) int { return strings.Compare(a.id(), b.id()) })
	return delta
}

func (d *Directory) gather(after uint64) *Delta {
	d.mu.RLock()
	defer d.mu.RUnlock()
	f := &d.feed
	delta := &Delta{Last: d.change(uint64(len(f.subjects)))}
	for i := int(after); i < len(f.subjects); i++ {
		switch s := f.subjects[i]; {
		case int(d.standing(s).latest) != i+1:
		case f.kinds[i] == Deleted:
			if after > 0 {
				delta.Removed = append(delta.Removed, d.idOf(s))
			}
		case s&entityBit != 0:
			delta.entities = append(delta.entities, d.nodes[s&^entityBit].entity)
		default:
			delta.theses = append(delta.theses, d.slots[s].thesis)
		}
	}
	if len(delta.theses) > len(d.nodes)/64 {
		delta.entityAt = d.allEntities()
		return delta
	}
	linked := map[uint32]packedEntity{}
	for _, p := range delta.theses {
		t := p.unpack()
		for _, node := range t.links() {
			linked[node] = d.nodes[node].entity
		}
	}
	delta.entityAt = func(node uint32) packedEntity { return linked[node] }
	return delta
}

// Len returns how many theses and entities the delta holds, those removed apart.
func (delta *Delta) Len() (theses, entities int) { return len(delta.theses), len(delta.entities) }

// Heads returns the theses in order of identifier.
func (delta *Delta) Heads() iter.Seq[Head] { return headsOf(delta.theses, delta.entityAt) }

// Entities returns the entities in order of identifier, without what cites them.
func (delta *Delta) Entities() iter.Seq[vocab.Document] {
	return func(yield func(vocab.Document) bool) {
		// They are sorted only now, since many readers want just the theses.
		for _, p := range slices.SortedFunc(slices.Values(delta.entities), func(a, b packedEntity) int { return strings.Compare(a.id(), b.id()) }) {
			e := p.published()
			if !yield(vocab.Document{ID: e.ID, Entity: e, Modified: time.Unix(p.changed(), 0).UTC()}) {
				return
			}
		}
	}
}
