package search

import (
	"context"
	"errors"
	"iter"
	"os"

	"golang.org/x/sync/errgroup"

	"example.org/etdgraph/catalog/internal/search/segment"
	"example.org/etdgraph/vocab"
)

// Stale names the theses that an index holds wrongly or not at all.
type Stale struct {
	All bool
	IDs []string
}

// Changes is what has changed between the mark that an index has completed and a later one.
type Changes struct {
	Mark  string
	Stale Stale
	// Theses gives the Count stale theses that are public.
	Theses iter.Seq2[vocab.Document, error]
	Count  int
}

// A batch becomes a part when it reaches either size, which bounds the memory that
// indexing takes. Every search looks in every part, so they should be large.
const (
	batchTheses = 8000
	batchWords  = 3_200_000
	// firstBatch is smaller, since nothing can be written or found until it is ready.
	firstBatch = 2500
)

type batch struct {
	entries []entry
	text    segment.Batch
	words   int
}

// Update applies changes. Stale theses leave the index at once, and come back a
// batch at a time, after each of which progress is told how many have.
func (x *Index) Update(ctx context.Context, changes Changes, progress func(done int)) error {
	if x.table == nil {
		return ErrClosed
	}
	if changes.Stale.All {
		if err := x.Clear(); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(x.dir, 0o700); err != nil {
		return err
	}
	x.mu.Lock()
	for _, id := range changes.Stale.IDs {
		if r, ok := x.table.rowOf[thesisNumber(id)]; ok {
			x.table.kill(r)
		}
	}
	x.state.Begun, x.state.Missing = changes.Mark, changes.Count
	x.mu.Unlock()

	if err := x.addAll(ctx, changes, progress); err != nil {
		return err
	}
	if err := x.merge(ctx); err != nil {
		return err
	}
	if err := x.save(changes.Mark); err != nil {
		return err
	}
	x.mu.Lock()
	x.table.trim()
	x.state = State{Complete: changes.Mark, Begun: changes.Mark}
	x.mu.Unlock()
	// The files keep few dead rows, so reading them again frees the rest.
	if live := len(x.table.rowOf); len(x.table.rows) > 2*live+spareRows {
		return x.reload()
	}
	return nil
}

// spareRows is how many dead rows are too few to be worth freeing.
const spareRows = 200

func (x *Index) reload() error {
	fresh := &Index{dir: x.dir, table: newTable()}
	if err := fresh.load(); err != nil {
		return errors.Join(err, fresh.Close())
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	old := x.parts
	x.table, x.parts = fresh.table, fresh.parts
	return closeParts(old)
}

// addAll analyses one batch while it writes the last.
func (x *Index) addAll(ctx context.Context, changes Changes, progress func(done int)) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var reader errgroup.Group
	batches := make(chan batch)
	reader.Go(func() error {
		defer close(batches)
		return analyseAll(ctx, changes.Theses, batches)
	})
	done := 0
	for b := range batches {
		err := x.add(ctx, b)
		if err == nil {
			err = x.merge(ctx)
		}
		if err != nil {
			cancel()
			_ = reader.Wait() // it can only say that it was cancelled
			return err
		}
		done += len(b.entries)
		progress(done)
	}
	return reader.Wait()
}

func analyseAll(ctx context.Context, theses iter.Seq2[vocab.Document, error], batches chan<- batch) error {
	var a analyser
	var b batch
	full := firstBatch
	send := func() error {
		select {
		case batches <- b:
			b, full = batch{}, batchTheses
		case <-ctx.Done():
		}
		return ctx.Err()
	}
	for doc, err := range theses {
		if err != nil {
			return err
		}
		terms, length := a.analyse(doc.Record)
		b.text.Add(terms)
		b.entries, b.words = append(b.entries, newEntry(doc)), b.words+length
		if len(b.entries) == full || b.words >= batchWords {
			if err := send(); err != nil {
				return err
			}
		}
	}
	if len(b.entries) == 0 {
		return nil
	}
	return send()
}

func (x *Index) newPart(shards int) *part {
	x.serial++
	return &part{serial: x.serial, shards: shards}
}

func (x *Index) add(ctx context.Context, b batch) error {
	p := x.newPart(b.text.Shards())
	if err := b.text.Write(ctx, x.textPaths(p)); err != nil {
		return err
	}
	if err := x.openText(p); err != nil {
		return err
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	p.rows = x.table.add(b.entries)
	x.parts, x.state.Missing = append(x.parts, p), x.state.Missing-len(p.rows)
	return nil
}
