//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"
)

// selectiveQueries have answers that do not grow with the store. Each takes a thesis's number.
var selectiveQueries = [...]struct{ name, text string }{
	{"a thesis by identifier", `SELECT ?p ?o { ?t <http://purl.org/dc/terms/identifier> "D%d" ; ?p ?o }`},
	{"the names of a thesis's advisors", `SELECT ?name {
		?t <http://purl.org/dc/terms/identifier> "D%d" ; <http://id.loc.gov/vocabulary/relators/ths>/<http://schema.org/name> ?name }`},
}

const selectiveRounds = 2000

// unitCosts are what one of each thing takes in a store of some size. Times are in microseconds.
type unitCosts struct {
	stored, indexed float64
	documents       []float64
	queries         [len(selectiveQueries)]float64
	startup, search time.Duration
	// importing and serving are peaks of memory.
	importing, serving int64
}

// benchScale holds a large store against one of a tenth of its size.
func benchScale(ctx context.Context, w *workspace) error {
	tenth, err := w.smaller(w.size / 10)
	if err != nil {
		return err
	}
	small, err := tenth.unitCosts(ctx)
	if err != nil {
		return err
	}
	large, err := w.unitCosts(ctx)
	if err != nil {
		return err
	}
	peer, steady := "at "+number(float64(tenth.size)), ratioAtMost(1.5)
	report(
		measured("Import until stored, a record", "µs", steady, large.stored).beside(peer, small.stored),
		measured("Import with every index, a record", "µs", steady, large.indexed).beside(peer, small.indexed),
	)
	for i, f := range documentFormats {
		report(measured("A thesis as "+f.name, "µs", steady, large.documents[i]).beside(peer, small.documents[i]))
	}
	for i, q := range selectiveQueries {
		report(measured("Query for "+q.name, "µs", steady, large.queries[i]).beside(peer, small.queries[i]))
	}
	report(
		measured("Search with facets, 95th percentile", "ms", atMost(150), milliseconds(large.search)).beside(peer, milliseconds(small.search)),
		measured("Import, peak memory", "MB", atMost(6000), megabytes(large.importing)).beside(peer, megabytes(small.importing)),
		measured("Serving, peak memory", "MB", atMost(6000), megabytes(large.serving)).beside(peer, megabytes(small.serving)),
		measured("Start until ready", "s", target{}, large.startup.Seconds()).beside(peer, small.startup.Seconds()),
	)
	return nil
}

func (w *workspace) unitCosts(ctx context.Context) (c unitCosts, err error) {
	s, err := w.startServer(ctx)
	if err != nil {
		return c, err
	}
	c = unitCosts{stored: 1e6 / w.steps.store.rate(w.size), indexed: 1e6 / w.steps.all().rate(w.size), importing: w.steps.all().peak, startup: s.startup}
	err = w.timeServer(ctx, s, &c)
	return c, errors.Join(err, s.stop())
}

func (w *workspace) timeServer(ctx context.Context, s server, c *unitCosts) error {
	searches, err := s.search(ctx, w.searches)
	if err != nil {
		return err
	}
	c.search = percentile(searches, 95)
	for _, f := range documentFormats {
		rates, err := w.requestRates(ctx, f.mediaType, s.documents())
		if err != nil {
			return err
		}
		c.documents = append(c.documents, 1e6/rates[0])
	}
	random := rand.New(rand.NewPCG(9, 5))
	for i, q := range selectiveQueries {
		timings := make([]timing, selectiveRounds)
		for n := range timings {
			text := fmt.Sprintf(q.text, firstThesis+random.IntN(w.size))
			rows, elapsed, err := askEndpoint(ctx, s.endpoint(), text)
			if err != nil || len(rows) == 0 {
				return errors.Join(fmt.Errorf("no answer to %s", text), err)
			}
			timings[n].elapsed = elapsed
		}
		c.queries[i] = 1000 * milliseconds(percentile(timings, 50))
	}
	if err := w.askQueries(ctx, s.endpoint()); err != nil {
		return err
	}
	held, err := s.memory()
	c.serving = held.peak
	return err
}
