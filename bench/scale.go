//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
)

// selectiveQueries have answers that do not grow with the store. Each takes a thesis's number.
var selectiveQueries = [...]struct{ name, text string }{
	{"a thesis by identifier", `SELECT ?p ?o { ?t <http://purl.org/dc/terms/identifier> "D%d" ; ?p ?o }`},
	{"the names of a thesis's advisors", `SELECT ?name {
		?t <http://purl.org/dc/terms/identifier> "D%d" ; <http://id.loc.gov/vocabulary/relators/ths>/<http://schema.org/name> ?name }`},
}

// Each store is asked each query selectiveRounds times, selectiveRun at a turn.
const selectiveRounds, selectiveRun = 2000, 200

var steady = ratioAtMost(1.5)

// sized is a server of one of the two stores.
type sized struct {
	*workspace
	server server
}

// pair is the large store and then the small. They are asked in turn, so that a slow minute of the machine slows both.
type pair [2]sized

// benchScale holds a large store against one of a tenth of its size.
func benchScale(ctx context.Context, w *workspace) (err error) {
	tenth, err := w.smaller(w.size / 10)
	if err != nil {
		return err
	}
	if err := errors.Join(tenth.fill(ctx), w.fill(ctx)); err != nil {
		return err
	}
	var p pair
	for i, store := range [...]*workspace{w, tenth} {
		p[i].workspace = store
		if p[i].server, err = store.startServer(ctx); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, p[i].server.stop()) }()
		if err := p[i].server.loadIndexes(ctx); err != nil {
			return err
		}
	}
	p.reportEach("Import until stored, a record", "µs", steady, func(s sized) float64 { return 1e6 / s.steps.store.rate(s.size) })
	p.reportEach("Import with every index, a record", "µs", steady, func(s sized) float64 { return 1e6 / s.steps.all().rate(s.size) })
	p.reportEach("Import, peak memory", "MB", atMost(6000), func(s sized) float64 { return megabytes(s.steps.all().peak) })
	p.reportEach("Start until ready", "s", target{}, func(s sized) float64 { return s.server.startup.Seconds() })
	for _, step := range []func(context.Context) error{p.timeSearches, p.timeDocuments, p.timeQueries, p.readMemory} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (p pair) report(work, unit string, goal target, values [2]float64) {
	report(measured(work, unit, goal, values[0]).beside("at "+number(float64(p[1].size)), values[1]))
}

func (p pair) reportEach(work, unit string, goal target, value func(sized) float64) {
	p.report(work, unit, goal, [2]float64{value(p[0]), value(p[1])})
}

func (p pair) timeSearches(ctx context.Context) error {
	var slow [2]float64
	for i, s := range p {
		timings, err := s.server.search(ctx, s.searches)
		if err != nil {
			return err
		}
		slow[i] = milliseconds(percentile(timings, 95))
	}
	p.report("Search with facets, 95th percentile", "ms", atMost(150), slow)
	return nil
}

func (p pair) timeDocuments(ctx context.Context) error {
	for _, f := range slices.Concat(documentFormats, []documentFormat{{name: "a page", mediaType: "text/html"}}) {
		rates, err := p[0].requestRates(ctx, f.mediaType, shelf{p[0].server.documents(), p[0].size}, shelf{p[1].server.documents(), p[1].size})
		if err != nil {
			return err
		}
		p.report("A thesis as "+f.name, "µs", steady, [2]float64{1e6 / rates[0], 1e6 / rates[1]})
	}
	return nil
}

func (p pair) timeQueries(ctx context.Context) error {
	random := rand.New(rand.NewPCG(9, 5))
	for _, q := range selectiveQueries {
		var timings [2][]timing
		for n := range 2 * selectiveRounds {
			side := n / selectiveRun % 2
			text := fmt.Sprintf(q.text, firstThesis+random.IntN(p[side].size))
			rows, elapsed, err := askEndpoint(ctx, p[side].server.endpoint(), text)
			if err != nil || len(rows) == 0 {
				return errors.Join(fmt.Errorf("no answer to %s", text), err)
			}
			timings[side] = append(timings[side], timing{elapsed: elapsed})
		}
		p.report("Query for "+q.name, "µs", steady,
			[2]float64{1000 * milliseconds(percentile(timings[0], 50)), 1000 * milliseconds(percentile(timings[1], 50))})
	}
	return nil
}

// readMemory first asks the queries that read much of the store.
func (p pair) readMemory(ctx context.Context) error {
	var peaks [2]float64
	for i, s := range p {
		if err := s.askQueries(ctx, s.server.endpoint()); err != nil {
			return err
		}
		held, err := s.server.memory()
		if err != nil {
			return err
		}
		peaks[i] = megabytes(held.peak)
	}
	p.report("Serving, peak memory", "MB", atMost(6000), peaks)
	return nil
}
