package turtle

import (
	"slices"
	"sync/atomic"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/internal/byteset"
	"example.org/etdgraph/graph/internal/iri"
	"example.org/etdgraph/graph/internal/lexical"
)

// localBytes are what a written local name may hold. An IRI that would need
// escapes reads better in full.
var localBytes = byteset.Of(byteset.Letters + byteset.Digits + "_-.")

// prefixTable is a list of prefixes, checked and indexed. It never changes.
type prefixTable struct {
	prefixes []graph.Prefix
	// declarations has an empty one for each prefix that cannot be declared.
	declarations []string
	// bySize lists the places of the others by the length of their namespaces.
	bySize [][]int
	// open means that some namespace ends as a local name might go on, not in "/" or the like.
	open bool
}

// lastTable serves the next document too, since a program mostly has one list of prefixes.
var lastTable atomic.Pointer[prefixTable]

func tableOf(prefixes []graph.Prefix) *prefixTable {
	if t := lastTable.Load(); t != nil && slices.Equal(t.prefixes, prefixes) {
		return t
	}
	t := &prefixTable{prefixes: slices.Clone(prefixes), declarations: make([]string, len(prefixes))}
	named := make(map[string]bool, len(prefixes))
	for i, p := range prefixes {
		if !named[p.Name] && isPrefixName(p.Name) && iri.IsAbsolute(p.Namespace) && iri.IsClean(p.Namespace) {
			size := len(p.Namespace)
			for len(t.bySize) <= size {
				t.bySize = append(t.bySize, nil)
			}
			t.bySize[size] = append(t.bySize[size], i)
			t.declarations[i] = "@prefix " + p.Name + ": <" + p.Namespace + "> .\n"
			t.open = t.open || localBytes.Has(p.Namespace[size-1])
		}
		named[p.Name] = true
	}
	lastTable.Store(t)
	return t
}

// isPrefixName refuses names that begin with true or false, which are legal but
// which some readers take for a boolean.
func isPrefixName(name string) bool {
	return name == "" || lexical.IsPlainName(name) && !isBoolean(name[:byteset.Span(lexical.Letters, name)])
}

// longest returns the place of the longest namespace that leaves a legal local name, or -1.
func (t *prefixTable) longest(value string) int {
	if t == nil || value == "" || value[len(value)-1] == '.' {
		return -1
	}
	least := len(value)
	for least > 0 && localBytes.Has(value[least-1]) {
		least--
	}
	most := least
	if t.open {
		most = len(value)
	}
	for size := min(most, len(t.bySize)-1); size >= least; size-- {
		for _, i := range t.bySize[size] {
			if value[:size] == t.prefixes[i].Namespace && (size == len(value) || value[size] != '-' && value[size] != '.') {
				return i
			}
		}
	}
	return -1
}

// names abbreviates IRIs and remembers which prefixes that took. The zero
// names abbreviates nothing.
type names struct {
	table *prefixTable
	used  []bool
}

func newNames(prefixes []graph.Prefix) names {
	return names{tableOf(prefixes), make([]bool, len(prefixes))}
}

func (n *names) appendIRI(dst []byte, value string) []byte {
	if i := n.table.longest(value); i >= 0 {
		n.used[i] = true
		p := &n.table.prefixes[i]
		return append(append(append(dst, p.Name...), ':'), value[len(p.Namespace):]...)
	}
	return append(iri.Append(append(dst, '<'), value), '>')
}

func (n *names) appendDeclarations(dst []byte) []byte {
	for i, declaration := range n.table.declarations {
		if n.used[i] {
			dst = append(dst, declaration...)
		}
	}
	return dst
}
