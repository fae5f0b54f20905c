package link

import "slices"

// Store is the entities that are committed.
type Store interface {
	// Entity returns the entity that has an ID, or nil.
	Entity(id string) *Entity
	// Find returns the ID of the nth entity, from 0 and oldest first, that has one of the [Entity.Keys], or "".
	Find(key string, n int) string
	// Citing returns how many links theses have to an entity, public or not.
	Citing(id string) int
}

// overlay is the store as it will be once the run's changes are committed. The
// changes of the record in hand can be taken back.
type overlay struct {
	store    Store
	entities map[string]*Entity
	keys     map[string][]string

	replaced  []replacement
	addedKeys []string
}

type replacement struct {
	id     string
	before *Entity // what the overlay held, if anything
}

// entity returns the entity that an ID stands for, which has another ID after a merge.
func (o *overlay) entity(id string) *Entity { return Survivor(id, o.exact) }

func (o *overlay) exact(id string) *Entity {
	if e := o.entities[id]; e != nil {
		return e
	}
	return o.store.Entity(id)
}

// maxFound bounds the entities that are tried for one key.
const maxFound = 16

// find returns the oldest entity that has a key and is acceptable, or nil.
func (o *overlay) find(key string, accept func(*Entity) bool) *Entity {
	// An entity that this run has renamed is still filed under its old keys.
	fits := func(e *Entity) bool { return accept(e) && (!o.renamed(e) || slices.Contains(e.Keys(), key)) }
	for n := range maxFound {
		if e := o.entity(o.store.Find(key, n)); e == nil {
			break
		} else if fits(e) {
			return e
		}
	}
	added := o.keys[key]
	for _, id := range added[:min(len(added), maxFound)] {
		if e := o.entity(id); fits(e) {
			return e
		}
	}
	return nil
}

func (o *overlay) renamed(e *Entity) bool {
	stored := o.store.Entity(e.ID)
	return stored != nil && stored.Label != e.Label
}

// put records a new or changed entity.
func (o *overlay) put(e *Entity) {
	var known []string
	if old := o.entity(e.ID); old != nil {
		known = old.Keys()
	}
	o.replaced = append(o.replaced, replacement{e.ID, o.entities[e.ID]})
	o.entities[e.ID] = e
	for _, key := range e.Keys() {
		if !slices.Contains(known, key) {
			o.keys[key] = append(o.keys[key], e.ID)
			o.addedKeys = append(o.addedKeys, key)
		}
	}
}

// changed returns the entities that the record in hand has made or changed.
func (o *overlay) changed() []*Entity {
	var entities []*Entity
	seen := make(map[string]bool, len(o.replaced))
	for _, r := range o.replaced {
		if !seen[r.id] {
			seen[r.id] = true
			entities = append(entities, o.entities[r.id])
		}
	}
	return entities
}

// keep makes the changes of the record in hand part of the run.
func (o *overlay) keep() { o.replaced, o.addedKeys = o.replaced[:0], o.addedKeys[:0] }

// undo takes back the changes of the record in hand.
func (o *overlay) undo() {
	for _, key := range o.addedKeys {
		o.keys[key] = o.keys[key][:len(o.keys[key])-1]
	}
	for _, r := range slices.Backward(o.replaced) {
		if r.before == nil {
			delete(o.entities, r.id)
		} else {
			o.entities[r.id] = r.before
		}
	}
	o.keep()
}
