package turtle

import (
	"strings"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/internal/byteset"
	"example.org/etdgraph/graph/internal/lexical"
)

type turtleEncoder struct {
	names     names
	subject   graph.Term // of the open statement
	predicate string
	separate  bool // whether a blank line goes before the next subject
}

func (e *turtleEncoder) AppendTriple(dst []byte, t *graph.Triple) ([]byte, string) {
	if fault := lexical.Fault(t); fault != "" {
		return dst, fault
	}
	switch predicate := t.Predicate.Value(); {
	case t.Subject.Value() != e.subject.Value() || t.Subject.Kind() != e.subject.Kind():
		if dst = e.AppendEnd(dst); e.separate {
			dst = append(dst, '\n')
		}
		e.subject, e.separate = t.Subject, true
		dst = e.appendVerb(append(e.appendTerm(dst, &t.Subject), "\n    "...), predicate)
	case predicate != e.predicate:
		dst = e.appendVerb(append(dst, " ;\n    "...), predicate)
	case predicate == graph.RDF+"type":
		dst = append(dst, ", "...)
	default:
		dst = append(dst, ",\n        "...)
	}
	return e.appendTerm(dst, &t.Object), ""
}

func (e *turtleEncoder) AppendEnd(dst []byte) []byte {
	if e.subject.IsZero() {
		return dst
	}
	return append(dst, " .\n"...)
}

func (e *turtleEncoder) appendVerb(dst []byte, predicate string) []byte {
	if e.predicate = predicate; predicate == graph.RDF+"type" {
		return append(dst, "a "...)
	}
	return append(e.names.appendIRI(dst, predicate), ' ')
}

func (e *turtleEncoder) appendTerm(dst []byte, t *graph.Term) []byte {
	value := t.Value()
	switch {
	case t.Kind() == graph.KindLiteral && isBare(value, t.Datatype()):
		return append(dst, value...)
	case t.Kind() == graph.KindLiteral && strings.IndexByte(value, '\n') >= 0:
		return appendQualifier(appendString(dst, value, `"""`), t, &e.names)
	}
	return appendTerm(dst, t, &e.names)
}

// isBare reports whether a literal can go without quotes. Only canonical forms
// do, because some readers normalise a bare 007 or +7.
func isBare(text, datatype string) bool {
	switch datatype {
	case graph.XSD + "boolean":
		return isBoolean(text)
	case graph.XSD + "integer":
		digits := strings.TrimPrefix(text, "-")
		return text == "0" || digits != "" && digits[0] != '0' && byteset.Span(lexical.Digits, digits) == len(digits)
	}
	return false
}

type ntriplesEncoder struct{}

func (ntriplesEncoder) AppendTriple(dst []byte, t *graph.Triple) ([]byte, string) {
	if fault := lexical.Fault(t); fault != "" {
		return dst, fault
	}
	var none names
	dst = append(appendTerm(dst, &t.Subject, &none), ' ')
	dst = append(appendTerm(dst, &t.Predicate, &none), ' ')
	return append(appendTerm(dst, &t.Object, &none), " .\n"...), ""
}

func (ntriplesEncoder) AppendEnd(dst []byte) []byte { return dst }

// appendTerm appends t in the form that the two syntaxes share.
func appendTerm(dst []byte, t *graph.Term, n *names) []byte {
	switch t.Kind() {
	case graph.KindIRI:
		return n.appendIRI(dst, t.Value())
	case graph.KindBlank:
		return lexical.AppendLabel(append(dst, "_:"...), t.Value())
	}
	return appendQualifier(appendString(dst, t.Value(), `"`), t, n)
}

func appendQualifier(dst []byte, literal *graph.Term, n *names) []byte {
	if lang := literal.Lang(); lang != "" {
		return append(append(dst, '@'), lang...)
	}
	if datatype := literal.Datatype(); datatype != graph.XSD+"string" {
		return n.appendIRI(append(dst, "^^"...), datatype)
	}
	return dst
}
