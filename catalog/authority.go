package catalog

import (
	"context"
	"errors"
	"iter"
	"slices"

	"example.org/etdgraph/catalog/internal/authority"
	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/vocab"
)

// Lists returns the controlled lists that are in force.
func (c *Catalog) Lists() vocab.Lists { return c.lists.Load() }

// Authority is a set of terms that a site has loaded.
type Authority struct {
	Name string `json:"name"`
	// Terms counts the terms by list.
	Terms map[vocab.Key]int `json:"terms"`
}

// Authorities returns what is loaded, oldest first.
func (c *Catalog) Authorities() []Authority {
	var all []Authority
	for name, terms := range c.lists.Load().Loads() {
		all = append(all, Authority{name, terms})
	}
	return all
}

// AuthorityReport is the outcome of [Catalog.LoadAuthority].
type AuthorityReport struct {
	// Terms counts the terms that were loaded, by list.
	Terms map[vocab.Key]int `json:"terms"`
	// Updated counts the stored theses whose values changed. A label or link that
	// many theses share counts once.
	Updated int `json:"updated"`
	// Replaced says that terms had been loaded under the name before.
	Replaced bool `json:"replaced"`
}

// LoadAuthority stores controlled terms under a name, in place of any that were
// loaded under it before, and applies them to the stored theses. If the terms
// yield an error, nothing changes. Loading no terms removes the earlier ones.
func (c *Catalog) LoadAuthority(ctx context.Context, name string, terms iter.Seq2[vocab.Term, error]) (report AuthorityReport, err error) {
	err = c.write(ctx, func() error {
		replaced := slices.ContainsFunc(c.Authorities(), func(a Authority) bool { return a.Name == name })
		counts, err := authority.Load(ctx, c.journal, name, terms)
		if err := errors.Join(err, c.openLists()); err != nil {
			return err
		}
		if report.Replaced = replaced; len(counts) > 0 {
			report.Terms = counts
			report.Updated, err = c.applyLists(ctx, name)
		}
		return err
	})
	return report, err
}

// applyLists sends each thesis's links through the write path again. The caller has
// the write lock from before the snapshot, so that no write in between is undone.
func (c *Catalog) applyLists(ctx context.Context, name string) (updated int, err error) {
	links := func(yield func(vocab.Entry, error) bool) {
		for doc, err := range c.Staff().All(ctx) {
			entry := vocab.Entry{File: name}
			entry.Record.Set(vocab.Identifier, vocab.Value{Text: doc.ID})
			for _, f := range link.Fields() {
				entry.Record.Set(f.Key, doc.Record.Values[f.Key]...)
			}
			if !yield(entry, err) {
				return
			}
		}
	}
	var report Report
	err = c.withBatch(ctx, c.whileRoom(links), ImportOptions{}, func(b *batch) (err error) {
		report, err = c.store(ctx, b)
		return err
	})
	return report.Updated, err
}

func (c *Catalog) openLists() error {
	lists, err := authority.Open(c.journal)
	// A node comes here for any setting. What has been worked out from its lists lasts while they do.
	if old := c.lists.Load(); err == nil && (old == nil || old.Version() != lists.Version() || old.Err() != nil) {
		c.lists.Store(lists)
	}
	return err
}
