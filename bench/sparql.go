//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// queryRounds is how often each query is timed, after a round that warms both sides.
const queryRounds = 9

// benchSPARQL asks etdgraph and Virtuoso the same queries in turn, over HTTP. Neither caches results.
func benchSPARQL(ctx context.Context, w *workspace) (err error) {
	files, err := w.queryFiles()
	if err != nil {
		return err
	}
	peer, err := w.loadedVirtuoso(ctx)
	if err != nil {
		return err
	}
	ours, err := w.startServer(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, ours.stop()) }()
	var logSums [2]float64
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		rows, medians, err := timeQuery(ctx, string(text), [2]string{ours.endpoint(), peer.endpoint})
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		for side, median := range medians {
			logSums[side] += math.Log(milliseconds(median))
		}
		name := strings.TrimSuffix(filepath.Base(file), ".rq")
		note("%s: the same %d rows", name, rows)
		report(measured("Query `"+name+"`", "ms", ratioAtMost(3), milliseconds(medians[0])).beside("Virtuoso", milliseconds(medians[1])))
	}
	mean := func(side int) float64 { return math.Exp(logSums[side] / float64(len(files))) }
	report(measured("Queries, geometric mean", "ms", ratioAtMost(0.7), mean(0)).beside("Virtuoso", mean(1)))
	return nil
}

func (w *workspace) queryFiles() ([]string, error) {
	files, _ := filepath.Glob(filepath.Join(w.queries, "*.rq"))
	if len(files) == 0 {
		return nil, fmt.Errorf("%s holds no .rq file; name a folder with -queries", w.queries)
	}
	return files, nil
}

// askQueries puts each query to an endpoint once, so that its memory is that of a server in use.
func (w *workspace) askQueries(ctx context.Context, endpoint string) error {
	files, err := w.queryFiles()
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err == nil {
			_, _, err = askEndpoint(ctx, endpoint, string(text))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	return err
}

// timeQuery returns each endpoint's median time, having checked every answer against the other's.
func timeQuery(ctx context.Context, text string, endpoints [2]string) (rows int, medians [2]time.Duration, err error) {
	var times [2][]time.Duration
	for range 1 + queryRounds {
		var answers [2][]string
		for side, endpoint := range endpoints {
			var elapsed time.Duration
			if answers[side], elapsed, err = askEndpoint(ctx, endpoint, text); err != nil {
				return 0, medians, err
			}
			times[side] = append(times[side], elapsed)
		}
		if rows = len(answers[0]); !slices.Equal(answers[0], answers[1]) {
			return 0, medians, fmt.Errorf("the answers differ\netdgraph:\n%s\nVirtuoso:\n%s", strings.Join(answers[0], "\n"), strings.Join(answers[1], "\n"))
		}
	}
	for side := range medians {
		medians[side] = slices.Sorted(slices.Values(times[side][1:]))[queryRounds/2]
	}
	return rows, medians, nil
}
