package catalog

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.org/etdgraph/catalog/internal/authority"
	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/catalog/internal/match"
	"example.org/etdgraph/catalog/internal/merge"
	"example.org/etdgraph/catalog/internal/stored"
	"example.org/etdgraph/internal/ahead"
	"example.org/etdgraph/shapes"
	"example.org/etdgraph/vocab"
)

// commitEvery is how many changed theses make a commit, unless the import is atomic.
const commitEvery = 500

// run stores a batch. The catalogue's write lock is held for its whole life.
type run struct {
	*batch
	catalog *Catalog
	groups  []match.Group
	lists   *authority.Lists
	linker  *link.Linker
	theses  link.Counter
	// reserved holds the identifiers that rows give, which minting must avoid.
	reserved map[string]bool
	report   Report
	// replace means that a record takes the place of the whole stored one.
	replace bool
	// lastID is that of the last thesis that was accepted.
	lastID string

	tx *transaction
	// writes puts theses into tx while the next are linked. Only a commit changes what both read.
	writes ahead.Behind
	// pending counts the theses in the open commit.
	pending int
}

func (c *Catalog) newRun(b *batch, plan match.Plan) *run {
	r := &run{
		batch: b, catalog: c, groups: plan.Groups, theses: c.theses,
		lists:    c.lists.Load(),
		reserved: map[string]bool{},
	}
	r.linker = link.NewLinker(c.directory, r.lists, &b.survey, c.people)
	r.report.Rejected = len(b.rows)
	for _, g := range plan.Groups {
		r.report.Rejected -= len(g.Rows)
	}
	for i, problems := range plan.Problems {
		b.problems[i] = append(b.problems[i], problems...)
	}
	for i := range b.rows {
		if id := b.rows[i].id; id != "" {
			r.reserved[id] = true
		}
	}
	return r
}

func (r *run) store(ctx context.Context) error {
	core, err := shapes.Builtin("core")
	if err != nil {
		return err
	}
	profiles := []*shapes.Profile{core}
	if p := r.opts.Profile; p != nil && p.Name() != core.Name() {
		profiles = append(profiles, p.With(r.lists))
	}
	done := r.report.Rejected
	for d, err := range ahead.Of(r.drafts) {
		if err == nil {
			err = ctx.Err()
		}
		if err == nil {
			err = r.storeThesis(d, profiles)
		}
		if err == nil && r.pending >= commitEvery && !r.opts.Atomic {
			err = r.commit()
		}
		if err != nil {
			return err
		}
		if done += len(d.Rows); r.opts.Progress != nil && done%100 < len(d.Rows) {
			r.opts.Progress(Progress{Done: done, Total: len(r.rows)})
		}
	}
	if r.abandoned() {
		return nil
	}
	return r.commit()
}

// abandoned reports whether an atomic import must store nothing.
func (r *run) abandoned() bool { return r.opts.Atomic && r.report.Rejected > 0 }

func (r *run) storeThesis(d draft, profiles []*shapes.Profile) error {
	if d.unread {
		r.report.Rejected++
		return nil
	}
	if d.stored.Removal.Fate == stored.Purged {
		r.remark(d, vocab.Warning, "purged", "this is %s, which was purged, so it is not stored again", d.ID)
		r.report.Unchanged += len(d.Rows)
		return nil
	}
	if d.deleted {
		r.withdraw(d)
		return nil
	}
	defer r.detachProblems(d.Rows)
	counter := r.theses
	entities, remarks := r.identify(&d)
	problems := check(profiles, d.record)
	if err := r.lists.Err(); err != nil {
		return err
	}

	first := d.Rows[0]
	if r.rows[first].refused || hasViolation(problems) {
		r.linker.Undo()
		r.theses = counter
		r.refuse(d, problems)
		return nil
	}
	r.linker.Keep()
	r.problems[first] = slices.Concat(r.problems[first], remarks, problems)
	fields, changed := merge.Diff(d.stored.Record, &d.record)
	r.lastID = d.record.Text(vocab.Identifier)
	removal := r.removalAfter(d)
	if !changed && len(entities) == 0 && removal == d.stored.Removal {
		r.report.Unchanged += len(d.Rows)
		return nil
	}
	r.count(d, fields)
	r.write(stored.Thesis{Record: d.record, Removal: removal, Overruled: d.overruled}, entities)
	return nil
}

