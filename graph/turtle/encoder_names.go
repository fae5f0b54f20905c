package turtle

import (
	"slices"
	"strings"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/internal/byteset"
	"example.org/etdgraph/graph/internal/iri"
	"example.org/etdgraph/graph/internal/lexical"
)

// localBytes are what a written local name may hold. An IRI that would need
// escapes reads better in full.
var localBytes = byteset.Of(byteset.Letters + byteset.Digits + "_-.")

type prefixState uint8

const (
	unused prefixState = iota
	used
	unusable
)

// names abbreviates IRIs and remembers which prefixes that took. The zero
// names abbreviates nothing.
type names struct {
	prefixes []graph.Prefix
	states   []prefixState
}

func newNames(prefixes []graph.Prefix) names {
	return names{prefixes, make([]prefixState, len(prefixes))}
}

// use marks a prefix as needed and reports whether it can be declared. Checking
// no sooner keeps a long list of prefixes cheap for a short document.
func (n *names) use(i int) bool {
	if n.states[i] == unused {
		p := n.prefixes[i]
		n.states[i] = unusable
		if isPrefixName(p.Name) && iri.IsAbsolute(p.Namespace) && iri.IsClean(p.Namespace) &&
			!slices.ContainsFunc(n.prefixes[:i], func(earlier graph.Prefix) bool { return earlier.Name == p.Name }) {
			n.states[i] = used
		}
	}
	return n.states[i] == used
}

// isPrefixName refuses names that begin with true or false, which are legal but
// which some readers take for a boolean.
func isPrefixName(name string) bool {
	return name == "" || lexical.IsPlainName(name) && !isBoolean(name[:byteset.Span(lexical.Letters, name)])
}

// appendIRI uses the longest namespace that leaves a legal local name.
func (n *names) appendIRI(dst []byte, value string) []byte {
	if i := n.longest(value); i >= 0 {
		p := &n.prefixes[i]
		return append(append(append(dst, p.Name...), ':'), value[len(p.Namespace):]...)
	}
	return append(iri.Append(append(dst, '<'), value), '>')
}

func (n *names) longest(value string) int {
	if len(n.prefixes) == 0 || strings.HasSuffix(value, ".") {
		return -1
	}
	shortest := len(value)
	for shortest > 0 && localBytes.Has(value[shortest-1]) {
		shortest--
	}
	for {
		best := -1
		for i, least, prefixes := 0, shortest, n.prefixes; i < len(prefixes); i++ {
			namespace := prefixes[i].Namespace
			size := len(namespace)
			if size < least || size > len(value) || !startsWith(value, namespace) || n.states[i] == unusable {
				continue
			}
			if size == len(value) || value[size] != '-' && value[size] != '.' {
				best, least = i, size+1
			}
		}
		if best < 0 || n.use(best) {
			return best
		}
	}
}

func (n *names) appendDeclarations(dst []byte) []byte {
	for i, p := range n.prefixes {
		if n.states[i] == used {
			dst = append(append(dst, "@prefix "...), p.Name...)
			dst = append(append(dst, ": <"...), p.Namespace...)
			dst = append(dst, "> .\n"...)
		}
	}
	return dst
}

// startsWith tries the last byte first, since namespaces mostly begin alike.
func startsWith(value, namespace string) bool {
	n := len(namespace)
	return n == 0 || value[n-1] == namespace[n-1] && value[:n] == namespace
}
