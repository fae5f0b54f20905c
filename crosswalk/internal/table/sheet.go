package table

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"example.org/etdgraph/crosswalk/internal/charset"
	"example.org/etdgraph/crosswalk/internal/source"
	"example.org/etdgraph/crosswalk/internal/table/grid"
	"example.org/etdgraph/crosswalk/internal/table/header"
	"example.org/etdgraph/crosswalk/internal/table/workbook"
	"example.org/etdgraph/vocab"
)

// sheet is one table being read.
type sheet struct {
	name  string // what entries give as their file
	opts  source.Options
	words header.Vocabulary
	rows  func(progress func(float64)) iter.Seq2[grid.Row, error]
	head  heading
	// book and tab, the sheet's own name, are set for a workbook only.
	book *workbook.Book
	tab  string
	// separator and checkText are set for delimited text only.
	separator byte
	checkText func(string) error

	surveyed *survey
	advised  map[string]bool // by column name
}

func (s *sheet) notice(severity vocab.Severity, rule, message string) {
	s.opts.Notice(vocab.Problem{File: s.name, Severity: severity, Rule: rule, Message: message})
}

// bodyRow is a row of data with the layout that applies to it.
type bodyRow struct {
	grid.Row
	layout *layout
}

// body returns the rows below the header, without blank rows and further headers.
func (s *sheet) body(progress func(float64)) iter.Seq2[bodyRow, error] {
	return func(yield func(bodyRow, error) bool) {
		l := s.layOut(s.head.names)
		last := s.head.rows[len(s.head.rows)-1].Number
		rows := s.rows(progress)
		if s.book != nil {
			rows = joinHalves(rows, len(withoutBlankEnd(s.head.names)))
		}
		for row, err := range rows {
			switch {
			case err != nil:
				yield(bodyRow{}, err)
				return
			case row.Number <= last, len(row.Faults) == 0 && (grid.Filled(row.Cells) == 0 || s.head.repeats(row.Cells)):
				if row.Number > last && grid.Filled(row.Cells) > 1 {
					l = s.layOut(s.head.names)
				}
			case len(row.Faults) == 0 && isNewHeader(s.words, row.Cells):
				s.notice(vocab.Info, "header-changed", fmt.Sprintf("row %d is another header, and applies to the rows below it", row.Number))
				l = s.layOut(row.Cells)
			default:
				// In a workbook no cell can slip into the next column, so one beyond the header is only a note.
				if s.book != nil && len(row.Cells) > len(l.columns) {
					l = l.widened(len(row.Cells))
				}
				if !yield(bodyRow{row, l}, nil) {
					return
				}
			}
		}
	}
}

func (s *sheet) layOut(names []string) *layout {
	return newLayout(names, s.words, s.opts, nil, func() *evidence { return &s.survey().evidence })
}

// records returns a record for each row that is one.
func (s *sheet) records(progress func(float64)) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		var broken *bodyRow // the last row with a bad quote, until a row after it is plainly whole
		for row, err := range joinContinuations(s.body(progress)) {
			if err != nil {
				yield(Row{}, err)
				return
			}
			l, cells := row.layout.prepare(row.Cells)
			b := builder{layout: l, cells: cells, entry: vocab.Entry{File: s.name, Row: row.Number}}
			if len(row.Faults) == 0 && broken == nil && l.onlyIdentifies(cells) {
				continue
			}
			for _, fault := range row.Faults {
				b.fault(fault)
				if fault.Rule == "quote-unclosed" {
					broken = &row
				}
			}
			if broken != nil && !b.refused {
				if s.isWhole(row, broken) {
					broken = nil
				} else {
					b.fault(grid.Fault{Cell: -1, Rule: "quote-unclosed", Message: fmt.Sprintf(
						"this line may be part of row %d, where a quote never closes: mend that row first", broken.Number)})
				}
			}
			if s.book == nil && !b.refused {
				s.checkLine(&b, row)
			}
			if !b.refused {
				s.readSerials(&b)
				b.build()
				s.advise(&b)
			}
			if !yield(Row{Entry: b.entry, cells: cells, layout: l}, nil) {
				return
			}
		}
	}
}

