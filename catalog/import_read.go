package catalog

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/catalog/internal/match"
	"example.org/etdgraph/catalog/internal/stage"
	"example.org/etdgraph/catalog/internal/wire"
	"example.org/etdgraph/internal/ahead"
	"example.org/etdgraph/vocab"
)

// batch is the records of an import, cleaned and waiting on disk.
type batch struct {
	opts ImportOptions
	// given is the values for fields that a source lacks, and defaults those for
	// fields that the stored thesis lacks too.
	given, defaults vocab.Record

	spool    *stage.Spool
	rows     []row
	prints   wire.Writer       // of the rows, until they are matched
	problems [][]vocab.Problem // by row
	deleted  map[int]bool      // the rows that are deletions
	survey   link.Survey
	files    []string
	skipped  map[string]int // how many records had each reason
	unmapped map[string]int // how many values had each name
}

// row is where a record of a batch came from.
type row struct {
	// file is a place in the batch's files.
	file, number int
	// id is the D- identifier that it gives, or "".
	id      string
	refused bool
}

func (b *batch) origin(i int) (file string, row int) {
	return b.files[b.rows[i].file], b.rows[i].number
}

func newBatch(opts ImportOptions) (*batch, error) {
	opts.Limits = opts.Limits.WithDefaults()
	b := &batch{opts: opts, deleted: map[int]bool{}, skipped: map[string]int{}, unmapped: map[string]int{}}
	for key, texts := range opts.Set {
		if _, ok := key.Field(); !ok || key == vocab.Identifier {
			return nil, fmt.Errorf("%q is not a field that can be set for every record", key)
		}
		for _, text := range texts {
			b.given.Add(key, vocab.Value{Text: text})
		}
	}
	b.defaults.Add(vocab.ContentType, vocab.Value{Text: "Text"})
	if opts.Holder != "" {
		b.defaults.Add(vocab.Holder, vocab.Value{Text: opts.Holder})
	}
	for _, r := range []*vocab.Record{&b.given, &b.defaults} {
		if problems := vocab.Clean(r); hasViolation(problems) || len(r.Unmapped) > 0 && len(problems) > 0 {
			return nil, fmt.Errorf("a value to be set for every record is wrong: %s", problems[0])
		}
	}
	return b, nil
}

// fill gives r the fields of from that it neither has nor clears.
func fill(r *vocab.Record, from vocab.Record) {
	for key, values := range from.Values {
		if !r.Has(key) && !slices.Contains(r.Cleared, key) {
			r.Set(key, slices.Clone(values)...)
		}
	}
}

