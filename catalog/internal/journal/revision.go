package journal

import (
	"slices"
	"sync"

	"example.org/etdgraph/catalog/internal/wire"
	"example.org/etdgraph/graph"
)

// Revision is the whole state of one resource as a commit left it.
type Revision struct {
	// ID is the part of the resource's URI after "/id/".
	ID string
	// Previous is the sequence number of the resource's last revision, or 0.
	Previous uint64
	// Triples hold no blank nodes, and our own IRIs are relative to the base URL.
	Triples []graph.Triple
}

// spareTriples holds the room of revisions that have been released.
var spareTriples = sync.Pool{New: func() any { return &[]graph.Triple{} }}

// Release lets a later read use the room of the revision's triples, so nothing may
// hold their slice. Their text stays as it is. A revision need not be released.
func (rev Revision) Release() {
	const most = 512
	if triples := rev.Triples; cap(triples) <= most {
		spareTriples.Put(&triples)
	}
}

// A stored term starts with one of these codes.
const (
	codeSameSubject = iota
	codeIRI
	codeString
	codeLangString
	codeTyped
	codeDictionary // plus the IRI's place in the dictionary
)

func (rev Revision) encode(w *wire.Writer) {
	w.String(rev.ID)
	w.Uint(rev.Previous)
	w.Count(len(rev.Triples))
	var subject graph.Term
	for i := range rev.Triples {
		t := &rev.Triples[i]
		if t.Subject == subject {
			w.Uint(codeSameSubject)
		} else {
			subject = t.Subject
			encodeIRI(w, subject.Value())
		}
		encodeIRI(w, t.Predicate.Value())
		encodeObject(w, t.Object)
	}
}

func encodeIRI(w *wire.Writer, iri string) {
	if place, ok := dictionaryPlace[iri]; ok {
		w.Uint(codeDictionary + place)
		return
	}
	w.Uint(codeIRI)
	w.String(iri)
}

func encodeObject(w *wire.Writer, t graph.Term) {
	switch {
	case t.Kind() != graph.KindLiteral:
		encodeIRI(w, t.Value())
		return
	case t.Lang() != "":
		w.Uint(codeLangString)
		w.String(t.Lang())
	case t.Datatype() == graph.XSD+"string":
		w.Uint(codeString)
	default:
		w.Uint(codeTyped)
		encodeIRI(w, t.Datatype())
	}
	w.String(t.Value())
}

func decodePlain(data []byte) (Revision, error) {
	r := wire.NewReader(data)
	rev := Revision{ID: r.String(), Previous: r.Uint()}
	count := r.Count()
	rev.Triples = slices.Grow((*spareTriples.Get().(*[]graph.Triple))[:0], count)[:count]
	var subject graph.Term
	for i := range rev.Triples {
		if code := r.Uint(); code != codeSameSubject || i == 0 {
			subject = graph.IRI(decodeIRI(r, code))
		}
		t := &rev.Triples[i]
		t.Subject = subject
		t.Predicate = graph.IRI(decodeIRI(r, r.Uint()))
		t.Object = decodeObject(r)
	}
	return rev, r.Err()
}

func decodeIRI(r *wire.Reader, code uint64) string {
	switch {
	case code == codeIRI:
		return r.String()
	case code >= codeDictionary && code-codeDictionary < uint64(len(dictionary)):
		return dictionary[code-codeDictionary]
	}
	r.Fail()
	return ""
}

func decodeObject(r *wire.Reader) graph.Term {
	switch code := r.Uint(); code {
	case codeString:
		return graph.String(r.String())
	case codeLangString:
		lang := r.String()
		return graph.LangString(r.String(), lang)
	case codeTyped:
		datatype := decodeIRI(r, r.Uint())
		return graph.Typed(r.String(), datatype)
	default:
		return graph.IRI(decodeIRI(r, code))
	}
}
