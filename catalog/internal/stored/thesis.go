// Package stored is the form in which the journal holds a thesis: its record, and
// beside that what has been done to it and decided about it.
package stored

import (
	"strings"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/vocab"
)

// Thesis is all that one revision of a thesis holds.
type Thesis struct {
	vocab.Record
	Removal   Removal
	Overruled Overrulings
}

// Fate says why a thesis is out of the collection. It is empty for one that is in it.
type Fate string

// The fates of a thesis.
const (
	Withdrawn Fate = "withdrawn" // by staff
	Deleted   Fate = "deleted"   // by its source, which can send it again
	Merged    Fate = "merged"
	Undone    Fate = "undone"
	Purged    Fate = "purged"
)

// Removal is how a thesis left the collection.
type Removal struct {
	Fate Fate
	// Date is a day, as YYYY-MM-DD.
	Date   string
	Reason string
	// Successor is the ID or the address of what takes the thesis's place.
	Successor string
	// Hashes are those of a purged thesis's match keys, by which an import knows not to bring it back.
	Hashes string
}

// What is stored beside the record hangs on a node of its own.
const curationNode = "#curation"

func predicate(name string) graph.Term { return graph.IRI(vocab.Namespace + name) }

var (
	removalPredicates = [...]graph.Term{
		predicate("removal"), predicate("removalDate"), predicate("removalReason"), predicate("successor"), predicate("matchHashes"),
	}
	overruledPredicates = map[bool]graph.Term{true: predicate("overruled"), false: predicate("overruledByImport")}
)

func (r *Removal) parts() [len(removalPredicates)]*string {
	return [...]*string{(*string)(&r.Fate), &r.Date, &r.Reason, &r.Successor, &r.Hashes}
}

// ID returns the thesis's identifier.
func (t Thesis) ID() string { return t.Text(vocab.Identifier) }

// AppendTriples appends the stored form.
func (t Thesis) AppendTriples(dst []graph.Triple) []graph.Triple {
	dst = t.Record.AppendTriples(dst, "")
	add := func(predicate graph.Term, text string) {
		dst = append(dst, graph.Triple{Subject: graph.IRI(vocab.URI("", t.ID()) + curationNode), Predicate: predicate, Object: graph.String(text)})
	}
	for i, part := range t.Removal.parts() {
		if *part != "" {
			add(removalPredicates[i], *part)
		}
	}
	for _, o := range t.Overruled {
		add(overruledPredicates[o.Firm], string(o.Field)+"="+o.Value)
	}
	return dst
}

// Read is the inverse of AppendTriples. The record's links have only their IDs.
func Read(id string, triples []graph.Triple) Thesis {
	return ReadWith(new(vocab.RecordReader), id, triples)
}

// ReadWith is Read into the memory of a reader. The thesis does not hold the slice of triples.
func ReadWith(reader *vocab.RecordReader, id string, triples []graph.Triple) Thesis {
	nodes := subjects{uri: vocab.URI("", id), triples: triples}
	t := Thesis{Record: reader.Read(graph.IRI(nodes.uri), nodes.about)}
	for _, triple := range nodes.fragment(curationNode) {
		for i, part := range t.Removal.parts() {
			if triple.Predicate == removalPredicates[i] {
				*part = triple.Object.Value()
			}
		}
		if firm := triple.Predicate == overruledPredicates[true]; firm || triple.Predicate == overruledPredicates[false] {
			field, value, _ := strings.Cut(triple.Object.Value(), "=")
			t.Overruled = append(t.Overruled, Overruling{Field: vocab.Key(field), Value: value, Firm: firm})
		}
	}
	return t
}

// subjects finds the stored triples of a thesis by subject. Those of one subject
// are adjacent, and every subject is the thesis or a fragment of it.
type subjects struct {
	uri     string
	triples []graph.Triple
	// last is where the last search succeeded. The next starts there, since
	// subjects are asked for in the order in which they are stored.
	last int
}

func (s *subjects) about(subject graph.Term) []graph.Triple {
	if fragment, ok := strings.CutPrefix(subject.Value(), s.uri); ok {
		return s.fragment(fragment)
	}
	return nil
}

func (s *subjects) fragment(name string) []graph.Triple {
	for i := range s.triples {
		start := s.last + i
		if start >= len(s.triples) {
			start -= len(s.triples)
		}
		subject := s.triples[start].Subject.Value()
		if len(subject) != len(s.uri)+len(name) || subject[len(s.uri):] != name {
			continue
		}
		end := start + 1
		for end < len(s.triples) && s.triples[end].Subject.Value() == subject {
			end++
		}
		s.last = start
		return s.triples[start:end]
	}
	return nil
}

// Skeleton returns the thesis without its content. What is left is what the
// feed of changes was derived from: its links, and whether it was public.
func (t Thesis) Skeleton() Thesis {
	bare := Thesis{Removal: Removal{Fate: t.Removal.Fate, Date: t.Removal.Date, Hashes: t.Removal.Hashes}}
	for f := range vocab.Fields() {
		for _, v := range t.Values[f.Key] {
			if f.Kind.IsLink() {
				bare.Add(f.Key, vocab.Value{Position: v.Position, Entity: vocab.Entity{ID: v.Entity.ID}})
			} else if f.Key == vocab.Identifier || f.Key == vocab.Suppressed {
				bare.Add(f.Key, v)
			}
		}
	}
	return bare
}
