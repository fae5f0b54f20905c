package catalog

import (
	"cmp"
	"context"
	"slices"

	"example.org/etdgraph/catalog/internal/similar"
	"example.org/etdgraph/vocab"
)

// Duplicate is two resources that may be one.
type Duplicate struct {
	Kind vocab.Kind `json:"-"`
	// Keep is the one that more theses link to, or else the older.
	Keep   Suggested `json:"keep"`
	Other  Suggested `json:"other"`
	Reason string    `json:"reason"`
}

// Suggested is one side of a [Duplicate].
type Suggested struct {
	ID    string `json:"identifier"`
	Label string `json:"label"`
	// Theses counts those that link to it. It is 0 for a thesis.
	Theses int `json:"theses"`
}

// Duplicates suggests merges to staff: of theses, then people, organisations and
// topics. Suppressed theses count too. People whom staff have split are left out.
func (c *Catalog) Duplicates(ctx context.Context) ([]Duplicate, error) {
	apart, err := c.splitPairs()
	if err != nil {
		return nil, err
	}
	var finder similar.Finder
	for head := range c.directory.Heads() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if head.Fate == "" {
			finder.Add(head.Print(), head.Links())
		}
	}
	duplicates := []Duplicate{}
	for _, pair := range finder.Pairs() {
		d := Duplicate{Kind: vocab.KindOf(pair.A.ID), Keep: Suggested(pair.A), Other: Suggested(pair.B), Reason: pair.Reason}
		if cmp.Or(cmp.Compare(d.Keep.Theses, d.Other.Theses), cmp.Compare(d.Other.ID, d.Keep.ID)) < 0 {
			d.Keep, d.Other = d.Other, d.Keep
		}
		if !apart[[2]string{d.Keep.ID, d.Other.ID}] {
			duplicates = append(duplicates, d)
		}
	}
	slices.SortFunc(duplicates, func(a, b Duplicate) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Keep.Label, b.Keep.Label), cmp.Compare(a.Keep.ID, b.Keep.ID), cmp.Compare(a.Other.ID, b.Other.ID))
	})
	return duplicates, nil
}

// splitPairs returns, in both orders, the two people of each split.
func (c *Catalog) splitPairs() (map[[2]string]bool, error) {
	pairs := map[[2]string]bool{}
	for _, commit := range c.journal.Commits() {
		if Action(commit.Action) != ActionSplit {
			continue
		}
		// The commit names one person, and its first revisions are those of the people that it changed.
		for sequence := commit.First; sequence <= min(commit.First+1, commit.Last); sequence++ {
			rev, err := c.journal.Revision(sequence)
			if err != nil {
				return nil, err
			}
			pairs[[2]string{commit.Source, rev.ID}], pairs[[2]string{rev.ID, commit.Source}] = true, true
		}
	}
	return pairs, nil
}
