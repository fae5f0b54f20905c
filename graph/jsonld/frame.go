package jsonld

import (
	"slices"
	"sync"

	"example.org/etdgraph/graph"
)

var (
	rdfType = graph.IRI(graph.RDF + "type")
	// typeKey stands for "@type" among a node's terms.
	typeKey = &Term{Name: "@type", Set: true}
	// noTerm stands for a predicate that the context has no term for.
	noTerm = &Term{Set: true}
)

// frame is a graph arranged for writing: by node, then by key.
type frame struct {
	nodes []node // the root first
	// The places of nodes are by IRI or label, since a string is quicker to hash than a term.
	named, blank map[string]int
}

var frames = sync.Pool{New: func() any { return &frame{named: map[string]int{}, blank: map[string]int{}} }}

// index returns the map that holds the place of a node, if it has one.
func (f *frame) index(id graph.Term) map[string]int {
	if id.Kind() == graph.KindBlank {
		return f.blank
	}
	return f.named
}

// release keeps a small frame's room for the next graph. The frame must not be used again.
func (f *frame) release() {
	const most = 128
	if len(f.nodes) <= most {
		f.nodes = f.nodes[:0]
		clear(f.named)
		clear(f.blank)
		frames.Put(f)
	}
}

// addNode returns the place of a new node, which takes over the room of the last to have that place.
func (f *frame) addNode(id graph.Term) int {
	i := len(f.nodes)
	f.nodes = slices.Grow(f.nodes, 1)[:i+1]
	f.nodes[i], f.index(id)[id.Value()] = node{id: id, properties: f.nodes[i].properties[:0]}, i
	return i
}

type node struct {
	id         graph.Term
	properties []property
	embeds     bool // whether any of its values is a node object
	written    bool
}

type property struct {
	term *Term
	// triples are a run of the caller's, until they are copied.
	triples []graph.Triple
	copied  bool
}

// embeds reports whether a value of t is written as a node object.
func (t *Term) embeds(value graph.Term) bool {
	return value.Kind() != graph.KindLiteral && t != typeKey && !t.coerces()
}

// coerces reports whether a plain string under t is read as an IRI.
func (t *Term) coerces() bool { return t.Reference || t.Vocab != "" }

// value returns the end of a triple that t leads to.
func (t *Term) value(triple *graph.Triple) graph.Term {
	if t.Reverse {
		return triple.Subject
	}
	return triple.Object
}

// arrange groups triples in order of first appearance. Links to root move to
// root's reverse terms.
func (c *Context) arrange(root graph.Term, triples []graph.Triple) *frame {
	f := frames.Get().(*frame)
	current := f.addNode(root)
	for i := range triples {
		t := &triples[i]
		if t.Object == root && t.Subject != root {
			if term := c.reverse[t.Predicate.Value()]; term != nil {
				f.nodes[0].add(term, triples[i:])
				continue
			}
		}
		if t.Subject != f.nodes[current].id {
			var known bool
			if current, known = f.index(t.Subject)[t.Subject.Value()]; !known {
				current = f.addNode(t.Subject)
			}
		}
		term := typeKey
		if t.Predicate != rdfType || t.Object.Kind() == graph.KindLiteral {
			if term = c.forward[t.Predicate.Value()]; term == nil {
				term = noTerm
			}
		}
		f.nodes[current].add(term, triples[i:])
	}
	return f
}

// add files the first of rest under a term.
func (n *node) add(term *Term, rest []graph.Triple) {
	t := &rest[0]
	n.embeds = n.embeds || term.embeds(term.value(t))
	for i := range slices.Backward(n.properties) {
		if p := &n.properties[i]; p.term == term && (term != noTerm || p.triples[0].Predicate == t.Predicate) {
			if p.adjoins(t) {
				p.triples = p.triples[:len(p.triples)+1]
			} else {
				p.triples = append(p.own(), *t)
			}
			return
		}
	}
	n.properties = append(n.properties, property{term: term, triples: rest[:1]})
}

// adjoins reports whether t comes next in the caller's triples, so that nothing need be copied.
func (p *property) adjoins(t *graph.Triple) bool {
	n := len(p.triples)
	return !p.copied && n < cap(p.triples) && &p.triples[:n+1][n] == t
}

// own returns the triples in a slice that appending to leaves the caller's alone.
func (p *property) own() []graph.Triple {
	if !p.copied {
		p.copied = true
		return slices.Clip(p.triples)
	}
	return p.triples
}
