package link

import (
	"slices"

	"example.org/etdgraph/vocab"
)

// An authority that staff take off an entity is remembered, since the source that gave it may go on doing so.

func hasAuthority(list []string, iri string) bool {
	return slices.ContainsFunc(list, func(other string) bool { return authorityKey(0, "", other) == authorityKey(0, "", iri) })
}

// disown notes those of some authorities that e does not have, and forgets any that it has again.
func (e *Entity) disown(authorities []string) {
	e.Disowned = slices.DeleteFunc(slices.Clone(union(e.Disowned, authorities...)), func(iri string) bool { return hasAuthority(e.Authorities, iri) })
}

// dropDisowned takes out of a value what staff have taken off an entity that the thesis
// has. Otherwise the value would contradict that entity, and the thesis would lose it.
func (l *Linker) dropDisowned(key vocab.Key, v *vocab.Value) {
	if len(v.Entity.Authorities) == 0 || l.Replacing {
		return
	}
	for _, had := range l.stored.Values[key] {
		if e := l.entity(had.Entity.ID); len(e.Disowned) > 0 {
			v.Entity.Authorities = slices.DeleteFunc(slices.Clone(v.Entity.Authorities), func(iri string) bool { return l.disowns(e, key, v, iri) })
		}
	}
}

// disowns reports whether staff have taken an authority off e, and if so says that in the report.
func (l *Linker) disowns(e *Entity, key vocab.Key, v *vocab.Value, iri string) bool {
	if l.Replacing || !hasAuthority(e.Disowned, iri) {
		return false
	}
	l.report(key, v, vocab.Info, "authority-removed", "staff have taken %s off %s (%s), and their decision stands", iri, e.Label, e.ID)
	return true
}
