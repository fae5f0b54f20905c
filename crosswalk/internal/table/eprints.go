package table

import (
	"iter"
	"slices"
	"strings"

	"example.org/etdgraph/crosswalk/internal/table/grid"
	"example.org/etdgraph/crosswalk/internal/table/header"
	"example.org/etdgraph/vocab"
)

// joinContinuations makes one row of each EPrints record. EPrints puts a field's second
// value in a second row, and so on, and repeats only the eprintid there.
func joinContinuations(rows iter.Seq2[bodyRow, error]) iter.Seq2[bodyRow, error] {
	return func(yield func(bodyRow, error) bool) {
		var held *eprint
		for row, err := range rows {
			if held != nil && err == nil && held.take(row) {
				continue
			}
			if held != nil && !yield(held.joined(), nil) {
				return
			}
			if held = nil; err == nil && row.layout.traits.Dialect == header.EPrints {
				held = newEprint(row)
			} else if !yield(row, err) {
				return
			}
		}
		if held != nil {
			yield(held.joined(), nil)
		}
	}
}

// eprint is the rows of one record.
type eprint struct {
	first bodyRow
	// id is the place of the eprintid, or -1.
	id   int
	rows [][]string
	size int64
}

func newEprint(first bodyRow) *eprint {
	first.Cells = slices.Clone(first.Cells)
	id := slices.IndexFunc(first.layout.columns, func(c column) bool { return strings.EqualFold(c.name, "eprintid") })
	return &eprint{first: first, id: id, rows: [][]string{first.Cells}}
}

// take adds a row if it continues the record. One with a title is a record of its own, and a damaged one is left to be refused.
func (e *eprint) take(row bodyRow) bool {
	l := e.first.layout
	if e.id < 0 || row.layout != l || len(row.Faults) > 0 || len(row.Cells) > len(l.columns) || row.Unended && len(row.Cells) < len(l.columns) {
		return false
	}
	if id := trim(cellAt(row.Cells, e.id)); id == "" || id != trim(cellAt(e.first.Cells, e.id)) {
		return false
	}
	for i, cell := range row.Cells {
		if l.columns[i].Key == vocab.Title && trim(cell) != "" {
			return false
		}
	}
	for _, cell := range row.Cells {
		e.size += int64(len(cell)) + 1
	}
	if e.size <= l.opts.Limits.Record {
		e.rows = append(e.rows, slices.Clone(row.Cells))
	}
	return true
}

// joined returns the first row with all the values of each column in its cell.
func (e *eprint) joined() bodyRow {
	row, l := e.first, e.first.layout
	if e.size > l.opts.Limits.Record {
		row.Faults = append(row.Faults, grid.Fault{Cell: -1, Rule: "limit", Message: l.opts.Limits.RecordError().Error()})
		return row
	}
	if len(e.rows) == 1 {
		return row
	}
	row.Cells = slices.Clone(row.Cells)
	for i := range l.columns {
		if c := &l.columns[i]; i != e.id && c.Part == "" {
			// The parts of a name keep their places, so that none is given to the wrong person.
			together := append([]int{i}, c.companions...)
			filled := slices.DeleteFunc(slices.Clone(e.rows), func(cells []string) bool {
				return !slices.ContainsFunc(together, func(j int) bool { return trim(cellAt(cells, j)) != "" })
			})
			for _, j := range together {
				row.Cells = withValues(row.Cells, j, filled)
			}
		}
	}
	return row
}

// withValues sets a cell to the values that some rows have in its column.
func withValues(cells []string, column int, rows [][]string) []string {
	if len(rows) == 0 {
		return cells
	}
	values := make([]string, len(rows))
	for n, row := range rows {
		values[n] = cellAt(row, column)
	}
	for len(cells) <= column {
		cells = append(cells, "")
	}
	cells[column] = strings.Join(values, separator)
	return cells
}
