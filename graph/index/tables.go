package index

import (
	"cmp"
	"math"
	"slices"

	"example.org/etdgraph/graph/index/internal/column"
)

// tables are triples as numbers. They do not change once they are in a snapshot.
type tables struct {
	// predicates are in order of number.
	predicates []*predicate
	// owners pairs the name of each resource with its subjects.
	owners column.Column
	size   int
}

type predicate struct {
	id                  uint32
	bySubject, byObject column.Column
}

func (t *tables) push(p *predicate) {
	t.predicates, t.size = append(t.predicates, p), t.size+p.bySubject.Len()
}

// having returns the one predicate with a number, if it is there, or all of them for 0.
func (t *tables) having(id uint32) []*predicate {
	if id == 0 {
		return t.predicates
	}
	i, ok := slices.BinarySearchFunc(t.predicates, id, func(p *predicate, id uint32) int { return cmp.Compare(p.id, id) })
	if !ok {
		return nil
	}
	return t.predicates[i : i+1]
}

func (t *tables) match(s, p, o uint32, yield func(s, p, o uint32) bool) bool {
	for _, predicate := range t.having(p) {
		if span := predicate.span(s, o); !span.each(new(span.start()), yield) {
			return false
		}
	}
	return true
}

// span is the pairs of a column from one value to just before another.
type span struct {
	column    *column.Column
	from, to  column.Pair
	predicate uint32
	inverse   bool
}

func (p *predicate) span(s, o uint32) span {
	switch {
	case s != 0 && o != 0:
		return span{&p.bySubject, column.PairOf(s, o), column.PairOf(s, o) + 1, p.id, false}
	case s != 0:
		return span{&p.bySubject, column.PairOf(s, 0), column.PairOf(s, math.MaxUint32), p.id, false}
	case o != 0:
		return span{&p.byObject, column.PairOf(o, 0), column.PairOf(o, math.MaxUint32), p.id, true}
	}
	return span{&p.bySubject, 0, math.MaxUint64, p.id, false}
}

func (s *span) start() column.Place { return s.column.Seek(s.from, column.Place{}) }

// ranks returns the rank of the first pair and the number of pairs.
func (s *span) ranks() (first, count int) {
	start := s.start()
	first = s.column.Rank(start)
	return first, s.column.Rank(s.column.Seek(s.to, start)) - first
}

// each yields the triples from a place to the end of the span, and moves the place there.
func (s *span) each(place *column.Place, yield func(s, p, o uint32) bool) bool {
	for {
		chunk, at, next := s.column.Run(*place)
		if chunk == nil {
			return true
		}
		for ; at < chunk.Len(); at++ {
			pair := chunk.Pair(at)
			if pair >= s.to {
				*place = place.Within(at)
				return true
			}
			subject, object := column.Split(pair)
			if s.inverse {
				subject, object = object, subject
			}
			if !yield(subject, s.predicate, object) {
				return false
			}
		}
		*place = next
	}
}
