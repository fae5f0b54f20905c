package sparql

import (
	"context"
	"fmt"
	"io"
	"sync"

	"example.org/etdgraph/graph/sparql/internal/results"
)

// Format is the media type of a standard format for the answer to SELECT or ASK.
type Format string

// The formats of SPARQL 1.1.
const (
	JSON Format = "application/sparql-results+json"
	XML  Format = "application/sparql-results+xml"
	CSV  Format = "text/csv"
	TSV  Format = "text/tab-separated-values"
)

// heldBack is how much of an answer is gathered before any is written.
const heldBack = 64 << 10

// answerRoom has space for what is held back and the row that passes it.
type answerRoom [heldBack + heldBack/4]byte

var rooms = sync.Pool{New: func() any { return new(answerRoom) }}

// Write runs a SELECT or an ASK and streams its answer.
//
// If the query fails within the first 64 KiB, nothing is written, so a server can
// still choose its status. If it fails later, the output ends with a line that says
// so and that breaks the format's syntax.
func (q *Query) Write(ctx context.Context, w io.Writer, g Graph, format Format) error {
	encoder := map[Format]results.Encoder{JSON: &results.JSON{}, XML: &results.XML{}, CSV: results.CSV{}, TSV: results.TSV{}}[format]
	if encoder == nil {
		return fmt.Errorf("%q is not a format for SPARQL results", format)
	}
	if q.Form() == Ask {
		answer, err := q.Ask(ctx, g)
		if err == nil {
			_, err = w.Write(encoder.Boolean(nil, answer))
		}
		return err
	}
	room := rooms.Get().(*answerRoom)
	defer rooms.Put(room)
	out, started := encoder.Head(room[:0], q.Variables()), false
	for row, err := range q.Rows(ctx, g) {
		if err == nil {
			out, err = encoder.Row(out, row)
		}
		if err != nil {
			if started {
				_, _ = w.Write(encoder.Cut(out)) // the first error is the one to report
			}
			return err
		}
		if len(out) >= heldBack {
			if _, err := w.Write(out); err != nil {
				return err
			}
			out, started = out[:0], true
		}
	}
	_, err := w.Write(encoder.End(out))
	return err
}
