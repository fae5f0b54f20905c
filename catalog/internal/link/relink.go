package link

import (
	"slices"
	"strconv"

	"example.org/etdgraph/vocab"
)

// Survivor follows merges from an ID to the entity that stands for it, or to nil.
func Survivor(id string, entity func(id string) *Entity) *Entity {
	e := entity(id)
	for e != nil && e.MergedInto != "" {
		e = entity(e.MergedInto)
	}
	return e
}

// Relink points each link of a stored record at the survivor of its entity, and
// links the record to the organisations that those are part of. A person keeps
// the name that the thesis gave them.
func Relink(r *vocab.Record, entity func(id string) *Entity) {
	for _, f := range linkFields {
		values := r.Values[f.Key]
		for i := range values {
			v := &values[i]
			if v.Entity = Survivor(v.Entity.ID, entity).Entity; f.Kind != vocab.KindPerson || v.Text == "" {
				v.Text = v.Entity.Label
			}
		}
		r.Set(f.Key, distinct(values)...)
	}
	linkAncestors(r, entity)
	order(r, vocab.Record{}, false)
}

var organisationFields = []vocab.Key{vocab.Institution, vocab.College, vocab.Department, vocab.Holder}

// linkAncestors links a record to every organisation that one of its own is part of,
// which keeps those public. Only after a merge can any be missing.
func linkAncestors(r *vocab.Record, entity func(id string) *Entity) {
	var linked []string
	for _, key := range organisationFields {
		for i := range r.Values[key] {
			linked = append(linked, r.Values[key][i].Entity.ID)
		}
	}
	known := make(map[string]bool, len(linked))
	for _, id := range linked {
		known[id] = true
	}
	for _, id := range linked {
		for e := Survivor(entity(id).Parent, entity); e != nil && !known[e.ID]; e = Survivor(e.Parent, entity) {
			key := vocab.College
			if e.University {
				key = vocab.Institution
			}
			known[e.ID] = true
			r.Add(key, vocab.Value{Text: e.Label, Entity: e.Entity})
		}
	}
}

// Absorb returns e with the names and authorities of an entity that is merged into it.
func (e *Entity) Absorb(other *Entity) *Entity {
	next := *e
	next.Authorities = union(e.Authorities, other.Authorities...)
	next.disown(other.Disowned)
	next.AdvisesAt = union(e.AdvisesAt, other.AdvisesAt...)
	next.University = e.University || other.University
	next.Spellings = union(e.Spellings, other.Spellings...)
	for _, name := range append([]string{other.Label}, other.Aliases...) {
		next.remember(name)
	}
	return &next
}

// Renamed returns e with another description. It still answers to its old label.
func (e *Entity) Renamed(to vocab.Entity) *Entity {
	next := *e
	next.Label, next.Aliases, next.Authorities = to.Label, to.Aliases, to.Authorities
	next.remember(e.Label)
	next.disown(e.Authorities)
	return &next
}

// Without returns e without what a merged entity brought. own is the entity that
// it was merged into, as that was before.
func (e *Entity) Without(merged, own *Entity) *Entity {
	less := func(list, brought, had []string) []string {
		return slices.DeleteFunc(slices.Clone(list), func(s string) bool { return slices.Contains(brought, s) && !slices.Contains(had, s) })
	}
	next := *e
	next.Authorities = less(e.Authorities, merged.Authorities, own.Authorities)
	next.Spellings = less(e.Spellings, append([]string{merged.Label}, merged.Spellings...), own.Spellings)
	return &next
}

// Rival returns another entity that has an authority, or but for people a name, which e has and old had not.
func (e *Entity) Rival(old *Entity, store Store) *Entity {
	known, probe := old.Keys(), *e
	probe.AdvisesAt = nil
	for _, key := range probe.Keys() {
		for n := 0; store.Find(key, n) != ""; n++ {
			if other := Survivor(store.Find(key, n), store.Entity); other.ID != e.ID && !slices.Contains(known, key) {
				return other
			}
		}
	}
	return nil
}

// Blank returns an erased form of e. Forms with different numbers show otherwise.
func (e *Entity) Blank(number int) *Entity {
	return &Entity{Entity: vocab.Entity{ID: e.ID, Label: "Erased " + strconv.Itoa(number)}, MergedInto: e.MergedInto, Erased: true}
}

// ShowsOtherwise reports whether the theses that link to e would read differently with other.
func (e *Entity) ShowsOtherwise(other *Entity) bool {
	return e.Label != other.Label || e.University != other.University || !slices.Equal(e.Authorities, other.Authorities)
}

func (e *Entity) remember(name string) {
	if name == e.Label {
		return
	}
	if e.Spellings = union(e.Spellings, name); vocab.KindOf(e.ID) != vocab.KindPerson {
		e.Aliases = union(e.Aliases, name)
	}
}

func union(list []string, more ...string) []string {
	list = slices.Clip(list)
	for _, s := range more {
		if !slices.Contains(list, s) {
			list = append(list, s)
		}
	}
	return list
}

// Contradicts reports whether one authority gives two entities different identifiers.
func (e *Entity) Contradicts(other *Entity) bool { return conflict(e.Authorities, other.Authorities) }
