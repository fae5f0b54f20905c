package vocab

import (
	"strings"

	"example.org/etdgraph/graph"
)

// Entity is a person, organisation or concept that theses link to.
type Entity struct {
	// ID is the part of the URI after "/id/": "P10000001",
	// "org/example-university/physics", "topic/mosses", "degree/master-of-arts" or "level/masters".
	ID string
	// Label is the entity's own name; a person's is "Family, Given".
	Label string
	// Aliases are other names of an organisation or concept.
	Aliases []string
	// Authorities are IRIs that stand for the same thing elsewhere: ORCID, LCNAF, ROR, LCSH.
	Authorities []string
	// Parent is the ID of the organisation that this one is part of.
	Parent string
	// University marks an organisation that grants degrees.
	University bool
}

// KindOf returns what an ID names: [KindIdentifier] for a thesis, the kind of
// link for an entity, and 0 if id is not well formed.
func KindOf(id string) Kind {
	if len(id) == 9 && allDigits(id[1:]) {
		switch id[0] {
		case 'D':
			return KindIdentifier
		case 'P':
			return KindPerson
		}
	}
	prefix, slug, _ := strings.Cut(id, "/")
	if slug == "" {
		return 0
	}
	switch prefix {
	case "org":
		return KindOrganization
	case "topic":
		return KindTopic
	case "degree":
		return KindDegree
	case "level":
		return KindLevel
	}
	return 0
}

// URI returns the URI of a thesis or entity at a site. The base URL has no
// final slash; an empty one gives the relative form that is stored.
func URI(base, id string) string { return base + "/id/" + id }

// AppendTriples appends all that is known of e.
func (e Entity) AppendTriples(dst []graph.Triple, base string) []graph.Triple {
	subject := graph.IRI(URI(base, e.ID))
	dst = e.appendHeading(dst, subject)
	add := func(predicate, object graph.Term) {
		dst = append(dst, graph.Triple{Subject: subject, Predicate: predicate, Object: object})
	}
	alias, authority := skosAltLabel, skosExactMatch
	kind := KindOf(e.ID)
	if kind == KindPerson || kind == KindOrganization {
		alias, authority = schemaAlternateName, schemaSameAs
	}
	if kind == KindPerson {
		add(dctermsIdentifier, graph.String(e.ID))
		if name := ParseName(e.Label); name.Given != "" {
			add(schemaFamilyName, graph.String(name.Family))
			add(schemaGivenName, graph.String(name.Given))
		}
	}
	for _, name := range e.Aliases {
		add(alias, graph.String(name))
	}
	if e.Parent != "" {
		add(schemaParent, graph.IRI(URI(base, e.Parent)))
	}
	for _, iri := range e.Authorities {
		add(authority, graph.IRI(iri))
	}
	return dst
}

// appendHeading appends the classes and label that a document gives for what it links to.
func (e *Entity) appendHeading(dst []graph.Triple, subject graph.Term) []graph.Triple {
	class, label := skosConcept, skosPrefLabel
	kind := KindOf(e.ID)
	switch {
	case kind == KindPerson:
		class, label = schemaPerson, schemaName
	case kind == KindOrganization && e.University:
		class, label = schemaUniversity, schemaName
	case kind == KindOrganization:
		class, label = schemaOrganization, schemaName
	}
	dst = appendTriple(dst, subject, rdfType, class)
	if kind == KindDegree {
		dst = appendTriple(dst, subject, rdfType, biboThesisDegree)
	}
	return appendTriple(dst, subject, label, graph.String(e.Label))
}
