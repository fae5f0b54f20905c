package jsonld

import (
	"slices"
	"strconv"
	"strings"

	"example.org/etdgraph/graph"
)

// maxNesting bounds the embedding of nodes. What lies deeper is included instead.
const maxNesting = 16

// Append appends a document that holds exactly the given triples, framed at
// root. It links the context at contextURL, or inlines it if that is empty.
//
// Keys and values keep the order of the triples. A linked node is embedded in
// full the first time, and with its types and literals every later time. A link
// to root is written under the reverse term of its predicate, if there is one.
// Nodes that root does not lead to are in "@included". The output is safe inside
// an HTML script element.
//
// IRIs must be absolute, and their scheme must not be the name of a prefix:
// JSON-LD cannot tell such an IRI from a compact one.
func (c *Context) Append(dst []byte, root graph.Term, triples []graph.Triple, contextURL string) []byte {
	e := encoder{context: c, frame: c.arrange(root, triples), depth: 1}
	defer e.release()
	e.out = c.appendEntry(append(dst, "{\n  "...), contextURL)
	e.separate(true)
	e.members(&e.nodes[0], true)
	if slices.ContainsFunc(e.nodes, func(n node) bool { return !n.written }) {
		e.separate(true)
		e.text(`"@included": [`)
		e.depth++
		e.remaining(true)
		e.depth--
		e.newline()
		e.text("]")
	}
	return append(e.out, "\n}\n"...)
}

type encoder struct {
	*frame
	context *Context
	out     []byte
	depth   int // of indentation
	nesting int // of node objects
}

func (e *encoder) text(s string) { e.out = append(e.out, s...) }

func (e *encoder) newline() {
	e.out = append(e.out, '\n')
	for range e.depth {
		e.text("  ")
	}
}

// space starts a new line in a tall object or array, and stays on the line otherwise.
func (e *encoder) space(tall bool) {
	if tall {
		e.newline()
	} else {
		e.text(" ")
	}
}

func (e *encoder) separate(tall bool) {
	e.text(",")
	e.space(tall)
}

// remaining writes each node that is not yet written as an element of an array.
func (e *encoder) remaining(first bool) {
	for i := range e.nodes {
		if n := &e.nodes[i]; !n.written {
			if !first {
				e.text(",")
			}
			first = false
			e.newline()
			e.node(n)
		}
	}
}

func (e *encoder) node(n *node) {
	tall := !n.written && (n.embeds || len(n.properties) > 4)
	e.text("{")
	if tall {
		e.depth++
	}
	e.space(tall)
	e.members(n, tall)
	if tall {
		e.depth--
	}
	e.space(tall)
	e.text("}")
}

func (e *encoder) members(n *node, tall bool) {
	// Leaving out a repeated node's links ends cycles and keeps the output small.
	again := n.written
	n.written = true
	e.nesting++
	e.text(`"id": `)
	e.id(n.id)
	for _, p := range n.properties {
		if again && slices.ContainsFunc(p.triples, func(t graph.Triple) bool { return p.term.embeds(t.Object) }) {
			continue
		}
		e.separate(tall)
		e.property(p, tall)
	}
	e.nesting--
}

func (e *encoder) property(p property, tall bool) {
	if p.term == noTerm {
		e.compactIRI(p.triples[0].Predicate.Value())
	} else {
		e.out = appendString(e.out, p.term.Name)
	}
	e.text(": ")
	if len(p.triples) == 1 && !p.term.Set {
		e.value(p.term, p.term.value(&p.triples[0]))
		return
	}
	tall = tall && len(p.triples) > 1 && p.term != typeKey
	e.text("[")
	if tall {
		e.depth++
		e.newline()
	}
	for i := range p.triples {
		if i > 0 {
			e.separate(tall)
		}
		e.value(p.term, p.term.value(&p.triples[i]))
	}
	if tall {
		e.depth--
		e.newline()
	}
	e.text("]")
}

func (e *encoder) value(term *Term, v graph.Term) {
	switch {
	case v.Kind() == graph.KindLiteral:
		e.literal(v, term.ValueObject || term.coerces())
	case term.embeds(v):
		e.link(v)
	case v.Kind() == graph.KindBlank:
		e.id(v)
	case term == typeKey:
		if class := e.context.forward[v.Value()]; class != nil && class.plain() {
			e.out = appendString(e.out, class.Name)
		} else {
			e.compactIRI(v.Value())
		}
	default:
		name, ok := strings.CutPrefix(v.Value(), term.Vocab)
		if !ok || !slices.Contains(term.Names, name) {
			name = v.Value()
		}
		e.out = appendString(e.out, name)
	}
}

// plain reports whether t only names its IRI. Another term may be a property
// whose IRI happens to be a class's too.
func (t *Term) plain() bool { return !t.Set && !t.ValueObject && !t.coerces() }

func (e *encoder) link(id graph.Term) {
	if i := e.index(id)[id.Value()]; i > 0 && e.nesting < maxNesting {
		e.node(&e.nodes[i])
		return
	}
	e.text(`{ "id": `)
	e.id(id)
	e.text(" }")
}

func (e *encoder) id(t graph.Term) {
	e.text(`"`)
	if t.Kind() == graph.KindBlank {
		e.text("_:")
	}
	e.out = append(appendEscaped(e.out, t.Value()), '"')
}

func (e *encoder) compactIRI(iri string) {
	prefix, local := e.context.split(iri)
	e.text(`"`)
	if prefix != "" {
		e.out = append(appendEscaped(e.out, prefix), ':')
	}
	e.out = append(appendEscaped(e.out, local), '"')
}

func (e *encoder) literal(v graph.Term, asObject bool) {
	datatype := v.Datatype()
	switch {
	case asObject:
	case datatype == graph.XSD+"string":
		e.out = appendString(e.out, v.Value())
		return
	case isNative(v.Value(), datatype):
		e.text(v.Value())
		return
	}
	e.text(`{ "@value": `)
	e.out = appendString(e.out, v.Value())
	if lang := v.Lang(); lang != "" {
		e.text(`, "@language": `)
		e.out = appendString(e.out, lang)
	} else if datatype != graph.XSD+"string" {
		e.text(`, "@type": `)
		e.compactIRI(datatype)
	}
	e.text(" }")
}

// isNative reports whether a JSON number or boolean reads back as the same literal.
func isNative(lexical, datatype string) bool {
	switch datatype {
	case graph.XSD + "boolean":
		return lexical == "true" || lexical == "false"
	case graph.XSD + "integer":
		// Many readers hold numbers as doubles, which are exact to fifteen digits.
		n, err := strconv.ParseInt(lexical, 10, 64)
		return err == nil && len(lexical) <= 15 && strconv.FormatInt(n, 10) == lexical
	}
	return false
}
