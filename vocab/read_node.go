package vocab

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/etdgraph/graph"
)

// readUnmapped restores unmapped input in the order of its nodes' numbers.
func (rd *reading) readUnmapped(nodes []graph.Term) {
	if !slices.ContainsFunc(nodes, func(node graph.Term) bool { return node.Kind() != graph.KindIRI }) {
		slices.SortFunc(nodes, func(a, b graph.Term) int {
			return cmp.Or(len(a.Value())-len(b.Value()), strings.Compare(a.Value(), b.Value()))
		})
	}
	for _, node := range nodes {
		triples := rd.about(node)
		rd.keep(object(triples, etdSourceName).Value(), object(triples, rdfValue).Value())
	}
}

// readContributions gives each person the position, role and spelling that the
// thesis records for them. People with no position come last.
func (rd *reading) readContributions(nodes []graph.Term) {
	if len(nodes) == 0 {
		return
	}
	// Our own nodes say in their fragment which field they are for; others only name an agent.
	type link struct {
		relator string
		agent   graph.Term
	}
	byLink := make(map[link][]graph.Triple, len(nodes))
	for _, node := range nodes {
		triples := rd.about(node)
		_, fragment, _ := strings.Cut(node.Value(), "#")
		relator, id, _ := strings.Cut(fragment, "-")
		if KindOf(id) != KindPerson {
			relator = ""
		}
		byLink[link{relator, object(triples, bfAgent)}] = triples
	}
	for place, relator := range &relators {
		if relator == "" {
			continue
		}
		people, next := rd.fields[place], 0
		predicate := table[place].Predicate
		for i := range people {
			for rd.own[next].Predicate != predicate {
				next++
			}
			agent := rd.own[next].Object
			next++
			triples, ok := byLink[link{relator, agent}]
			if !ok {
				triples = byLink[link{"", agent}]
			}
			v := &people[i]
			v.Position, _ = strconv.Atoi(object(triples, schemaPosition).Value())
			v.Role = object(triples, schemaRoleName).Value()
			if spelling := object(triples, schemaName); !spelling.IsZero() {
				v.Text = spelling.Value()
			}
		}
		slices.SortStableFunc(people, func(a, b Value) int {
			return cmp.Compare(cmp.Or(a.Position, math.MaxInt), cmp.Or(b.Position, math.MaxInt))
		})
	}
}

func object(triples []graph.Triple, predicate graph.Term) graph.Term {
	for i := range triples {
		if t := &triples[i]; t.Predicate == predicate {
			return t.Object
		}
	}
	return graph.Term{}
}
