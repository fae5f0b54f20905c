package link

import (
	"fmt"
	"slices"

	"example.org/etdgraph/vocab"
)

// Linker links the records of one run, one at a time. After each call of Link,
// the caller must call Keep or Undo.
type Linker struct {
	overlay
	// Replacing means that staff give the whole record. A P- identifier then decides
	// before the people that the thesis has, and an empty role stays empty.
	Replacing bool

	lists  vocab.Lists
	survey *Survey
	people Counter
	// borrowed holds the stored entities that the run has linked to one more thesis.
	borrowed map[string]bool
	// suffixes counts the forms of each slug that were found taken.
	suffixes map[string]int

	// The record in hand.
	record       *vocab.Record
	stored       vocab.Record
	before       map[string]int // how often the thesis linked to each entity
	peopleBefore Counter
	problems     []vocab.Problem
}

// NewLinker starts a run. The counter says how far earlier runs have minted.
func NewLinker(store Store, lists vocab.Lists, survey *Survey, people Counter) *Linker {
	return &Linker{
		overlay:  overlay{store: store, entities: map[string]*Entity{}, keys: map[string][]string{}},
		lists:    lists,
		survey:   survey,
		people:   people,
		borrowed: map[string]bool{},
		suffixes: map[string]int{},
		before:   map[string]int{},
	}
}

var linkFields = func() (fields []vocab.Field) {
	for f := range vocab.Fields() {
		if f.Kind.IsLink() {
			fields = append(fields, f)
		}
	}
	return fields
}()

// Fields returns the fields that link to entities. The slice must not be modified.
func Fields() []vocab.Field { return linkFields }

// Link points every name in r at its entity, and returns the entities that this
// makes or changes. stored is the thesis as it stands, or an empty record.
func (l *Linker) Link(r *vocab.Record, stored vocab.Record) ([]*Entity, []vocab.Problem) {
	l.record, l.stored, l.problems, l.peopleBefore = r, stored, nil, l.people
	clear(l.before)
	for _, f := range linkFields {
		for _, v := range stored.Values[f.Key] {
			l.before[v.Entity.ID]++
		}
	}
	// The table lists an organisation's parents before it, and people depend on the institution.
	for _, f := range linkFields {
		if f.Kind != vocab.KindPerson {
			l.linkNamed(f)
		}
	}
	linkAncestors(r, l.exact)
	l.linkPeople()
	l.refresh()
	return l.changed(), l.problems
}

// refresh gives every value its entity's final state.
func (l *Linker) refresh() {
	for _, f := range linkFields {
		values := l.record.Values[f.Key]
		for i := range values {
			v := &values[i]
			v.Entity = l.entity(v.Entity.ID).Entity
			if f.Kind != vocab.KindPerson || v.Text == "" {
				v.Text = v.Entity.Label
			}
		}
	}
}

// Keep accepts the last record's changes.
func (l *Linker) Keep() {
	for _, f := range linkFields {
		values := l.record.Values[f.Key]
		for i := range values {
			if id := values[i].Entity.ID; l.before[id] == 0 && l.store.Entity(id) != nil {
				l.borrowed[id] = true
			}
		}
	}
	l.keep()
}

// Undo takes back the last record's changes, so that it uses up no identifier.
func (l *Linker) Undo() {
	l.people = l.peopleBefore
	l.undo()
}

// Committed tells the linker that the store now holds all that was kept. It
// returns how far people have been minted.
func (l *Linker) Committed() Counter {
	clear(l.entities)
	clear(l.keys)
	clear(l.borrowed)
	return l.people
}

// own reports whether the thesis in hand is the only one that links to e.
func (l *Linker) own(e *Entity) bool {
	links := l.before[e.ID]
	return links > 0 && l.store.Citing(e.ID) == links && !l.borrowed[e.ID]
}

// corrects reports whether the record in hand may respell e: it alone links to e,
// and nowhere still spells the name as it is stored.
func (l *Linker) corrects(e *Entity) bool {
	if !l.own(e) || l.entities[e.ID] != nil {
		return false
	}
	if len(e.Spellings) > 0 {
		return false // staff have chosen its name
	}
	return !slices.ContainsFunc(linkFields, func(f vocab.Field) bool {
		return slices.ContainsFunc(l.record.Values[f.Key], func(v vocab.Value) bool {
			return f.Kind == vocab.KindOf(e.ID) && (v.Text == e.Label || f.Kind == vocab.KindPerson && vocab.ParseName(v.Text).String() == e.Label)
		})
	})
}

// revise stores next in place of e if it differs, and returns the one in force.
func (l *Linker) revise(e *Entity, next Entity) *Entity {
	same := e != nil && next.Label == e.Label && next.University == e.University && next.LifeDates == e.LifeDates &&
		len(next.Aliases) == len(e.Aliases) && len(next.Authorities) == len(e.Authorities) && len(next.AdvisesAt) == len(e.AdvisesAt)
	if same {
		return e
	}
	stored := next
	l.put(&stored)
	return &stored
}

// withAuthorities returns e's authorities and those in v that it lacks and no other entity holds.
func (l *Linker) withAuthorities(e *Entity, key vocab.Key, v *vocab.Value) []string {
	all := slices.Clip(e.Authorities)
	kind := vocab.KindOf(e.ID)
	for _, iri := range v.Entity.Authorities {
		lookup := authorityKey(kind, e.Parent, iri)
		if slices.ContainsFunc(all, func(known string) bool { return authorityKey(kind, e.Parent, known) == lookup }) || l.disowns(e, key, v, iri) {
			continue
		}
		if holder := l.find(lookup, func(other *Entity) bool { return other.ID != e.ID }); holder != nil {
			l.report(key, v, vocab.Warning, "authority-taken", "%s already stands for %s (%s), so it is set aside and not linked to %s",
				iri, holder.Label, holder.ID, e.Label)
			l.setAside(key, iri)
			continue
		}
		all = append(all, iri)
	}
	return all
}

// setAside keeps a value for staff that could not be published.
func (l *Linker) setAside(key vocab.Key, value string) {
	l.withhold(string(key)+" (not linked)", []string{value})
}

// dropNameless deals with a link that has no name and matches nothing.
func (l *Linker) dropNameless(key vocab.Key, v *vocab.Value) {
	reference := v.Entity.ID
	if reference == "" && len(v.Entity.Authorities) > 0 {
		reference = v.Entity.Authorities[0]
	}
	l.report(key, v, vocab.Warning, "link-nameless", "%s comes without a name and is not in the store, so it is set aside", reference)
	l.setAside(key, reference)
}

func (l *Linker) report(key vocab.Key, v *vocab.Value, severity vocab.Severity, rule, format string, args ...any) {
	l.problems = append(l.problems, vocab.Problem{Field: key, Column: v.Column, Severity: severity, Rule: rule, Message: fmt.Sprintf(format, args...)})
}

// distinct removes the values that are not linked, or repeat an entity.
func distinct(values []vocab.Value) []vocab.Value {
	seen := make(map[string]bool, len(values))
	return slices.DeleteFunc(values, func(v vocab.Value) bool {
		repeat := seen[v.Entity.ID]
		seen[v.Entity.ID] = true
		return repeat || v.Entity.ID == ""
	})
}
