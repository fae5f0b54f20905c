package index

import (
	"fmt"
	"iter"
	"runtime"
	"strings"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/index/internal/column"
	"example.org/etdgraph/graph/index/internal/saved"
	"example.org/etdgraph/graph/index/internal/terms"
)

// Snapshot is the triples of an index at one moment. It is safe for concurrent
// use, and is a Graph for package sparql.
//
// Patterns are given as the numbers of terms, and 0 matches any term.
type Snapshot struct {
	*tables
	mark, base string
	terms      terms.View
	// mapping holds what the tables and terms had when they were saved. A method
	// that reads them must keep it alive until it has done so.
	mapping *saved.Mapping
}

// Mark returns the mark of the update that made the snapshot, or "".
func (s *Snapshot) Mark() string { return s.mark }

// At returns the same triples with a base put before every IRI that starts with a
// slash. No such IRI may also be in the index in full.
func (s *Snapshot) At(base string) *Snapshot {
	moved := *s
	moved.base = base
	return &moved
}

// ID returns the number of a term, or 0. A term may have a number and be in no
// triple. Language tags that differ only in case are the same, and keep their first spelling.
func (s *Snapshot) ID(term graph.Term) uint32 {
	defer runtime.KeepAlive(s.mapping)
	if path, ok := strings.CutPrefix(term.Value(), s.base); ok && term.Kind() == graph.KindIRI && strings.HasPrefix(path, "/") {
		if id := s.terms.ID(graph.IRI(path)); id != 0 {
			return id
		}
	}
	return s.terms.ID(term)
}

// Term returns the term with a number. A long one is read from disk.
func (s *Snapshot) Term(id uint32) (graph.Term, error) {
	if id == 0 || int64(id) > int64(s.terms.Len()) {
		return graph.Term{}, fmt.Errorf("no term has the number %d", id)
	}
	t, err := s.terms.Term(id)
	runtime.KeepAlive(s.mapping)
	if t.Kind() == graph.KindIRI && strings.HasPrefix(t.Value(), "/") {
		t = graph.IRI(s.base + t.Value())
	}
	return t, err
}

// Matcher returns a function that yields the triples that match a pattern, and
// reports false if yield did. The function remembers where it last looked, so
// only one goroutine may use it.
func (s *Snapshot) Matcher() func(s, p, o uint32, yield func(s, p, o uint32) bool) bool {
	var last *predicate
	var hint column.Place
	return func(subject, p, object uint32, yield func(s, p, o uint32) bool) bool {
		defer runtime.KeepAlive(s.mapping)
		if last == nil || last.id != p {
			found := s.having(p)
			if len(found) != 1 {
				return s.match(subject, p, object, yield)
			}
			last = found[0]
		}
		span := last.span(subject, object)
		place := span.column.Seek(span.from, hint)
		more := span.each(&place, yield)
		hint = place
		return more
	}
}

// Count returns exactly how many triples match a pattern, without reading them.
func (s *Snapshot) Count(subject, p, object uint32) (total int) {
	defer runtime.KeepAlive(s.mapping)
	if subject == 0 && p == 0 && object == 0 {
		return s.size
	}
	for _, predicate := range s.having(p) {
		span := predicate.span(subject, object)
		_, count := span.ranks()
		total += count
	}
	return total
}

// Distinct returns exactly how many subjects and objects a predicate has. The number 0 is no predicate's.
func (s *Snapshot) Distinct(p uint32) (subjects, objects int) {
	found := s.having(p)
	if p == 0 || len(found) == 0 {
		return 0, 0
	}
	return found[0].bySubject.Keys(), found[0].byObject.Keys()
}

// Find returns how many triples match a pattern in which a zero term matches any,
// and those triples from an offset on. Their order is fixed for the snapshot, and a
// late offset costs no more than an early one. An error ends the sequence.
func (s *Snapshot) Find(pattern graph.Triple, offset int) (total int, triples iter.Seq2[graph.Triple, error]) {
	var ids [3]uint32
	for i, term := range [...]graph.Term{pattern.Subject, pattern.Predicate, pattern.Object} {
		if ids[i] = s.ID(term); ids[i] == 0 && !term.IsZero() {
			return 0, func(func(graph.Triple, error) bool) {}
		}
	}
	return s.Count(ids[0], ids[1], ids[2]), func(yield func(graph.Triple, error) bool) {
		defer runtime.KeepAlive(s.mapping)
		each := func(subject, p, object uint32) bool {
			t, err := s.triple(subject, p, object)
			return yield(t, err) && err == nil
		}
		skip := max(offset, 0)
		for _, predicate := range s.having(ids[1]) {
			span := predicate.span(ids[0], ids[2])
			first, count := span.ranks()
			if skip < count && !span.each(new(span.column.At(first+skip)), each) {
				return
			}
			skip = max(skip-count, 0)
		}
	}
}

func (s *Snapshot) triple(subject, p, object uint32) (t graph.Triple, err error) {
	if t.Subject, err = s.Term(subject); err != nil {
		return t, err
	}
	if t.Predicate, err = s.Term(p); err != nil {
		return t, err
	}
	t.Object, err = s.Term(object)
	return t, err
}

// Damaged reports whether a file of the index has failed to be read. See [Index.Worn].
func (s *Snapshot) Damaged() bool { return s.terms.Damaged() }
