package catalog

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"example.org/etdgraph/catalog/internal/journal"
	"example.org/etdgraph/catalog/internal/stage"
	"example.org/etdgraph/internal/limit"
	"example.org/etdgraph/shapes"
	"example.org/etdgraph/vocab"
)

// Limits bound the size of a record. A zero field means the default.
type Limits = limit.Set

// ImportOptions configure [Catalog.Import].
type ImportOptions struct {
	// Profile, if not nil, is enforced as well as core.
	Profile *shapes.Profile
	// DryRun reports what would change and stores nothing.
	DryRun bool
	// Atomic stores every record or, if one is refused or the process dies, none.
	Atomic bool
	// Remint gives a fresh identifier to a record whose own belongs to another thesis.
	Remint bool
	// Set gives values, as a source would write them, for the fields in which a record has none.
	Set map[vocab.Key][]string
	// Holder names the library that holds the theses which name none.
	Holder string
	// BaseURL is the site's address. A relation under it is stored relative to it.
	BaseURL string
	Limits  Limits
	// Actor is recorded as the one who made the import, such as a token's name.
	Actor string
	// Progress, if not nil, is called from time to time.
	Progress func(Progress)
}

// Import cleans, identifies, checks and stores records. A record with a violation
// is refused and the others go in.
//
// It reads all the entries before it stores any, so if they yield an error nothing
// changes. After any later error or a crash, the store holds whole records only,
// and the same import finishes the job.
func (c *Catalog) Import(ctx context.Context, entries iter.Seq2[vocab.Entry, error], opts ImportOptions) (report Report, err error) {
	err = c.withBatch(ctx, entries, opts, func(b *batch) (err error) {
		return c.write(ctx, func() error {
			report, err = c.store(ctx, b)
			return err
		})
	})
	return report, err
}

// withBatch reads all the entries, and keeps them on disk for the length of use.
func (c *Catalog) withBatch(ctx context.Context, entries iter.Seq2[vocab.Entry, error], opts ImportOptions, use func(*batch) error) error {
	b, err := newBatch(opts)
	if err != nil {
		return err
	}
	if b.spool, err = stage.New(c.dir); err != nil {
		return err
	}
	if err = b.read(ctx, c.whileRoom(entries)); err == nil {
		err = use(b)
	}
	return errors.Join(err, b.spool.Close())
}

// store commits a batch. The caller holds the write lock.
func (c *Catalog) store(ctx context.Context, b *batch) (Report, error) {
	r := c.newRun(b, b.match(c.directory))
	return c.storeRun(ctx, r, journal.Cause{Action: string(ActionImport), Actor: b.opts.Actor, Source: b.source()})
}

func (c *Catalog) storeRun(ctx context.Context, r *run, cause journal.Cause) (Report, error) {
	r.tx = c.begin(cause)
	if err := errors.Join(r.store(ctx), r.writes.Wait(), r.tx.discard()); err != nil {
		return Report{}, fmt.Errorf("import: %w", err)
	}
	return r.finish(), nil
}

func hasViolation(problems []vocab.Problem) bool {
	return slices.ContainsFunc(problems, func(p vocab.Problem) bool { return p.Severity == vocab.Violation })
}
