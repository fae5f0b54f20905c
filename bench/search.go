//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.org/etdgraph/catalog"
)

// benchSearch times a mix of searches, each with every facet and a page of snippets,
// and then the same beside plain Bleve on a sample.
func benchSearch(ctx context.Context, w *workspace) error {
	s, err := w.startServer(ctx)
	if err != nil {
		return err
	}
	timings, err := s.search(ctx, w.searches)
	if err := errors.Join(err, s.stop()); err != nil {
		return err
	}
	report(measured("Search with facets, 95th percentile", "ms", atMost(30), milliseconds(percentile(timings, 95))))
	small, err := w.sample()
	if err == nil {
		err = small.fill(ctx)
	}
	if err != nil {
		return err
	}
	return small.withStore(func(c *catalog.Catalog) error { return small.searchInProcess(ctx, c) })
}

// search times a mix over HTTP.
func (s server) search(ctx context.Context, mix []searchCase) ([]timing, error) {
	if err := s.loadIndexes(ctx); err != nil {
		return nil, err
	}
	timings, err := timeSearches(mix, func(c searchCase) (int, error) {
		_, err := get(ctx, s.url+"/search?"+c.parameters().Encode(), jsonLDType)
		return 0, err
	})
	if err != nil {
		return nil, err
	}
	for _, kind := range searchKinds {
		note("%-15s %s", kind.name, percentiles(slices.DeleteFunc(slices.Clone(timings), func(t timing) bool { return t.kind != kind.name })))
	}
	return timings, nil
}

// searchInProcess times the mix as plain Bleve's is timed, and compares the two.
func (w *workspace) searchInProcess(ctx context.Context, c *catalog.Catalog) error {
	if err := c.Index(ctx, nil); err != nil {
		return err
	}
	timings, err := timeSearches(w.searches, func(s searchCase) (int, error) {
		results, err := c.Public().Search(ctx, s.query(), catalog.SearchOptions{Page: catalog.Page{Offset: s.offset, Limit: pageSize}, Facets: catalog.FacetKeys()})
		return results.Total, err
	})
	if err != nil {
		return err
	}
	return w.comparePlainBleve(ctx, c.Public(), w.searches, timings)
}

// timing is what one search took and how many theses it found.
type timing struct {
	kind    string
	elapsed time.Duration
	found   int
}

func timeSearches(mix []searchCase, search func(searchCase) (int, error)) ([]timing, error) {
	timings := make([]timing, len(mix))
	for i, s := range mix {
		start := time.Now()
		found, err := search(s)
		if err != nil {
			return nil, err
		}
		timings[i] = timing{s.kind, time.Since(start), found}
	}
	return timings, nil
}

func percentile(timings []timing, p int) time.Duration {
	sorted := slices.SortedFunc(slices.Values(timings), func(a, b timing) int { return int(a.elapsed - b.elapsed) })
	return sorted[len(sorted)*p/100].elapsed.Round(time.Microsecond)
}

func percentiles(timings []timing) string {
	return fmt.Sprintf("median %-9v 95th percentile %v", percentile(timings, 50), percentile(timings, 95))
}
