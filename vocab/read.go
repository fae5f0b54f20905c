package vocab

import (
	"slices"
	"strings"

	"example.org/etdgraph/graph"
)

// premisPage is the address that CSU's model prints for premis:ContentLocation.
const premisPage = "http://id.loc.gov/ontologies/premis.html#c_ContentLocation"

// places finds a field's place in the table by its predicate.
var places = func() map[string]int {
	m := map[string]int{premisPage: placeOf(URL)}
	for i, f := range table {
		m[f.Predicate.Value()] = i
		if !f.Also.IsZero() {
			m[f.Also.Value()] = i
		}
	}
	return m
}()

var identifierPlace, titlePlace = placeOf(Identifier), placeOf(Title)

func placeOf(key Key) int {
	return slices.IndexFunc(table[:], func(f Field) bool { return f.Key == key })
}

// ReadRecord is the inverse of [Record.AppendTriples]. It returns the record of
// a thesis from a graph, of which about gives the triples that have a subject.
//
// The graph may come from any site. Plain names in place of links are read too,
// and a statement that fits no field becomes unmapped input.
func ReadRecord(thesis graph.Term, about func(subject graph.Term) []graph.Triple) Record {
	return new(RecordReader).Read(thesis, about)
}

// RecordReader reads one record after another into the same memory. The zero
// RecordReader is ready to use.
type RecordReader struct {
	byKey  map[Key][]Value
	values []Value
}

// Read is like [ReadRecord], but the record's map and slices last only until the next call.
func (r *RecordReader) Read(thesis graph.Term, about func(subject graph.Term) []graph.Triple) Record {
	rd := reading{about: about, own: about(thesis)}
	rd.room = r.room(rd.own)
	if base, id, ok := splitURI(thesis); ok && KindOf(id) == KindIdentifier {
		rd.prefix = thesis.Value()[:len(base)+len("/id/")]
		rd.next(identifierPlace).Text = id
	}
	names, contributions := make([]graph.Term, 0, 1), make([]graph.Term, 0, 8)
	var unmapped []graph.Term
	for i := range rd.own {
		t := &rd.own[i]
		switch place, isField := places[t.Predicate.Value()]; {
		case isField:
			rd.add(place, t)
		case t.Predicate == rdfType:
		case t.Predicate == schemaName:
			names = append(names, t.Object)
		case t.Predicate == bfContribution:
			contributions = append(contributions, t.Object)
		case t.Predicate == etdUnmapped:
			unmapped = append(unmapped, t.Object)
		default:
			rd.keep(t.Predicate.Value(), t.Object.Value())
		}
	}
	rd.readNames(names)
	rd.readContributions(contributions)
	rd.readUnmapped(unmapped)
	return Record{Values: r.keyed(&rd.fields), Unmapped: rd.unmapped}
}

// room returns zero values, about as many as a thesis's triples will give.
func (r *RecordReader) room(own []graph.Triple) []Value {
	size := len(own)
	for i := range own {
		if p := own[i].Predicate.Value(); p == bf+"contribution" || p == graph.RDF+"type" || p == etd+"unmapped" {
			size--
		}
	}
	if size > len(r.values) {
		r.values = make([]Value, size)
	} else {
		clear(r.values[:size])
	}
	return r.values[:size]
}

// keyed returns the fields that have values, or nil if none has.
func (r *RecordReader) keyed(fields *[len(table)][]Value) map[Key][]Value {
	count := 0
	for i := range fields {
		count += min(len(fields[i]), 1)
	}
	if count == 0 {
		return nil
	}
	if clear(r.byKey); r.byKey == nil {
		r.byKey = make(map[Key][]Value, count)
	}
	for i := range fields {
		if len(fields[i]) > 0 {
			// Clipped, so that adding to one field cannot overwrite the next.
			r.byKey[table[i].Key] = slices.Clip(fields[i])
		}
	}
	return r.byKey
}

