package directory

import (
	"slices"

	"example.org/etdgraph/catalog/internal/link"
)

// The methods here serve rare work by staff, and some go through the whole
// directory. Like those in writer.go they take no lock.

// CitedBy returns the theses, public or not, that link to any of some entities, in order of identifier.
func (d *Directory) CitedBy(ids ...string) []string {
	nodes := map[uint32]bool{}
	for _, id := range ids {
		if i, ok := d.findNode(id); ok {
			nodes[i] = true
		}
	}
	return d.thesesWhere(func(t Thesis) bool {
		for _, node := range t.links() {
			if nodes[node] {
				return true
			}
		}
		return false
	})
}

// ThesesMergedInto returns the theses that were merged straight into one.
func (d *Directory) ThesesMergedInto(id string) []string {
	return d.thesesWhere(func(t Thesis) bool { return t.MergedInto == id })
}

func (d *Directory) thesesWhere(test func(Thesis) bool) (ids []string) {
	for i := range d.slots {
		if t := d.slots[i].thesis.unpack(); test(t) {
			ids = append(ids, t.ID)
		}
	}
	slices.Sort(ids)
	return ids
}

// EntitiesMergedInto returns the entities whose survivor is the given one, oldest first.
func (d *Directory) EntitiesMergedInto(id string) (merged []*link.Entity) {
	for i := range d.nodes {
		if e := d.nodes[i].entity.unpack(); e.MergedInto != "" && link.Survivor(e.ID, d.Entity).ID == id {
			merged = append(merged, e)
		}
	}
	return merged
}

// Children returns the organisations that are directly part of one.
func (d *Directory) Children(id string) (ids []string) {
	if parent, ok := d.findNode(id); ok {
		for _, child := range d.children[parent] {
			ids = append(ids, d.nodes[child].entity.id())
		}
	}
	return ids
}
