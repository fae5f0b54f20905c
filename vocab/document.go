package vocab

import (
	"slices"
	"time"

	"example.org/etdgraph/graph"
)

// Document is what is published about one thesis or one entity.
type Document struct {
	// ID is the part of the resource's URI after "/id/".
	ID string
	// Modified is when anything in the document last changed.
	Modified time.Time
	// Record describes a thesis. It is empty for an entity.
	Record Record
	// Entity describes a person, organisation or concept. It is empty for a thesis.
	Entity Entity
	// Ancestors are the organisations that Entity is part of, nearest first.
	Ancestors []Entity
	// Children are the organisations that are directly part of Entity.
	Children []Entity
	// Citations is one page of the theses that link to Entity, grouped by field.
	Citations []Citation
	// Cited counts, for each field, the theses that link to Entity on all pages.
	Cited map[Key]int
}

// Citation is a thesis in a list.
type Citation struct {
	// Field is the field by which the thesis links to the listing entity, if there is one.
	Field Key
	ID    string
	Title string
	// Lang is the language tag of the title.
	Lang    string
	Authors []Entity
	// Year is 0 if the thesis has no date.
	Year int
}

// IsThesis reports whether d is about a thesis.
func (d Document) IsThesis() bool { return KindOf(d.ID) == KindIdentifier }

// Triples returns the resource's own triples, then the classes and label of
// what it links to and of the theses that it lists. Triples of one subject are
// adjacent, and none is repeated.
func (d Document) Triples(base string) []graph.Triple {
	return d.AppendTriples(make([]graph.Triple, 0, 64), base)
}

// AppendTriples appends what [Document.Triples] returns.
func (d Document) AppendTriples(dst []graph.Triple, base string) []graph.Triple {
	if d.IsThesis() {
		triples, links := d.Record.appendTriples(dst, base, make([]link, 0, usualLinks))
		var seen idSet
		for _, l := range links {
			if seen.add(l.Entity.ID) {
				triples = l.Entity.appendHeading(triples, graph.IRI(l.uri))
			}
		}
		return triples
	}

	self := graph.IRI(URI(base, d.ID))
	triples := d.Entity.AppendTriples(dst, base)
	if len(d.Ancestors) > 0 {
		triples = d.Ancestors[0].appendHeading(triples, graph.IRI(URI(base, d.Ancestors[0].ID)))
	}
	for _, child := range d.Children {
		subject := graph.IRI(URI(base, child.ID))
		triples = append(child.appendHeading(triples, subject), graph.Triple{Subject: subject, Predicate: schemaParent, Object: self})
	}
	fields := make(map[string][]Key, len(d.Citations))
	for _, c := range d.Citations {
		fields[c.ID] = append(fields[c.ID], c.Field)
	}
	for _, c := range d.Citations {
		if fields[c.ID] == nil {
			continue
		}
		thesis := graph.IRI(URI(base, c.ID))
		triples = appendThesisHeading(triples, thesis, c.Title)
		for _, key := range fields[c.ID] {
			triples = append(triples, graph.Triple{Subject: thesis, Predicate: byKey[key].Predicate, Object: self})
		}
		delete(fields, c.ID)
	}
	return triples
}

// Entities returns each entity that a stored record links to once, in field order.
func (r Record) Entities() []Entity {
	var entities []Entity
	var seen idSet
	for i := range table {
		if !table[i].Kind.IsLink() {
			continue
		}
		values := r.Values[table[i].Key]
		for j := range values {
			if e := &values[j].Entity; seen.add(e.ID) {
				entities = append(entities, *e)
			}
		}
	}
	return entities
}

// idSet is a list while it is short, since that is searched faster than a map is filled.
type idSet struct {
	few   [usualLinks]string
	count int
	rest  map[string]bool
}

// add reports whether id is new to the set.
func (s *idSet) add(id string) bool {
	switch {
	case slices.Contains(s.few[:s.count], id) || s.rest[id]:
		return false
	case s.count < len(s.few):
		s.few[s.count] = id
		s.count++
	case s.rest == nil:
		s.rest = map[string]bool{id: true}
	default:
		s.rest[id] = true
	}
	return true
}
