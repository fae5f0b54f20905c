//go:build unix

package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"

	"example.org/etdgraph/bench/internal/corpus"
	"example.org/etdgraph/catalog"
)

const (
	corpusFile = "theses.csv"
	// baseURL only starts URIs. Every server here listens on loopback.
	baseURL = "https://theses.example.org"
	// sampleSize is what the peers that are slow, or hold a graph in memory, are given.
	sampleSize = 3000
)

// workspace is a temporary folder with a fresh build. What the parts share is made when the first needs it.
type workspace struct {
	settings
	dir, binary, store string

	steps    *importSteps
	searches []searchCase
	virtuoso *virtuoso
	small    *workspace
}

// importSteps are what it took to store the corpus, and to build each index. Each is a
// command of its own, which opens the store again, so their sum errs against us.
type importSteps struct{ store, graph, text cost }

func (s importSteps) all() cost { return s.store.then(s.graph).then(s.text) }

func newWorkspace(ctx context.Context, s settings) (*workspace, error) {
	dir, err := os.MkdirTemp("", "etdgraph-bench")
	if err != nil {
		return nil, err
	}
	w := &workspace{settings: s, dir: dir, binary: filepath.Join(dir, "etdgraph"), store: filepath.Join(dir, "store")}
	if _, err := measure(ctx, "go", "build", "-o", w.binary, "example.org/etdgraph/cmd/etdgraph"); err != nil {
		return nil, errors.Join(err, w.close())
	}
	return w, nil
}

func (w *workspace) close() (err error) {
	if w.virtuoso != nil {
		err = w.virtuoso.stop()
	}
	return errors.Join(err, os.RemoveAll(w.dir))
}

func (w *workspace) path(name string) string { return filepath.Join(w.dir, name) }

// smaller returns a workspace, inside this one, for the start of the corpus.
func (w *workspace) smaller(size int) (*workspace, error) {
	dir, err := os.MkdirTemp(w.dir, "smaller")
	inner := &workspace{settings: w.settings, dir: dir, binary: w.binary, store: filepath.Join(dir, "store")}
	inner.size = size
	return inner, err
}

func (w *workspace) sample() (small *workspace, err error) {
	if w.size <= sampleSize {
		return w, nil
	}
	if w.small == nil {
		w.small, err = w.smaller(sampleSize)
	}
	return w.small, err
}

// fill generates the corpus and makes a store of it with every index, and searches for that, unless that has been done.
func (w *workspace) fill(ctx context.Context) (err error) {
	if w.steps != nil {
		return nil
	}
	all, first := w.path(corpusFile), w.path("first.csv")
	if err := errors.Join(writeCorpus(all, corpus.Write, w.size), writeCorpus(first, corpus.Write, 1)); err != nil {
		return err
	}
	var s importSteps
	if s.store, err = w.runImport(ctx, w.store, all, w.size, "--no-index"); err != nil {
		return err
	}
	if s.graph, err = measure(ctx, w.binary, "query", "--data", w.store, "ASK { ?s ?p ?o }"); err != nil {
		return err
	}
	// An import that changes nothing still brings the text index up to date.
	if s.text, err = w.runImport(ctx, w.store, first, 0); err != nil {
		return err
	}
	note("%d theses: stored in %.1f s, graph index in %.1f s, text index in %.1f s", w.size, s.store.elapsed.Seconds(), s.graph.elapsed.Seconds(), s.text.elapsed.Seconds())
	w.steps = &s
	return w.withStore(func(c *catalog.Catalog) (err error) {
		w.searches, err = searchMix(c.Public(), w.size)
		return err
	})
}

// withStore opens the store in this process.
func (w *workspace) withStore(use func(*catalog.Catalog) error) error {
	c, err := catalog.Open(w.store, catalog.Options{MustExist: true})
	if err != nil {
		return err
	}
	return errors.Join(use(c), c.Close())
}

// dump exports the store as N-Triples, and returns the file.
func (w *workspace) dump(ctx context.Context) (string, error) {
	if err := w.fill(ctx); err != nil {
		return "", err
	}
	file := w.path("graph.nt")
	_, err := measure(ctx, w.binary, "export", "--data", w.store, "--base-url", baseURL, "--output", file)
	return file, err
}

// writeCorpus waits for the disk, so that no writing goes on during what is timed next.
func writeCorpus(path string, write func(io.Writer, int) error, size int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	return errors.Join(write(out, size), out.Flush(), file.Sync(), file.Close())
}
