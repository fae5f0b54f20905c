//go:build unix

// Command bench measures etdgraph beside its peers in the same run, checks that
// their answers agree, and prints a Markdown table. Run it from the top of the
// checkout. See docs/performance.md.
//
//	go run ./bench all
//	go run ./bench [-n 100000] import|sparql|serve|search|oai|mods|shacl...
//	go run ./bench -n 1000000 scale
//	go run ./bench corpus > theses.csv
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"syscall"
	"time"

	"example.org/etdgraph/bench/internal/corpus"
)

const usage = "usage: go run ./bench [-n THESES, at least 1000] corpus, or any of: all scale import sparql serve search oai mods shacl"

// settings are the flags.
type settings struct {
	size    int
	queries string
	load    time.Duration
}

// part is one benchmark, and the programs that it needs.
type part struct {
	name  string
	run   func(context.Context, *workspace) error
	needs []string
}

// parts are in the order that all runs them.
var parts = []part{
	{"import", benchImport, []string{"virtuoso-t"}},
	{"sparql", benchSPARQL, []string{"virtuoso-t"}},
	{"serve", benchServe, []string{"virtuoso-t", "nginx", "wrk"}},
	{"search", benchSearch, nil},
	{"oai", benchOAI, nil},
	{"mods", benchMODS, []string{"xmllint"}},
	{"shacl", benchSHACL, []string{"node", "npm"}},
}

func main() {
	var s settings
	flag.IntVar(&s.size, "n", 100_000, "how many theses to generate")
	flag.StringVar(&s.queries, "queries", "../shared/queries", "the `folder` of SPARQL queries")
	flag.DurationVar(&s.load, "load", 4*time.Second, "how long each round of load on a server lasts, in whole seconds")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, flag.Args(), s)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, names []string, s settings) (err error) {
	if slices.Equal(names, []string{"corpus"}) {
		out := bufio.NewWriter(os.Stdout)
		return errors.Join(corpus.Write(out, s.size), out.Flush())
	}
	chosen := choose(names)
	if len(chosen) == 0 || s.size < 1000 || s.load < time.Second {
		return errors.New(usage)
	}
	if err := installPeers(ctx, chosen); err != nil {
		return err
	}
	w, err := newWorkspace(ctx, s)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, w.close()) }()
	fmt.Printf("%s theses; %d cores; %s on %s/%s\n\n%s\n", number(float64(s.size)), runtime.NumCPU(), runtime.Version(), runtime.GOOS, runtime.GOARCH, tableHead)
	for _, p := range chosen {
		// The other parts are still worth having after one has failed.
		start := time.Now()
		if failure := p.run(ctx, w); failure != nil {
			fmt.Printf("| %s | | | | | failed |\n", p.name)
			err = errors.Join(err, fmt.Errorf("%s: %w", p.name, failure))
		}
		if note("%s took %.0f s", p.name, time.Since(start).Seconds()); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return err
}

// choose returns nil if any name is unknown.
func choose(names []string) (chosen []part) {
	for _, name := range names {
		switch i := slices.IndexFunc(parts, func(p part) bool { return p.name == name }); {
		case name == "all":
			chosen = append(chosen, parts...)
		case name == "scale":
			chosen = append(chosen, part{name, benchScale, []string{"wrk"}})
		case i >= 0:
			chosen = append(chosen, parts[i])
		default:
			return nil
		}
	}
	return chosen
}
