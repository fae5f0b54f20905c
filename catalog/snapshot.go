package catalog

import (
	"context"
	"fmt"
	"iter"
	"time"

	"example.org/etdgraph/catalog/internal/directory"
	"example.org/etdgraph/vocab"
)

// Snapshot is public resources as they were at one moment. Later writes do not
// disturb it, and it holds nothing that needs closing.
type Snapshot struct {
	// Mark names the moment: see [View.Mark].
	Mark string
	// Whole means that the snapshot holds all that is public, and not just what has changed.
	Whole bool
	// Removed lists the resources that have stopped being public. It is empty if the snapshot is whole.
	Removed []string
	// Last is the last change that the snapshot reflects. It is zero if nothing was ever public.
	Last Event

	view  View
	delta *directory.Delta
}

// Mark returns a short text that names the state of what is public. It changes
// with every change to that, and keeps its meaning when the store is opened again.
func (v View) Mark() string { return markOf(v.directory.LastChange()) }

func markOf(c directory.Change) string {
	if c.Number == 0 {
		return "0"
	}
	// The time tells this history from another that a restore has replaced.
	return fmt.Sprintf("%d-%x", c.Number, c.Commit.Time.UnixNano())
}

// Since returns what is public and has changed after a mark. For "" and for a mark
// that is not this store's, it returns all that is public. A thesis counts as
// changed when the label or authorities of something that it links to have.
func (v View) Since(mark string) *Snapshot {
	var after uint64
	_, err := fmt.Sscanf(mark, "%d-", &after)
	if at := v.directory.Changes(after-1, 1); err != nil || len(at) == 0 || markOf(at[0]) != mark {
		after = 0
	}
	delta := v.directory.Since(after)
	v.staff = false
	return &Snapshot{Mark: markOf(delta.Last), Whole: after == 0, Removed: delta.Removed, Last: newEvent(delta.Last), view: v, delta: delta}
}

// Len returns how many theses and how many other resources the snapshot holds.
func (s *Snapshot) Len() (theses, entities int) { return s.delta.Len() }

// Theses returns the theses in order of identifier.
func (s *Snapshot) Theses(ctx context.Context) iter.Seq2[vocab.Document, error] {
	return func(yield func(vocab.Document, error) bool) {
		for head := range s.delta.Heads() {
			var doc vocab.Document
			err := ctx.Err()
			if err == nil {
				// The end of an embargo is a commit, so the mark alone decides what shows.
				doc, err = s.view.thesis(head, head.Committed())
			}
			if !yield(doc, err) || err != nil {
				return
			}
		}
	}
}

// Documents returns the theses and then the people, organisations and concepts,
// each in order of identifier. The latter list neither theses nor other organisations.
func (s *Snapshot) Documents(ctx context.Context) iter.Seq2[vocab.Document, error] {
	return func(yield func(vocab.Document, error) bool) {
		for doc, err := range s.Theses(ctx) {
			if !yield(doc, err) || err != nil {
				return
			}
		}
		for doc := range s.delta.Entities() {
			if err := ctx.Err(); !yield(doc, err) || err != nil {
				return
			}
		}
	}
}

// Settled returns a time before which every change is already in the feed. A
// client that next asks for the changes from that time on misses nothing. Call
// it before reading.
func (v View) Settled() time.Time {
	c := v.catalog
	c.clock.Lock()
	defer c.clock.Unlock()
	if !c.committing.IsZero() {
		return c.committing
	}
	return c.now().UTC()
}