// detachProblems keeps the problems of some rows from holding their whole records in memory.
func (r *run) detachProblems(rows []int) {
	for _, row := range rows {
		for i := range r.problems[row] {
			p := &r.problems[row][i]
			p.Field, p.Column = vocab.Key(strings.Clone(string(p.Field))), strings.Clone(p.Column)
		}
	}
}

// removalAfter says whether a thesis stays out of the collection when its source sends it again.
func (r *run) removalAfter(d draft) stored.Removal {
	switch removal := d.stored.Removal; removal.Fate {
	case stored.Withdrawn:
		r.remark(d, vocab.Info, "withdrawn", "%s stays withdrawn until staff reinstate it", d.ID)
		return removal
	case stored.Merged:
		r.remark(d, vocab.Info, "merged", "%s was merged into %s, which this row does not change", d.ID, removal.Successor)
		return removal
	}
	return stored.Removal{}
}

func (r *run) remark(d draft, severity vocab.Severity, rule, format string, args ...any) {
	r.problems[d.Rows[0]] = append(r.problems[d.Rows[0]], vocab.Problem{Severity: severity, Rule: rule, Message: fmt.Sprintf(format, args...)})
}

// check holds a record to each profile. What an earlier one has refused a field for, a later one does not repeat.
func check(profiles []*shapes.Profile, record vocab.Record) (problems []vocab.Problem) {
	for _, profile := range profiles {
		earlier := problems
		for _, p := range profile.Check(vocab.Document{ID: record.Text(vocab.Identifier), Record: record}) {
			if !explains(earlier, p) {
				problems = append(problems, p)
			}
		}
	}
	return problems
}

// explains reports whether a violation among some problems accounts for another.
// A value that was refused is not missing as well.
func explains(problems []vocab.Problem, other vocab.Problem) bool {
	return slices.ContainsFunc(problems, func(p vocab.Problem) bool {
		field, _ := p.Field.Field()
		return p.Severity == vocab.Violation && (p.Field == other.Field || field.Kind == vocab.KindDate && other.Rule == "core/date-expected")
	})
}

// identify gives a draft its identifier and links its names.
func (r *run) identify(d *draft) ([]*link.Entity, []vocab.Problem) {
	id := d.ID
	if id == "" {
		id = r.theses.Next(func(id string) bool { return r.reserved[id] || r.catalog.directory.Sequence(id) != 0 })
	}
	d.record.Set(vocab.Identifier, vocab.Value{Text: id})
	return r.linker.Link(&d.record, d.stored.Record)
}

// withdraw takes down a thesis that its source has deleted.
func (r *run) withdraw(d draft) {
	switch {
	case !d.Stored:
		r.skipped["the source has deleted it, and it is not in the store"] += len(d.Rows)
		return
	case d.stored.Removal.Fate != "", slices.Contains(d.stored.Overruled, stored.Deletion):
		r.report.Unchanged += len(d.Rows)
		return
	}
	r.report.Withdrawn++
	r.report.Unchanged += len(d.Rows) - 1
	r.preview(d, "withdraw", nil)
	d.stored.Removal = r.catalog.removal(stored.Deleted)
	d.stored.Removal.Reason = "The repository that it came from has deleted it."
	r.write(d.stored, nil)
}

// write adds a thesis to the open commit, after the entities that it made or changed.
func (r *run) write(t stored.Thesis, entities []*link.Entity) {
	if r.opts.DryRun || r.abandoned() {
		return
	}
	r.pending++
	r.writes.Do(func() error {
		for _, e := range entities {
			if err := r.tx.putEntity(e); err != nil {
				return err
			}
		}
		return r.tx.putThesis(t)
	})
}

func (r *run) commit() error {
	if r.pending == 0 {
		return nil
	}
	if err := r.writes.Wait(); err != nil {
		return err
	}
	if err := r.tx.commit(); err != nil {
		return err
	}
	r.catalog.theses, r.catalog.people, r.pending = r.theses, r.linker.Committed(), 0
	return nil
}
