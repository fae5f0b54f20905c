//go:build unix

package main

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"net/url"
	"os"
	"strconv"
)

//go:embed wrk.lua
var wrkScript []byte

const (
	firstThesis = 10_000_001
	connections = 8
	loadRounds  = 3
	wrkFile     = "wrk.lua"
)

// pattern gives the URL of each thesis at one server: before and after surround the thesis's number.
type pattern struct{ before, after string }

// at returns the URL of a thesis, counting from 0.
func (p pattern) at(i int) string { return p.before + strconv.Itoa(firstThesis+i) + p.after }

// shelf is a server, and how many theses it has.
type shelf struct {
	pattern
	size int
}

// requestRates loads servers in turn for some rounds, and returns the most requests a second that each answered.
// The best round is the one least slowed by cold caches, or by the rest of the machine.
func (w *workspace) requestRates(ctx context.Context, accept string, servers ...shelf) ([]float64, error) {
	if err := os.WriteFile(w.path(wrkFile), wrkScript, 0o600); err != nil {
		return nil, err
	}
	best := make([]float64, len(servers))
	for round := range loadRounds {
		for i, p := range servers {
			rate, err := w.requestRate(ctx, p, accept, round)
			if err != nil {
				return nil, err
			}
			note("%s at %.40s: %s requests/s", accept, p.before, number(rate))
			best[i] = max(best[i], rate)
		}
	}
	return best, nil
}

// requestRate asks for the theses that a seed draws.
func (w *workspace) requestRate(ctx context.Context, p shelf, accept string, seed int) (float64, error) {
	address, err := url.Parse(p.before)
	if err != nil {
		return 0, err
	}
	c, err := measure(ctx, "wrk", "-t1", "-c"+strconv.Itoa(connections), fmt.Sprintf("-d%.0fs", w.load.Seconds()), "--timeout", "30s",
		"-H", "Accept: "+accept, "-s", w.path(wrkFile), "http://"+address.Host,
		"--", address.RequestURI(), p.after, strconv.Itoa(firstThesis), strconv.Itoa(p.size), strconv.Itoa(seed))
	if err != nil {
		return 0, err
	}
	var requests, microseconds, failures float64
	_, summary, _ := bytes.Cut(c.output, []byte("\nsummary "))
	if _, err := fmt.Sscan(string(summary), &requests, &microseconds, &failures); err != nil || failures > 0 || requests == 0 {
		return 0, fmt.Errorf("requests to %s failed:\n%s", address.Host, c.output)
	}
	return 1e6 * requests / microseconds, nil
}
