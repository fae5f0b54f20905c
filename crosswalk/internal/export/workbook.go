package export

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/klauspost/compress/flate"

	"example.org/etdgraph/crosswalk/internal/table"
	"example.org/etdgraph/crosswalk/internal/table/grid"
	"example.org/etdgraph/vocab"
)

// What a sheet holds.
const (
	mostRows       = 1 << 20
	mostCharacters = 1<<15 - 1
)

// workbook writes the CSV export's table as a sheet in which every cell is text.
// Each row goes out as it comes: excelize would hold the whole file until the end.
type workbook struct {
	zip     *zip.Writer
	columns table.Columns
	header  []string
	// letters has each column's part of a cell's reference.
	letters []string
	sheet   io.Writer
	row     bytes.Buffer
	rows    int
}

// NewWorkbook returns a writer of XLSX for the site at base. Only with private
// does it write the never-public fields and unmapped input.
func NewWorkbook(out io.Writer, base string, private bool) Writer {
	columns := table.NewColumns(base, private)
	w := &workbook{zip: zip.NewWriter(out), columns: columns, header: columns.Header()}
	w.zip.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) { return flate.NewWriter(out, flate.DefaultCompression) })
	for i := range w.header {
		w.letters = append(w.letters, grid.ColumnName(i))
	}
	return w
}

// start writes all that comes before the first thesis.
func (w *workbook) start() error {
	if w.sheet != nil {
		return nil
	}
	var last io.Writer
	for _, part := range workbookParts(len(w.header)) {
		var err error
		if last, err = w.zip.Create(part.name); err != nil {
			return err
		}
		if _, err := io.WriteString(last, xml.Header+part.content); err != nil {
			return err
		}
	}
	w.sheet = last
	return w.addRow(w.header, boldStyle)
}

func (w *workbook) addRow(texts []string, style string) error {
	w.rows++
	number := strconv.Itoa(w.rows)
	w.row.WriteString(`<row r="` + number + `">`)
	for i, text := range texts {
		if text != "" {
			w.row.WriteString(`<c r="` + w.letters[i] + number + `" s="` + style + `" t="inlineStr"><is><t xml:space="preserve">`)
			_ = xml.EscapeText(&w.row, []byte(escapeCodes(text))) // a buffer takes all
			w.row.WriteString(`</t></is></c>`)
		}
	}
	w.row.WriteString(`</row>`)
	_, err := w.row.WriteTo(w.sheet)
	return err
}

var characterCode = regexp.MustCompile(`^x[0-9A-Fa-f]{4}_`)

// escapeCodes keeps text such as _x0041_ from being read as the code of a character.
func escapeCodes(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	parts := strings.SplitAfter(text, "_")
	for i, part := range parts[1:] {
		if characterCode.MatchString(part) {
			parts[i+1] = "x005F_" + part
		}
	}
	return strings.Join(parts, "")
}

func (w *workbook) Write(d vocab.Document) error {
	if err := w.start(); err != nil {
		return err
	}
	if w.rows == mostRows {
		return Unfit("the sheet is full; use csv")
	}
	cells := w.columns.Cells(d)
	for i, cell := range cells {
		// A text cell is never run, so only an apostrophe of the text's own needs its guard.
		if !strings.HasPrefix(cell, "''") {
			cells[i] = strings.TrimPrefix(cell, "'")
		}
		if len(cell) > mostCharacters && len(utf16.Encode([]rune(cells[i]))) > mostCharacters {
			return Unfit(fmt.Sprintf("its %s is longer than the 32,767 characters that a cell holds; use csv", w.header[i]))
		}
	}
	return w.addRow(cells, textStyle)
}

func (w *workbook) Close() error {
	if err := w.start(); err != nil {
		return err
	}
	if _, err := io.WriteString(w.sheet, sheetEnd); err != nil {
		return err
	}
	return w.zip.Close()
}
