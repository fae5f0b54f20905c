package catalog

import (
	"fmt"
	"strings"

	"example.org/etdgraph/catalog/internal/stored"
	"example.org/etdgraph/vocab"
)

// refuse counts a group's rows as rejected, and gives each the violations.
func (r *run) refuse(d draft, problems []vocab.Problem) {
	r.report.Rejected += len(d.Rows)
	for n, i := range d.Rows {
		known := r.problems[i]
		for _, p := range problems {
			if !explains(known, p) && (p.Severity == vocab.Violation || n == 0) {
				r.problems[i] = append(r.problems[i], p)
			}
		}
	}
}

func (r *run) count(d draft, fields []vocab.Key) {
	if d.Stored && d.stored.Removal.Fate != stored.Undone {
		r.report.Updated++
		r.preview(d, "update", fields)
	} else {
		r.report.Created++
		r.preview(d, "create", nil)
	}
	r.report.Updated += d.added
	r.report.Unchanged += len(d.Rows) - 1 - d.added
}

// preview lists a change in the report of a dry run.
func (r *run) preview(d draft, action string, fields []vocab.Key) {
	if file, row := r.origin(d.Rows[0]); r.opts.DryRun {
		r.report.Changes = append(r.report.Changes, Change{
			Action: action, ID: strings.Clone(d.record.Text(vocab.Identifier)), Title: strings.Clone(d.record.Text(vocab.Title)),
			File: file, Row: row, Fields: fields,
		})
	}
}

// finish completes the report.
func (r *run) finish() Report {
	report := r.report
	report.Problems = []vocab.Problem{}
	for i := range r.problems {
		report.Problems = r.appendProblems(report.Problems, i)
	}
	for _, n := range r.skipped {
		report.Skipped += n
	}
	report.Problems = append(report.Problems, r.leftOut()...)
	if r.abandoned() {
		report.Problems = append(report.Problems, vocab.Problem{
			Severity: vocab.Violation, Rule: "atomic",
			Message: fmt.Sprintf("nothing was stored, since the import is atomic and %d of its records cannot go in", report.Rejected),
		})
		report.Rejected += report.Created + report.Updated + report.Withdrawn
		report.Created, report.Updated, report.Withdrawn, report.Changes = 0, 0, 0, nil
	}
	return report
}
