package catalog

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.org/etdgraph/catalog/internal/search"
	"example.org/etdgraph/vocab"
)

// BrowseOptions select from the values of a facet.
type BrowseOptions struct {
	// Prefix is a letter or more that labels start with, or "#" for those that start with no letter of an alphabet.
	Prefix string
	// Containing has words, or parts of words, that labels must all contain.
	Containing string
	// Within selects the theses to count. By default it is all of them.
	Within Query
	// Page selects at most 1,000 values.
	Page Page
}

// BrowseList is a page of the values of a facet, from A to Z.
type BrowseList struct {
	Values []FacetValue
	// Total counts the values on all pages.
	Total int
	// Initials are the letters that have values, whatever the prefix. Each counts values, not theses.
	Initials []FacetValue
}

// Browse lists the values that public theses have for one of [FacetKeys].
func (v View) Browse(ctx context.Context, key vocab.Key, opts BrowseOptions) (BrowseList, error) {
	if err := checkFacets(key); err != nil {
		return BrowseList{}, err
	}
	var list search.List
	_, err := v.find(ctx, opts.Within, func(_ plan, m *search.Matches) error {
		offset, limit := opts.Page.bounded()
		list = m.Browse(key, opts.Prefix, opts.Containing, offset, limit)
		return nil
	})
	return BrowseList{Values: facetValues(list.Values), Total: list.Total, Initials: facetValues(list.Initials)}, err
}

// YearCount is the number of theses of one year.
type YearCount struct {
	Year, Count int
}

// Years counts the theses that a query selects for each year that has any, earliest first.
func (v View) Years(ctx context.Context, q Query) ([]YearCount, error) {
	list, err := v.Browse(ctx, Year, BrowseOptions{Within: q, Page: Page{Limit: maxResults}})
	if err != nil {
		return nil, err
	}
	years := make([]YearCount, len(list.Values))
	for i, value := range list.Values {
		years[i].Count = value.Count
		if years[i].Year, err = strconv.Atoi(value.Value); err != nil {
			return nil, err
		}
	}
	return years, nil
}

// People suggests people for a name that is being typed: each word of it starts
// one of their names. Those with the most public theses, in any role, come first.
func (v View) People(ctx context.Context, typed string, limit int) ([]FacetValue, error) {
	var people []search.Value
	_, err := v.readText(ctx, func(r *search.Reader) error {
		people = r.All().People(typed, boundLimit(limit))
		return nil
	})
	return facetValues(people), err
}

// Related returns the public theses most like a public thesis, best first.
func (v View) Related(ctx context.Context, id string, limit int) ([]vocab.Document, error) {
	v.staff = false
	doc, err := v.Document(id, Page{})
	if err != nil {
		return nil, err
	} else if !doc.IsThesis() {
		return nil, fmt.Errorf("%s is not a thesis: %w", id, ErrNotFound)
	}
	var ids []string
	_, err = v.readText(ctx, func(r *search.Reader) error {
		ids = r.Related(doc, boundLimit(limit))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return v.publicDocuments(ctx, ids)
}

// recentTheses is the last theses to become public, as of an event.
type recentTheses struct {
	event uint64
	limit int
	ids   []string
}

// Recent returns the theses that became public last, latest first.
func (v View) Recent(ctx context.Context, limit int) ([]vocab.Document, error) {
	limit = boundLimit(limit)
	t, last := &v.catalog.text, v.LastEvent("").Number
	t.mu.Lock()
	recent := t.recent
	t.mu.Unlock()
	if recent.event != last || recent.limit < limit {
		recent = recentTheses{event: last, limit: limit, ids: v.createdBy(last, limit)}
		t.mu.Lock()
		t.recent = recent
		t.mu.Unlock()
	}
	return v.publicDocuments(ctx, recent.ids[:min(limit, len(recent.ids))])
}

// createdBy reads the feed backwards from an event for theses that are still public.
func (v View) createdBy(event uint64, limit int) (ids []string) {
	for event > 0 && len(ids) < limit {
		step := min(event, 256)
		event -= step
		for _, e := range slices.Backward(v.Events(event, int(step))) {
			if e.Kind == Create && len(ids) < limit && vocab.KindOf(e.ID) == vocab.KindIdentifier &&
				v.LastEvent(e.ID).Kind != Delete && !slices.Contains(ids, e.ID) {
				ids = append(ids, e.ID)
			}
		}
	}
	return ids
}

func (v View) publicDocuments(ctx context.Context, ids []string) ([]vocab.Document, error) {
	var docs []vocab.Document
	for doc, err := range v.stillPublic(ctx, ids) {
		if err != nil {
			return nil, err
		}
		docs = append(docs, doc)
	}
	return docs, nil
}