// groupedYear is a year that a spreadsheet program has formatted as an amount.
var groupedYear = regexp.MustCompile(`^([12])[,. \x{A0}\x{202F}](\d{3})$`)

// readSerials reads the dates that a spreadsheet program has left as numbers.
func (s *sheet) readSerials(b *builder) {
	day := workbook.Day
	if s.book != nil {
		day = s.book.Day
	}
	for i, cell := range b.cells[:min(len(b.cells), len(b.columns))] {
		if c := &b.columns[i]; c.field.Kind != vocab.KindDate || c.Special == header.Fallback {
			continue
		}
		date, ok := day(cell)
		if !ok && groupedYear.MatchString(cell) {
			date, ok = groupedYear.ReplaceAllString(cell, "$1$2"), true
		}
		if ok {
			b.cells[i] = date
			b.fault(grid.Fault{Cell: i, Rule: "cell-doubtful", Doubt: true, Message: cell + " is not formatted as a date; read as " + date})
		}
	}
}

// isWhole reports whether a line after a bad quote is a row, and not a paragraph of the broken cell.
func (s *sheet) isWhole(row bodyRow, broken *bodyRow) bool {
	columns := row.layout.columns
	if len(row.Cells) != len(columns) {
		return false
	}
	if at := broken.Faults[0].Cell; at < len(columns) && columns[at].Known() && columns[at].field.Kind != vocab.KindProse {
		return true
	}
	for i, cell := range row.Cells {
		kind := columns[i].field.Kind
		quoted := strings.IndexByte(cell, s.separator) >= 0
		coded := (kind == vocab.KindDate || kind == vocab.KindIRI || kind == vocab.KindIdentifier) &&
			strings.ContainsAny(cell, "0123456789") && !strings.Contains(cell, " ")
		if quoted || coded {
			return true
		}
	}
	return false
}

// checkLine finds what can go wrong only in text: bad bytes, and cells that have slipped.
func (s *sheet) checkLine(b *builder, row bodyRow) {
	have, want := len(row.Cells), len(row.layout.columns)
	counts := func() string { return fmt.Sprintf("the row has %d cells and the header has %d", have, want) }
	switch {
	case have > want && (grid.Filled(row.Cells[want:]) > 0 || !s.survey().isUsual(have-want)):
		b.fault(grid.Fault{Cell: -1, Rule: "row-too-long",
			Message: fmt.Sprintf("%s: put quotes around the cell that holds a %q", counts(), s.separator)})
	case have >= want || s.survey().isRagged():
	case row.Unended:
		b.fault(grid.Fault{Cell: -1, Rule: "row-cut-short",
			Message: counts() + ", and the file ends in it: the file may have been cut short; if not, end the line"})
	default:
		// A program that writes every cell of every other row did not write this one.
		exported := b.traits.DSpace || b.traits.Export
		b.fault(grid.Fault{Cell: -1, Rule: "row-too-short", Doubt: !exported,
			Message: counts() + ": check that each value is in its column"})
	}
	for i, cell := range row.Cells {
		// A lost quotation mark in an abstract is not worth a thesis. Cleaning warns of it.
		minor := i < want && (!row.layout.columns[i].Known() || row.layout.columns[i].field.Kind == vocab.KindProse)
		if err := s.checkText(cell); err != nil && (!minor || !errors.Is(err, charset.ErrLost)) {
			b.fault(grid.Fault{Cell: i, Rule: "encoding-invalid", Message: err.Error()})
			return
		}
	}
}

// onlyIdentifies reports whether a row is a blank line of an entry form, numbered in advance.
func (l *layout) onlyIdentifies(cells []string) bool {
	for i, cell := range cells {
		if cell = trim(cell); cell == "" {
			continue
		}
		if i >= len(l.columns) || strings.ContainsAny(cell, " ,;|\t") {
			return false
		}
		c := &l.columns[i]
		if !c.ignored && c.Key != vocab.Identifier && c.Part != header.ID && !slices.Contains([]string{"#", "No."}, c.name) {
			return false
		}
	}
	return true
}
