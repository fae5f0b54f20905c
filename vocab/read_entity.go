package vocab

import (
	"strings"

	"example.org/etdgraph/graph"
)

// ReadEntity is the inverse of [Entity.AppendTriples]: it returns what triples
// that share one subject say about that entity.
func ReadEntity(triples []graph.Triple) Entity {
	var e Entity
	for _, t := range triples {
		switch t.Predicate {
		case schemaName, skosPrefLabel:
			if e.Label == "" {
				e.Label = t.Object.Value()
			}
		case schemaAlternateName, skosAltLabel:
			e.Aliases = append(e.Aliases, t.Object.Value())
		case schemaSameAs, skosExactMatch:
			e.Authorities = append(e.Authorities, t.Object.Value())
		case schemaParent:
			_, e.Parent, _ = splitURI(t.Object)
		case rdfType:
			e.University = e.University || t.Object == schemaUniversity
		}
	}
	if len(triples) > 0 {
		_, e.ID, _ = splitURI(triples[0].Subject)
	}
	return e
}

// splitURI takes apart the URI of a thesis or entity at any site.
func splitURI(t graph.Term) (base, id string, ok bool) {
	if t.Kind() != graph.KindIRI {
		return "", "", false
	}
	uri := t.Value()
	for at := 0; ; at++ {
		i := strings.Index(uri[at:], "/id/")
		if i < 0 {
			return "", "", false
		}
		at += i
		if id := uri[at+len("/id/"):]; KindOf(id) != 0 {
			return uri[:at], id, true
		}
	}
}
