package terms

import (
	"strings"
	"sync"

	"example.org/etdgraph/graph"
)

// qualifier is a datatype or a language tag. The zero one, numbered 0, is neither.
type qualifier struct {
	text     string
	datatype bool
}

func qualifierOf(t graph.Term) qualifier {
	if t.Kind() != graph.KindLiteral || t.Lang() != "" || t.Datatype() == graph.XSD+"string" {
		return qualifier{text: t.Lang()}
	}
	return qualifier{t.Datatype(), true}
}

// folded makes language tags that differ only in case the same.
func (q qualifier) folded() qualifier {
	if !q.datatype {
		q.text = strings.ToLower(q.text)
	}
	return q
}

// qualifiers numbers the few qualifiers that there are.
type qualifiers struct {
	mu      sync.RWMutex
	numbers map[qualifier]uint32
}

func (qs *qualifiers) find(t graph.Term) (uint32, bool) {
	q := qualifierOf(t)
	if q == (qualifier{}) {
		return 0, true
	}
	qs.mu.RLock()
	defer qs.mu.RUnlock()
	n, ok := qs.numbers[q.folded()]
	return n, ok
}

// qualifier returns the number of a term's qualifier, giving it one if need be.
func (d *Dictionary) qualifier(t graph.Term) uint32 {
	if t.Kind() != graph.KindLiteral {
		return 0
	}
	if n, ok := d.qualifiers.find(t); ok {
		return n
	}
	return d.addQualifier(qualifierOf(t))
}

func (d *Dictionary) addQualifier(q qualifier) uint32 {
	n := uint32(len(d.names))
	d.names = append(d.names, qualifier{strings.Clone(q.text), q.datatype})
	d.qualifiers.mu.Lock()
	defer d.qualifiers.mu.Unlock()
	d.qualifiers.numbers[d.names[n].folded()] = n
	return n
}
