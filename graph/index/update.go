package index

import (
	"fmt"
	"iter"
	"maps"
	"math/bits"
	"runtime"
	"slices"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/index/internal/column"
	"example.org/etdgraph/graph/index/internal/terms"
)

// Resource is a group of triples that are replaced together. No two resources may
// ever have triples with the same subject.
type Resource struct {
	Name graph.Term
	// Triples is empty for a resource that is to be removed.
	Triples []graph.Triple
}

// An update gathers triples until they are a share of the index, and then sorts them
// in. That rewrites much of the index, so a fixed batch would make a build quadratic.
const leastBatch, batchShare = 1 << 19, 8

// Update replaces the triples of some resources, and gives the new snapshot a mark
// of the caller's choosing. It keeps no resource's slice. After an error the
// snapshot is as it was.
func (x *Index) Update(mark string, resources iter.Seq2[Resource, error]) error {
	mapping := x.current.mapping
	defer runtime.KeepAlive(mapping)
	u := &update{Index: x, tables: x.current.tables, predicates: map[graph.Term]uint32{}}
	u.begin()
	for r, err := range resources {
		if err == nil {
			err = u.replace(r)
		}
		if err != nil {
			return err
		}
	}
	u.apply()
	if err := x.shelf.Flush(); err != nil {
		return fmt.Errorf("write to the triple index: %w", err)
	}
	x.current = &Snapshot{tables: u.tables, mark: mark, terms: x.dictionary.View, mapping: mapping}
	x.removed += u.gone
	return nil
}

// delta is what is to be removed from a column and then added to it.
type delta struct{ remove, add []column.Pair }

type update struct {
	*Index
	// tables is the result so far, and the deltas are not in it yet.
	tables        *tables
	deltas        map[uint32]*delta
	owners        delta
	touched       map[uint32]bool
	pending, gone int
	// predicates is a short cut to the dictionary.
	predicates map[graph.Term]uint32
	// terms and ids are those of one resource.
	terms []terms.Grouped
	ids   []uint32
}

func (u *update) begin() {
	u.deltas, u.owners, u.touched, u.pending = map[uint32]*delta{}, delta{}, map[uint32]bool{}, 0
}

func (u *update) delta(predicate uint32) *delta {
	d := u.deltas[predicate]
	if d == nil {
		d = &delta{}
		u.deltas[predicate] = d
	}
	return d
}

func (u *update) replace(r Resource) error {
	if err := u.number(r); err != nil {
		return err
	}
	name, ids := u.ids[0], u.ids[1:]
	if u.touched[name] || u.pending > max(leastBatch, u.tables.size/batchShare) {
		u.apply()
	}
	u.touched[name] = true
	u.pending += len(r.Triples)
	u.removeAll(name)

	var subject uint32
	for i, t := range u.terms[1:] {
		if t.Group == 0 {
			subject = ids[i]
			u.owners.add = append(u.owners.add, column.PairOf(name, subject))
		} else {
			d := u.delta(t.Group)
			d.add = append(d.add, column.PairOf(subject, ids[i]))
		}
	}
	return nil
}

// number lists the terms of a resource with their numbers: its name, and then each
// subject followed by its objects. An object's group is its predicate, since a query
// that reads one often reads them all. The other terms are of group 0.
func (u *update) number(r Resource) (err error) {
	u.terms = append(u.terms[:0], terms.Grouped{Term: r.Name})
	for i := range r.Triples {
		t := &r.Triples[i]
		if t.Subject.IsZero() || t.Predicate.IsZero() || t.Object.IsZero() {
			return fmt.Errorf("a triple of %s lacks a term", r.Name)
		}
		if i == 0 || t.Subject != r.Triples[i-1].Subject {
			u.terms = append(u.terms, terms.Grouped{Term: t.Subject})
		}
		p := u.predicates[t.Predicate]
		if p == 0 {
			if u.ids, err = u.dictionary.Add(u.ids[:0], terms.Grouped{Term: t.Predicate}); err != nil {
				return err
			}
			p, u.predicates[t.Predicate] = u.ids[0], u.ids[0]
		}
		u.terms = append(u.terms, terms.Grouped{Term: t.Object, Group: p})
	}
	u.ids, err = u.dictionary.Add(u.ids[:0], u.terms...)
	return err
}

func (u *update) removeAll(name uint32) {
	owned := span{column: &u.tables.owners, from: column.PairOf(name, 0), to: column.PairOf(name+1, 0)}
	owned.each(new(owned.start()), func(_, _, subject uint32) bool {
		u.owners.remove = append(u.owners.remove, column.PairOf(name, subject))
		return u.tables.match(subject, 0, 0, func(s, p, o uint32) bool {
			d := u.delta(p)
			d.remove = append(d.remove, column.PairOf(s, o))
			u.pending++
			return true
		})
	})
}

// apply sorts the deltas into new tables.
func (u *update) apply() {
	all := map[uint32]*predicate{}
	for _, p := range u.tables.predicates {
		all[p.id] = p
	}
	for id, d := range u.deltas {
		if d.settle(); len(d.remove)+len(d.add) == 0 {
			continue
		}
		u.gone += len(d.remove)
		p := &predicate{id: id}
		if old := all[id]; old != nil {
			*p = *old
		}
		p.bySubject = p.bySubject.Change(d.remove, d.add)
		p.byObject = p.byObject.Change(swapped(d.remove), swapped(d.add))
		if all[id], *d = p, (delta{}); p.bySubject.Len() == 0 {
			delete(all, id)
		}
	}
	u.owners.settle()
	u.tables = &tables{owners: u.tables.owners.Change(u.owners.remove, u.owners.add)}
	for _, id := range slices.Sorted(maps.Keys(all)) {
		u.tables.push(all[id])
	}
	u.begin()
}

// settle sorts a delta and leaves out what would be removed only to be added again.
func (d *delta) settle() {
	slices.Sort(d.remove)
	slices.Sort(d.add)
	d.add = slices.Compact(d.add)
	d.remove, d.add = column.Without(d.remove, d.add), column.Without(d.add, d.remove)
}

// swapped turns pairs round and sorts them, in place.
func swapped(pairs []column.Pair) []column.Pair {
	for i, p := range pairs {
		pairs[i] = bits.RotateLeft64(p, 32)
	}
	slices.Sort(pairs)
	return pairs
}
