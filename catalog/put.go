package catalog

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"iter"
	"slices"

	"example.org/etdgraph/catalog/internal/journal"
	"example.org/etdgraph/catalog/internal/match"
	"example.org/etdgraph/catalog/internal/stored"
	"example.org/etdgraph/vocab"
)

// ErrKeyReused means that an idempotency key came before with another record.
var ErrKeyReused = errors.New("the idempotency key was used for another record")

// Saved is the outcome of writing one record.
type Saved struct {
	ID string
	// Changed is false if the store held the same already.
	Changed bool
	// Problems are warnings and notes.
	Problems []vocab.Problem
}

// Create stores a new thesis as [Catalog.Import] would. The error is an [Invalid]
// if the record is refused, and an [Exists] if it describes a stored thesis.
//
// A key that is not empty makes the call safe to repeat: for the same actor, key
// and record it returns the first call's identifier, for as long as the store lasts.
func (e Editor) Create(ctx context.Context, entry vocab.Entry, key string, opts ImportOptions) (saved Saved, err error) {
	c := e.catalog
	cause := journal.Cause{Action: string(ActionCreate), Actor: e.actor}
	if key != "" {
		cause.Key, cause.Digest = digest(e.actor, key), digest(fmt.Sprint(entry.Record))
	}
	err = c.withBatch(ctx, only(entry), opts, func(b *batch) error {
		return c.write(ctx, func() error {
			if earlier, ok := c.journal.CommitWithKey(cause.Key); ok {
				if earlier.Digest != cause.Digest {
					return ErrKeyReused
				}
				rev, err := c.journal.Revision(earlier.Last)
				saved.ID = rev.ID
				return err
			}
			plan := b.match(c.directory)
			for _, g := range plan.Groups {
				if head, _ := c.directory.Head(g.ID); g.Stored && head.Fate != stored.Undone {
					return &Exists{ID: g.ID}
				}
			}
			saved, err = c.storeOne(ctx, c.newRun(b, plan), cause)
			return err
		})
	})
	return saved, err
}

// Replace puts a record in the place of a thesis's whole record. The error is an
// [Invalid] if the record is refused.
func (e Editor) Replace(ctx context.Context, id string, entry vocab.Entry, opts ImportOptions) (saved Saved, err error) {
	err = e.catalog.write(ctx, func() error {
		saved, err = e.replace(ctx, ActionEdit, id, entry, opts)
		return err
	})
	return saved, err
}

// replace is Replace for a caller that holds the write lock.
func (e Editor) replace(ctx context.Context, action Action, id string, entry vocab.Entry, opts ImportOptions) (saved Saved, err error) {
	c := e.catalog
	if _, err := c.liveThesis(id); err != nil {
		return saved, onlyTheses(id, err)
	}
	if err := e.precondition(id); err != nil {
		return saved, err
	}
	entry.Record = entry.Record.Clone()
	if given := entry.Record.Text(vocab.Identifier); vocab.KindOf(given) == vocab.KindIdentifier && given != id {
		return saved, conflictf("the record has the identifier %s, so it cannot replace %s", given, id)
	}
	entry.Record.Add(vocab.Identifier, vocab.Value{Text: id})
	err = c.withBatch(ctx, only(entry), opts, func(b *batch) error {
		r := c.newRun(b, match.Plan{Groups: []match.Group{{Rows: []int{0}, ID: id, Stored: true}}})
		r.replace, r.linker.Replacing = true, true
		saved, err = c.storeOne(ctx, r, journal.Cause{Action: string(action), Actor: e.actor, Source: id})
		return err
	})
	return saved, err
}

func (c *Catalog) storeOne(ctx context.Context, r *run, cause journal.Cause) (Saved, error) {
	report, err := c.storeRun(ctx, r, cause)
	if err != nil {
		return Saved{}, err
	}
	if report.Rejected > 0 {
		return Saved{}, &Invalid{Problems: report.Problems}
	}
	return Saved{ID: r.lastID, Changed: report.Unchanged == 0, Problems: report.Problems}, nil
}

// only returns a sequence of one record, which staff have said is a thesis.
func only(entry vocab.Entry) iter.Seq2[vocab.Entry, error] {
	entry.Skip, entry.Deleted, entry.Record = "", false, entry.Record.Clone()
	return func(yield func(vocab.Entry, error) bool) { yield(entry, nil) }
}

func digest(parts ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", parts))
	return hex.EncodeToString(sum[:16])
}

// Describe replaces the label, aliases and authorities of a person, organisation
// or concept. Its URI stays, and imports still know it by its old label.
func (e Editor) Describe(ctx context.Context, to vocab.Entity) error {
	return e.edit(ctx, ActionEdit, to.ID, func(ed *edit) error { return e.describe(ed, to) })
}

func (e Editor) describe(ed *edit, to vocab.Entity) error {
	current, err := ed.liveEntity(to.ID)
	if err == nil {
		err = e.precondition(to.ID)
	}
	if err == nil {
		to, err = cleanEntity(to)
	}
	if err != nil {
		return err
	}
	next := current.Renamed(to)
	if holder := next.Rival(current, e.catalog.directory); holder != nil {
		return conflictf("%s (%s) has that name or authority already; merge the two if they are the same", holder.Label, holder.ID)
	}
	if slices.Equal(next.Triples(), current.Triples()) {
		return nil
	}
	return ed.put(next)
}

var fieldOfKind = map[vocab.Kind]vocab.Key{
	vocab.KindPerson: vocab.Creator, vocab.KindOrganization: vocab.Department, vocab.KindTopic: vocab.Topic, vocab.KindDegree: vocab.Topic,
}

// cleanEntity gives a description the form that it would have in a record.
func cleanEntity(e vocab.Entity) (vocab.Entity, error) {
	key, ok := fieldOfKind[vocab.KindOf(e.ID)]
	if !ok {
		return e, conflictf("%s is one of a fixed list, and cannot be changed", e.ID)
	}
	var r vocab.Record
	r.Add(key, vocab.Value{Text: e.Label, Entity: vocab.Entity{Aliases: slices.Clone(e.Aliases), Authorities: slices.Clone(e.Authorities)}})
	problems := vocab.Clean(&r)
	if r.Text(key) == "" {
		problems = append(problems, vocab.Problem{Rule: "name-required", Message: "a name is required"})
	} else if len(r.Unmapped) == 0 {
		v := r.Values[key][0]
		if e.Label, e.Aliases, e.Authorities = v.Text, v.Entity.Aliases, v.Entity.Authorities; key == vocab.Creator {
			e.Label = vocab.ParseName(v.Text).String()
		}
		return e, nil
	}
	// With no record to keep them in, values that would be set aside are refused.
	for i := range problems {
		problems[i].Field, problems[i].Severity = "", vocab.Violation
	}
	return e, &Invalid{Problems: problems}
}
