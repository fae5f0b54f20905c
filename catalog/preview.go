package catalog

import (
	"context"
	"iter"
	"slices"

	"example.org/etdgraph/catalog/internal/directory"
	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/vocab"
)

// Candidate is a thesis of an input, as an import would make it.
type Candidate struct {
	// File and Row are those of its first row.
	File string
	Row  int
	// Document has identifiers that are only provisional, unless the input gave
	// them. Its ID is empty if the row was refused before it could be made a thesis.
	Document vocab.Document
	// Provisional means that the input gave the thesis no identifier.
	Provisional bool
	// Problems are what reading, cleaning and matching found. No shapes were run.
	Problems []vocab.Problem
}

// Preview cleans, combines and links records as an import into an empty store
// with this one's controlled lists would, and hands each thesis to visit. It stores
// nothing and does not wait for writes. Of the options, Profile only fills in its defaults.
// It returns notes on what was left out: skipped records, and input that fits no field.
func (c *Catalog) Preview(ctx context.Context, entries iter.Seq2[vocab.Entry, error], opts ImportOptions, visit func(Candidate) error) (leftOut []vocab.Problem, err error) {
	err = c.withBatch(ctx, entries, opts, func(b *batch) error {
		leftOut = b.leftOut()
		empty := &Catalog{now: c.now, directory: directory.New(), theses: link.Counter{Letter: "D"}, people: link.Counter{Letter: "P"}}
		empty.lists.Store(c.lists.Load())
		r := empty.newRun(b, b.match(empty.directory))

		grouped := make([]bool, len(b.rows))
		candidate := func(rows ...int) Candidate {
			var c Candidate
			c.File, c.Row = b.origin(rows[0])
			for _, i := range rows {
				grouped[i], c.Problems = true, b.appendProblems(c.Problems, i)
			}
			return c
		}
		for d, err := range r.drafts {
			if err == nil {
				err = ctx.Err()
			}
			if err != nil {
				return err
			}
			var doc vocab.Document
			if !d.unread && !d.deleted {
				_, remarks := r.identify(&d)
				r.linker.Keep()
				r.problems[d.Rows[0]] = slices.Concat(r.problems[d.Rows[0]], remarks)
				doc = vocab.Document{ID: d.record.Text(vocab.Identifier), Record: d.record}
			}
			next := candidate(d.Rows...)
			if next.Document, next.Provisional = doc, d.ID == ""; d.deleted {
				continue
			}
			if err := visit(next); err != nil {
				return err
			}
		}
		for i := range b.rows {
			if !grouped[i] {
				if err := visit(candidate(i)); err != nil {
					return err
				}
			}
		}
		return r.lists.Err()
	})
	return leftOut, err
}
