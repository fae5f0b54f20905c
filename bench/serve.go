//go:build unix

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os"
	"syscall"
	"time"

	"golang.org/x/sync/errgroup"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/turtle"
)

const (
	turtleType = "text/turtle"
	jsonLDType = "application/ld+json"
	// checkedTheses is how many theses the servers' answers are compared for.
	checkedTheses = 50
)

type documentFormat struct{ name, mediaType, extension string }

var (
	documentFormats = []documentFormat{{"Turtle", turtleType, ".ttl"}, {"JSON-LD", jsonLDType, ".jsonld"}}
	thesisURIs      = pattern{before: baseURL + "/id/D"}
)

func (s server) documents() pattern { return pattern{before: s.url + "/doc/D"} }

func (v *virtuoso) descriptions() pattern {
	return pattern{v.endpoint + "query=" + url.QueryEscape("DESCRIBE <"+thesisURIs.before), url.QueryEscape(">")}
}

// benchServe times a start, and then documents beside Virtuoso's DESCRIBE and nginx.
// Memory is read at the end, when both have also answered the queries, and we the searches.
func benchServe(ctx context.Context, w *workspace) (err error) {
	peer, err := w.loadedVirtuoso(ctx)
	if err != nil {
		return err
	}
	ours, err := w.startServer(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, ours.stop()) }()
	if err := ours.loadIndexes(ctx); err != nil {
		return err
	}
	report(
		measured("Start until ready", "s", atMost(3), ours.startup.Seconds()).beside("Virtuoso", peer.startup.Seconds()),
		measured("Start until a search and a query are answered", "s", target{}, time.Since(ours.began).Seconds()),
	)
	_, err = ours.search(ctx, w.searches)
	if err := errors.Join(err, w.askQueries(ctx, ours.endpoint()), w.askQueries(ctx, peer.endpoint)); err != nil {
		return err
	}
	for _, f := range documentFormats {
		if err := w.compareDocuments(ctx, f, ours.documents(), peer.descriptions()); err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
	}
	a, ourErr := ours.memory()
	b, peerErr := peer.memory()
	if err := errors.Join(ourErr, peerErr); err != nil {
		return err
	}
	report(
		measured("Resident memory while serving", "MB", ratioAtMost(0.5), megabytes(a.total())).beside("Virtuoso", megabytes(b.total())),
		measured("Of that, anonymous", "MB", target{}, megabytes(a.anonymous)).beside("Virtuoso", megabytes(b.anonymous)),
		measured("Of that, mapped files", "MB", target{}, megabytes(a.mapped)).beside("Virtuoso", megabytes(b.mapped)),
		measured("Peak memory while serving", "MB", target{}, megabytes(a.peak)).beside("Virtuoso", megabytes(b.peak)),
	)
	return nil
}

func (w *workspace) compareDocuments(ctx context.Context, f documentFormat, ours, describe pattern) (err error) {
	dir, err := os.MkdirTemp(w.dir, "nginx")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	if err := w.saveDocuments(ctx, ours, f.mediaType, pattern{dir + "/D", f.extension}); err != nil {
		return err
	}
	nginx, address, err := startNginx(ctx, dir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, nginx.stop()) }()
	servers := [3]pattern{ours, describe, {address + "/D", f.extension}}
	for n := range checkedTheses {
		if err := checkThesis(ctx, servers, n*(w.size-1)/(checkedTheses-1), f.mediaType); err != nil {
			return err
		}
	}
	rates, err := w.requestRates(ctx, f.mediaType, shelf{ours, w.size}, shelf{describe, w.size}, shelf{servers[2], w.size})
	if err != nil {
		return err
	}
	report(
		measured("A thesis as "+f.name, "requests/s", ratioAtLeast(15), rates[0]).beside("Virtuoso", rates[1]),
		measured("A thesis as "+f.name, "requests/s", ratioAtLeast(0.35), rates[0]).beside("nginx", rates[2]),
	)
	return nil
}

// saveDocuments writes every thesis to a file, reads each once, and waits for the disk.
func (w *workspace) saveDocuments(ctx context.Context, from pattern, mediaType string, to pattern) error {
	const clients = 2 // as many connections as Go's client keeps open
	group, ctx := errgroup.WithContext(ctx)
	for client := range clients {
		group.Go(func() error {
			for i := client; i < w.size; i += clients {
				body, err := get(ctx, from.at(i), mediaType)
				if err == nil {
					err = os.WriteFile(to.at(i), body, 0o600)
				}
				if err != nil {
					return err
				}
			}
			return nil
		})
	}
	err := group.Wait()
	// nginx should find each file cached, and have no first access time to write.
	for i := 0; i < w.size && err == nil; i++ {
		_, err = os.ReadFile(to.at(i))
	}
	syscall.Sync()
	return err
}

// checkThesis holds our document against Virtuoso's description and nginx's file.
// Ours says more than Virtuoso's: it also labels what the thesis links to.
func checkThesis(ctx context.Context, servers [3]pattern, i int, mediaType string) (err error) {
	var bodies [3][]byte
	for side, p := range servers {
		if bodies[side], err = get(ctx, p.at(i), mediaType); err != nil {
			return err
		}
	}
	uri := thesisURIs.at(i)
	switch {
	case !bytes.Equal(bodies[0], bodies[2]):
		return fmt.Errorf("%s: nginx sent other bytes", uri)
	case mediaType == jsonLDType && !bytes.Contains(bodies[1], []byte(`"`+uri+`"`)):
		return fmt.Errorf("%s: Virtuoso sent no JSON-LD about it: %.500s", uri, bodies[1])
	case mediaType == jsonLDType:
		return nil
	}
	a, ourErr := statementsAbout(uri, bodies[0])
	b, peerErr := statementsAbout(uri, bodies[1])
	if err := errors.Join(ourErr, peerErr); err != nil || len(a) > 0 && maps.Equal(a, b) {
		return err
	}
	return fmt.Errorf("the answers differ\netdgraph:\n%s\nVirtuoso:\n%s", bodies[0], bodies[1])
}

func statementsAbout(uri string, document []byte) (map[graph.Triple]bool, error) {
	about := map[graph.Triple]bool{}
	for t, err := range turtle.Read(bytes.NewReader(document), turtle.Options{}) {
		if err != nil {
			return nil, err
		}
		if t.Subject == graph.IRI(uri) {
			about[t] = true
		}
	}
	return about, nil
}
