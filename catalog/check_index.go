package catalog

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.org/etdgraph/catalog/internal/search"
	"example.org/etdgraph/graph"
	"example.org/etdgraph/internal/text"
)

// compareText builds a second search index, and asks both the same questions.
func (v View) compareText(ctx context.Context, truth *Snapshot) (difference string, err error) {
	c := v.catalog
	if err := errors.Join(c.journal.Room(0), c.Index(ctx, nil)); err != nil {
		return "", err
	}
	dir := filepath.Join(c.dir, indexFolder, "check")
	fresh, err := search.Open(dir)
	defer func() { err = errors.Join(err, fresh.Close(), os.RemoveAll(dir)) }()
	if err != nil {
		return "", err
	}
	changes := search.Changes{Mark: truth.Mark, Stale: search.Stale{All: true}, Theses: truth.Theses(ctx)}
	changes.Count, _ = truth.Len()
	if err := fresh.Update(ctx, changes, func(int) {}); err != nil {
		return "", err
	}
	var got, want []string
	probes := probeWords(truth)
	_, err = v.readText(ctx, func(r *search.Reader) (err error) {
		got, err = answers(ctx, r, probes)
		return err
	})
	if err == nil {
		err = fresh.Read(search.Stale{}, func(r *search.Reader) (err error) {
			want, err = answers(ctx, r, probes)
			return err
		})
	}
	return firstDifference("answer", got, want), err
}

// probeWords returns the titles of theses from all through the collection.
func probeWords(truth *Snapshot) (titles []string) {
	const most = 200
	theses, _ := truth.Len()
	i := 0
	for head := range truth.delta.Heads() {
		if i++; i%(theses/most+1) == 0 {
			titles = append(titles, head.Print().Title)
		}
	}
	return titles
}

// answers returns every thesis and facet value in an index, and how many theses some searches find.
func answers(ctx context.Context, r *search.Reader, probes []string) (lines []string, err error) {
	all := r.All()
	lines = all.Page(search.ByDate, false, 0, all.Len())
	slices.Sort(lines)
	for _, key := range search.FacetKeys() {
		values, _ := all.Commonest(key, math.MaxInt32)
		start := len(lines)
		for _, value := range values {
			// Which spelling stands for a value can depend on the order of indexing.
			lines = append(lines, fmt.Sprintf("%s %q in %d", key, text.Fold(value.Value), value.Count))
		}
		slices.Sort(lines[start:])
	}
	for _, words := range probes {
		matches, err := r.Find(ctx, search.Parse(words), nil)
		if err != nil {
			return nil, err
		}
		lines = append(lines, fmt.Sprintf("%q in %d", words, matches.Len()))
	}
	return lines, nil
}

// compareTriples reads the whole triple index, and compares each resource's triples with its document's.
func (v View) compareTriples(ctx context.Context, base string, truth *Snapshot) (difference string, err error) {
	g, err := v.Graph(ctx, base)
	if err != nil {
		return "", err
	}
	// Each resource has the sum of its triples' hashes, which the index's then take back to zero.
	seed, sums := maphash.MakeSeed(), map[string]uint64{}
	hash := func(t graph.Triple) uint64 {
		if o := t.Object; o.Lang() != "" {
			t.Object = graph.LangString(o.Value(), strings.ToLower(o.Lang()))
		}
		return maphash.Comparable(seed, t)
	}
	owner := func(t graph.Triple) string {
		uri, _, _ := strings.Cut(t.Subject.Value(), "#")
		return uri
	}
	var triples []graph.Triple
	seen := map[uint64]bool{}
	for doc, err := range truth.Documents(ctx) {
		if err != nil {
			return "", err
		}
		clear(seen)
		triples = doc.AppendOwnTriples(triples[:0], base)
		for _, t := range triples {
			if h := hash(t); !seen[h] {
				seen[h] = true
				sums[owner(t)] += h
			}
		}
	}
	_, indexed := g.Find(graph.Triple{}, 0)
	for t, damage := range indexed {
		if damage != nil {
			return fmt.Sprint("it cannot be read: ", damage), ctx.Err()
		}
		sums[owner(t)] -= hash(t)
	}
	var differing []string
	for uri, sum := range sums {
		if sum != 0 {
			differing = append(differing, uri)
		}
	}
	if len(differing) == 0 {
		return "", nil
	}
	return fmt.Sprintf("the triples of %s differ, and those of %d more", slices.Min(differing), len(differing)-1), nil
}
