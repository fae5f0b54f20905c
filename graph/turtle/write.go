package turtle

import (
	"io"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/internal/sink"
)

// Writer writes one document as a stream. It buffers, so call [Writer.Close].
type Writer struct{ sink *sink.Sink }

// NewWriter returns a writer of Turtle. It keeps the order of the triples, and
// groups neighbours that share a subject or a predicate.
//
// It declares all the prefixes at the top, except those that are malformed or
// repeat an earlier name.
func NewWriter(w io.Writer, prefixes []graph.Prefix) *Writer {
	e := &turtleEncoder{names: newNames(prefixes)}
	for i := range prefixes {
		e.names.used[i] = true
	}
	head := e.names.appendDeclarations(nil)
	e.separate = len(head) > 0
	return &Writer{sink.New(w, head, e)}
}

// NewNTriplesWriter returns a writer of canonical N-Triples. ASCII control
// characters are escaped as RDF 1.2 asks, which RDF 1.1 readers accept.
// Language tags keep their letter case.
func NewNTriplesWriter(w io.Writer) *Writer {
	return &Writer{sink.New(w, nil, ntriplesEncoder{})}
}

// Write adds triples to the document. If some are not RDF, it writes the others,
// returns an error about the first, and remains usable.
func (w *Writer) Write(triples ...graph.Triple) error { return w.sink.Write(triples) }

// Close ends the last statement and flushes. It leaves the underlying writer open.
func (w *Writer) Close() error { return w.sink.Close() }

// Append appends a whole Turtle document to dst, laid out as by [NewWriter] but
// declaring only the prefixes that it uses. A comment at the end accounts for
// each triple that is not RDF.
func Append(dst []byte, triples []graph.Triple, prefixes []graph.Prefix) []byte {
	e := turtleEncoder{names: newNames(prefixes)}
	start := len(dst)
	var notes []byte
	for i := range triples {
		var fault string
		dst, fault = e.AppendTriple(dst, &triples[i])
		notes = appendFault(notes, fault)
	}
	dst = append(e.AppendEnd(dst), notes...)
	var room [2048]byte
	head := e.names.appendDeclarations(room[:0])
	if len(head) == 0 {
		return dst
	}
	return sink.Insert(dst, start, append(head, '\n'))
}

// AppendNTriples appends triples to dst as [NewNTriplesWriter] would write
// them. A comment stands in for each triple that is not RDF.
func AppendNTriples(dst []byte, triples []graph.Triple) []byte {
	for i := range triples {
		dst = appendFault(ntriplesEncoder{}.AppendTriple(dst, &triples[i]))
	}
	return dst
}

func appendFault(dst []byte, fault string) []byte {
	if fault == "" {
		return dst
	}
	return append(dst, "# A triple was left out: "+fault+".\n"...)
}