func (b *batch) read(ctx context.Context, entries iter.Seq2[vocab.Entry, error]) error {
	for entry, err := range ahead.Of(b.cleaned(ahead.Of(entries))) {
		if err == nil {
			err = ctx.Err()
		}
		if err == nil {
			err = b.add(entry)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// cleaned counts each entry's unmapped input, and puts its record in normal form.
func (b *batch) cleaned(entries iter.Seq2[vocab.Entry, error]) iter.Seq2[vocab.Entry, error] {
	return func(yield func(vocab.Entry, error) bool) {
		for entry, err := range entries {
			if err == nil && entry.Skip == "" {
				b.clean(&entry)
			}
			if !yield(entry, err) {
				return
			}
		}
	}
}

func (b *batch) clean(entry *vocab.Entry) {
	for _, u := range entry.Record.Unmapped {
		b.unmapped[strings.Clone(u.Name)]++
	}
	if problem, ok := oversized(entry.Record, b.opts.Limits); ok {
		entry.Problems = append(entry.Problems, problem)
	}
	if hasViolation(entry.Problems) {
		// What a reader refuses may be misaligned or cut short, so it is not checked further.
		entry.Record = vocab.Record{}
	}
	entry.Problems = append(entry.Problems, vocab.Clean(&entry.Record)...)
	b.relate(entry.Record)
}

func (b *batch) add(entry vocab.Entry) error {
	if len(b.files) == 0 || b.files[len(b.files)-1] != entry.File {
		b.files = append(b.files, strings.Clone(entry.File))
	}
	if entry.Skip != "" {
		b.skipped[strings.Clone(entry.Skip)]++
		return nil
	}
	if entry.Deleted {
		b.deleted[len(b.rows)] = true
	}
	r, problems := entry.Record, entry.Problems
	if err := b.spool.Add(r); err != nil {
		return err
	}
	b.survey.Add(r)
	fill(&r, b.given)
	p := match.NewPrint(r)
	p.Encode(&b.prints)
	b.rows = append(b.rows, row{file: len(b.files) - 1, number: entry.Row, id: p.ID, refused: hasViolation(problems)})
	b.problems = append(b.problems, problems)
	return nil
}

// match groups the rows by the thesis that they describe. It can be done only once.
func (b *batch) match(store match.Store) match.Plan {
	prints, rows := wire.NewReader(b.prints), make([]match.Row, len(b.rows))
	b.prints = nil
	for i := range rows {
		rows[i] = match.Row{Print: match.DecodePrint(prints), Refused: b.rows[i].refused}
		rows[i].File, rows[i].Row = b.origin(i)
	}
	plan := match.NewPlan(rows, store, b.opts.Remint)
	for i := range rows {
		if rows[i].Print.ID == "" {
			b.rows[i].id = "" // it is to be minted afresh
		}
	}
	return plan
}

// relate marks the links that point into this site, so that they move with it.
func (b *batch) relate(r vocab.Record) {
	values := r.Values[vocab.Relation]
	for i := range values {
		id, own := strings.CutPrefix(values[i].Text, vocab.URI(b.opts.BaseURL, ""))
		if own && b.opts.BaseURL != "" && vocab.KindOf(id) != 0 && vocab.IsLink(values[i].Text) {
			values[i].Entity.ID = id
		}
	}
}

// oversized returns the problem with a record that is past a limit.
func oversized(r vocab.Record, limits Limits) (vocab.Problem, bool) {
	problem := vocab.Problem{Severity: vocab.Violation, Rule: "limit"}
	count, size := int64(len(r.Unmapped)), int64(0)
	for key, values := range r.Values {
		count += int64(len(values))
		for i := range values {
			if size += int64(len(values[i].Text)); int64(len(values[i].Text)) > limits.Value {
				problem.Field, problem.Column, problem.Message = key, values[i].Column, limits.ValueError().Error()
				return problem, true
			}
		}
	}
	for _, u := range r.Unmapped {
		size += int64(len(u.Text))
	}
	switch {
	case count > limits.Values:
		problem.Message = limits.ValuesError().Error()
	case size > limits.Record:
		problem.Message = limits.RecordError().Error()
	}
	return problem, problem.Message != ""
}

// appendProblems appends the problems of a row, with their place.
func (b *batch) appendProblems(dst []vocab.Problem, row int) []vocab.Problem {
	for _, p := range b.problems[row] {
		p.File, p.Row = b.origin(row)
		dst = append(dst, p)
	}
	return dst
}

// leftOut names the records that were skipped and the input that fitted no field.
func (b *batch) leftOut() []vocab.Problem {
	var problems []vocab.Problem
	for _, reason := range slices.Sorted(maps.Keys(b.skipped)) {
		problems = append(problems, vocab.Problem{Severity: vocab.Info, Rule: "skipped", Count: b.skipped[reason], Message: "skipped: " + reason})
	}
	for _, name := range slices.Sorted(maps.Keys(b.unmapped)) {
		problems = append(problems, vocab.Problem{
			Column: name, Severity: vocab.Info, Rule: "unmapped", Count: b.unmapped[name],
			Message: name + " maps to no field; its values are kept for staff and not published",
		})
	}
	return problems
}

// source describes the input for the journal.
func (b *batch) source() string {
	const named = 3
	if len(b.files) > named {
		return fmt.Sprintf("%s and %d more files", strings.Join(b.files[:named], ", "), len(b.files)-named)
	}
	return strings.Join(b.files, ", ")
}