// reading is a record while it is read.
type reading struct {
	about  func(graph.Term) []graph.Triple
	own    []graph.Triple
	prefix string // what the URIs of the thesis's own site start with, if it is a site like ours

	fields   [len(table)][]Value
	unmapped []Unmapped
	// A field whose values come together, as stored ones do, takes a run of room.
	// The last run ends at used, and is that of the field at the place last.
	room       []Value
	used, last int
}

// next adds a zero value to the field at a place.
func (rd *reading) next(place int) *Value {
	n := len(rd.fields[place])
	if rd.used < len(rd.room) && (n == 0 || place == rd.last) {
		rd.used, rd.last = rd.used+1, place
		rd.fields[place] = rd.room[rd.used-n-1 : rd.used : rd.used]
	} else {
		rd.fields[place] = append(rd.fields[place], Value{})
	}
	return &rd.fields[place][n]
}

func (rd *reading) keep(name, text string) {
	rd.unmapped = append(rd.unmapped, Unmapped{Name: name, Text: text})
}

// ownID returns the ID of a resource at the thesis's own site, or "".
func (rd *reading) ownID(t graph.Term) string {
	id, ok := strings.CutPrefix(t.Value(), rd.prefix)
	if !ok || rd.prefix == "" || t.Kind() != graph.KindIRI || KindOf(id) == 0 {
		return ""
	}
	return id
}

// entityID is like ownID for the object of a link. A thesis with no address
// belongs to no site yet, so it may link to the entities of any.
func (rd *reading) entityID(t *graph.Triple) string {
	if rd.prefix == "" && (t.Subject.Kind() == graph.KindBlank || !strings.Contains(t.Subject.Value(), ":")) {
		_, id, _ := splitURI(t.Object)
		return id
	}
	return rd.ownID(t.Object)
}

func (rd *reading) add(place int, t *graph.Triple) {
	f := &table[place]
	if f.Kind != KindIdentifier && f.Also.IsZero() {
		rd.readValue(rd.next(place), f, t)
		return
	}
	// The identifier is also in the URI, and a field with two predicates is written twice.
	var v Value
	rd.readValue(&v, f, t)
	if !slices.ContainsFunc(rd.fields[place], func(w Value) bool { return w.Text == v.Text && w.Entity.ID == v.Entity.ID }) {
		*rd.next(place) = v
	}
}

// readValue fills in a zero value from the object of a triple.
func (rd *reading) readValue(v *Value, f *Field, t *graph.Triple) {
	switch text := t.Object.Value(); {
	case f.Kind.IsLink() && t.Object.Kind() != graph.KindLiteral:
		if triples := rd.about(t.Object); len(triples) > 0 {
			v.Entity = ReadEntity(triples)
			v.Text = v.Entity.Label
		}
		if isIRI := t.Object.Kind() == graph.KindIRI; isIRI && KindOf(text) == f.Kind {
			v.Entity.ID = text
		} else if v.Entity.ID = rd.entityID(t); isIRI && v.Entity.ID == "" {
			v.Entity.Authorities = append(v.Entity.Authorities, text)
		}
	case f.Kind == KindIRIOrText:
		v.Text, v.Entity.ID = text, rd.ownID(t.Object)
	case f.Kind == KindDCMIType:
		v.Text = strings.TrimPrefix(text, dcmitype)
	case f.Tagged:
		v.Text, v.Lang = text, t.Object.Lang()
	default:
		v.Text = text
	}
}

// readNames puts the main title first. Names stand in for missing titles.
func (rd *reading) readNames(names []graph.Term) {
	titles := rd.fields[titlePlace]
	for n, name := range names {
		switch i := slices.IndexFunc(titles, func(v Value) bool { return v.Text == name.Value() }); {
		case len(titles) == 0:
			*rd.next(titlePlace) = Value{Text: name.Value(), Lang: name.Lang()}
		case i > 0 && n == 0:
			main := titles[i]
			copy(titles[1:i+1], titles[:i])
			titles[0] = main
		case i < 0 && (n > 0 || rd.prefix == ""):
			// Our own name only repeats a title, so one that differs is left over from an edit.
			rd.keep(schemaName.Value(), name.Value())
		}
	}
}
