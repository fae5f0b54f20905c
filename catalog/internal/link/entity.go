// Package link decides which person, organisation or concept each name in a
// record stands for, and mints those that are new.
package link

import (
	"strings"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

// Entity is an entity as it is stored: what is published, and what only
// matching needs. A stored Entity is never modified.
type Entity struct {
	vocab.Entity
	// AdvisesAt lists the IDs of the institutions where a person has advised or
	// sat on a committee. An empty ID stands for theses that name no institution.
	AdvisesAt []string
	// LifeDates are the years that a catalogue heading gave for a person.
	LifeDates string
	// Spellings are the labels that staff have replaced, by a merge or an edit.
	Spellings []string
	// Disowned are the authorities that staff have taken off it.
	Disowned []string
	// MergedInto is the ID of the entity that now stands for this one, or "".
	MergedInto string
	// Erased marks a person of whom a purge has left only the identifier.
	Erased bool
}

var (
	advisesAt     = graph.IRI(vocab.Namespace + "advisesAt")
	lifeDates     = graph.IRI(vocab.Namespace + "lifeDates")
	spelling      = graph.IRI(vocab.Namespace + "spelling")
	disowned      = graph.IRI(vocab.Namespace + "disowned")
	mergedInto    = graph.IRI(vocab.Namespace + "mergedInto")
	erased        = graph.IRI(vocab.Namespace + "erased")
	noInstitution = graph.IRI(graph.RDF + "nil")
)

// Triples returns the entity's stored form.
func (e *Entity) Triples() []graph.Triple {
	triples := e.AppendTriples(make([]graph.Triple, 0, 8), "")
	add := func(predicate, object graph.Term) {
		triples = append(triples, graph.Triple{Subject: triples[0].Subject, Predicate: predicate, Object: object})
	}
	for _, id := range e.AdvisesAt {
		institution := noInstitution
		if id != "" {
			institution = graph.IRI(vocab.URI("", id))
		}
		add(advisesAt, institution)
	}
	if e.LifeDates != "" {
		add(lifeDates, graph.String(e.LifeDates))
	}
	for _, name := range e.Spellings {
		add(spelling, graph.String(name))
	}
	for _, iri := range e.Disowned {
		add(disowned, graph.IRI(iri))
	}
	if e.MergedInto != "" {
		add(mergedInto, graph.IRI(vocab.URI("", e.MergedInto)))
	}
	if e.Erased {
		add(erased, graph.Typed("true", graph.XSD+"boolean"))
	}
	return triples
}

// ReadEntity is the inverse of Triples.
func ReadEntity(triples []graph.Triple) *Entity {
	e := &Entity{Entity: vocab.ReadEntity(triples)}
	for _, t := range triples {
		switch {
		case t.Predicate == advisesAt && t.Object == noInstitution:
			e.AdvisesAt = append(e.AdvisesAt, "")
		case t.Predicate == advisesAt:
			e.AdvisesAt = append(e.AdvisesAt, strings.TrimPrefix(t.Object.Value(), vocab.URI("", "")))
		case t.Predicate == lifeDates:
			e.LifeDates = t.Object.Value()
		case t.Predicate == spelling:
			e.Spellings = append(e.Spellings, t.Object.Value())
		case t.Predicate == disowned:
			e.Disowned = append(e.Disowned, t.Object.Value())
		case t.Predicate == mergedInto:
			e.MergedInto = strings.TrimPrefix(t.Object.Value(), vocab.URI("", ""))
		case t.Predicate == erased:
			e.Erased = true
		}
	}
	return e
}

// Keys returns what the entity is looked up by.
func (e *Entity) Keys() []string {
	kind := vocab.KindOf(e.ID)
	var keys []string
	for _, iri := range e.Authorities {
		keys = append(keys, authorityKey(kind, e.Parent, iri))
	}
	if kind != vocab.KindPerson {
		keys = append(keys, nameKey(kind, e.Parent, e.Label))
		for _, alias := range e.Aliases {
			keys = append(keys, nameKey(kind, e.Parent, alias))
		}
	}
	for _, institution := range e.AdvisesAt {
		keys = append(keys, nameKey(kind, institution, e.Label), initialKey(institution, vocab.ParseName(e.Label)))
		for _, name := range e.Spellings {
			keys = append(keys, nameKey(kind, institution, name))
		}
	}
	return keys
}

func authorityKey(kind vocab.Kind, scope, iri string) string {
	_, rest, _ := strings.Cut(iri, ":") // http and https name the same authority
	return "a" + string(rune(kind)) + scope + " " + strings.TrimSuffix(rest, "/")
}

// nameKey is the key of a name within a scope: an organisation's parent, or an advisor's institution.
func nameKey(kind vocab.Kind, scope, name string) string {
	folded := text.Fold(name)
	if kind == vocab.KindDegree {
		folded = strings.ReplaceAll(folded, " ", "") // Ph.D., Ph. D. and PhD
	}
	return "n" + string(rune(kind)) + scope + " " + folded
}

// initialKey is shared by the advisors whose names might be one person's.
func initialKey(institution string, name vocab.Name) string {
	key := "i" + institution + " " + text.Fold(name.Family)
	for _, initial := range text.Fold(name.Given) {
		return key + " " + string(initial)
	}
	return key
}

// conflict reports whether one authority gives the two sides different identifiers.
func conflict(mine, theirs []string) bool {
	differ := false
	for _, a := range mine {
		for _, b := range theirs {
			ka, kb := authorityKey(0, "", a), authorityKey(0, "", b)
			if ka == kb {
				return false
			}
			differ = differ || ka[:strings.LastIndex(ka, "/")+1] == kb[:strings.LastIndex(kb, "/")+1]
		}
	}
	return differ
}
