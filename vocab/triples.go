package vocab

import (
	"slices"
	"strconv"
	"strings"

	"example.org/etdgraph/graph"
)

// relators gives, at the place of each field of people, the MARC relator code that names their contributions.
var relators = func() (codes [len(table)]string) {
	codes[placeOf(Creator)], codes[placeOf(Advisor)], codes[placeOf(Contributor)] = "aut", "ths", "ctb"
	return codes
}()

// AppendTriples appends the triples of a stored record: those of the thesis,
// then those of its contributions and unmapped input. It appends whatever r
// holds, private fields included, and nothing about the entities that r links to.
func (r Record) AppendTriples(dst []graph.Triple, base string) []graph.Triple {
	dst, _ = r.appendTriples(dst, base, make([]link, 0, usualLinks))
	return dst
}

// link is a value that stands for an entity.
type link struct {
	*Value
	uri string
	// relator is empty unless the entity is a person.
	relator string
}

// usualLinks is more than most records have, so that their list needs no allocation.
const usualLinks = 24

// appendTriples also appends the record's links, in field order.
func (r Record) appendTriples(dst []graph.Triple, base string, links []link) ([]graph.Triple, []link) {
	uris := uriMaker{base: base}
	thesis := graph.IRI(uris.of(r.Text(Identifier)))
	dst = appendThesisHeading(dst, thesis, r.Text(Title))
	for i, left := 0, len(r.Values); i < len(table) && left > 0; i++ {
		f := &table[i]
		values := r.Values[f.Key]
		if len(values) == 0 {
			continue
		}
		left--
		first := len(dst)
		for j := range values {
			object := f.object(&values[j], &uris)
			dst = appendTriple(dst, thesis, f.Predicate, object)
			if f.Kind.IsLink() {
				links = append(links, link{&values[j], object.Value(), relators[i]})
			}
		}
		if !f.Also.IsZero() {
			for j := range values {
				dst = appendTriple(dst, thesis, f.Also, dst[first+j].Object)
			}
		}
	}
	return r.appendNodes(dst, thesis, links, &uris), links
}

// appendNodes appends the thesis's links to its contributions and unmapped input, then their triples.
func (r Record) appendNodes(dst []graph.Triple, thesis graph.Term, links []link, uris *uriMaker) []graph.Triple {
	people := make([]link, 0, usualLinks)
	for _, l := range links {
		if l.relator != "" {
			people = append(people, l)
		}
	}
	slices.SortStableFunc(people, func(a, b link) int { return a.Position - b.Position })

	first := len(dst)
	for _, p := range people {
		dst = appendTriple(dst, thesis, bfContribution, graph.IRI(uris.join(thesis.Value(), "#", p.relator, "-", p.Entity.ID)))
	}
	for i := range r.Unmapped {
		dst = appendTriple(dst, thesis, etdUnmapped, graph.IRI(uris.join(thesis.Value(), "#unmapped-", strconv.Itoa(i+1))))
	}
	for i, p := range people {
		node := dst[first+i].Object
		dst = appendTriple(dst, node, bfAgent, graph.IRI(p.uri))
		dst = appendTriple(dst, node, schemaPosition, graph.Typed(strconv.Itoa(p.Position), graph.XSD+"integer"))
		if p.Role != "" {
			dst = appendTriple(dst, node, schemaRoleName, graph.String(p.Role))
		}
		if p.Text != p.Entity.Label {
			dst = appendTriple(dst, node, schemaName, graph.String(p.Text))
		}
	}
	for i, u := range r.Unmapped {
		node := dst[first+len(people)+i].Object
		dst = appendTriple(dst, node, etdSourceName, graph.String(u.Name))
		dst = appendTriple(dst, node, rdfValue, graph.String(u.Text))
	}
	return dst
}

// appendTriple fills the triple in where it lies, which is quicker than copying one there.
func appendTriple(dst []graph.Triple, subject, predicate, object graph.Term) []graph.Triple {
	dst = slices.Grow(dst, 1)[:len(dst)+1]
	t := &dst[len(dst)-1]
	t.Subject, t.Predicate, t.Object = subject, predicate, object
	return dst
}

func appendThesisHeading(dst []graph.Triple, thesis graph.Term, title string) []graph.Triple {
	dst = appendTriple(dst, thesis, rdfType, biboThesis)
	dst = appendTriple(dst, thesis, rdfType, schemaThesis)
	if title != "" {
		dst = appendTriple(dst, thesis, schemaName, graph.String(title))
	}
	return dst
}

// uriMaker makes the many short URIs of a record in few allocations.
type uriMaker struct {
	base  string
	block strings.Builder
}

// of is [URI] at the maker's base.
func (m *uriMaker) of(id string) string { return m.join(m.base, "/id/", id) }

func (m *uriMaker) join(parts ...string) string {
	const blockSize = 512
	size := 0
	for _, part := range parts {
		size += len(part)
	}
	if size > m.block.Cap()-m.block.Len() {
		m.block.Reset()
		m.block.Grow(max(size, blockSize))
	}
	for _, part := range parts {
		m.block.WriteString(part)
	}
	return m.block.String()[m.block.Len()-size:]
}

// object returns the term for one of f's values.
func (f *Field) object(v *Value, uris *uriMaker) graph.Term {
	switch {
	case f.Kind.IsLink(), f.Kind == KindIRIOrText && v.Entity.ID != "":
		return graph.IRI(uris.of(v.Entity.ID))
	case f.Kind == KindIRI, f.Kind == KindIRIOrText && IsLink(v.Text):
		return graph.IRI(v.Text)
	case f.Kind == KindDCMIType:
		return graph.IRI(uris.join(dcmitype, v.Text))
	case f.Kind == KindBoolean:
		return graph.Typed(v.Text, graph.XSD+"boolean")
	case f.Kind == KindDate:
		return graph.Typed(v.Text, dateType(v.Text))
	}
	return graph.LangString(v.Text, v.Lang)
}

func dateType(date string) string {
	switch len(date) {
	case len("2006"):
		return graph.XSD + "gYear"
	case len("2006-01"):
		return graph.XSD + "gYearMonth"
	}
	return graph.XSD + "date"
}
