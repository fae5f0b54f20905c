package catalog

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"example.org/etdgraph/graph/index"
)

// Graph returns the public graph, even for the staff's view, with the catalogue's
// own URIs under a base URL. It holds every write that was acknowledged before the
// call, and later writes do not disturb it.
//
// The first call loads or builds an index, and later ones bring it up to date. That
// work goes on if ctx ends, so that the next call finds it done.
func (v View) Graph(ctx context.Context, base string) (*index.Snapshot, error) {
	t := &v.catalog.triples
	if ready := t.ready.Load(); ready != nil && ready.state.Mark == v.Mark() && ready.state.Base == base && !ready.graph.Damaged() {
		return ready.graph, nil
	}
	type outcome struct {
		graph *index.Snapshot
		err   error
	}
	t.start.Do(t.init)
	if t.turn.take(ctx, true) != nil {
		return nil, context.Cause(ctx)
	}
	done := make(chan outcome, 1)
	go func() {
		defer t.turn.Unlock()
		if err := t.catchUp(v, base); err != nil {
			done <- outcome{err: fmt.Errorf("index the graph: %w", err)}
			return
		}
		done <- outcome{graph: t.publish()}
		t.saveIfDue()
	}()
	select {
	case o := <-done:
		return o.graph, o.err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// tripleIndex keeps an index of the public graph, from the first time that one is wanted.
type tripleIndex struct {
	ready atomic.Pointer[readyGraph]

	start sync.Once
	// life ends when the catalogue is closed.
	life context.Context
	end  context.CancelCauseFunc
	// turn guards the fields below.
	turn  turn
	index *index.Index
	state graphState
	// unsaved counts the triples that were indexed since the last save.
	unsaved int
}

type readyGraph struct {
	graph *index.Snapshot
	state graphState
}

func (t *tripleIndex) init() {
	t.life, t.end = context.WithCancelCause(context.Background())
	t.turn = make(turn, 1)
}

// publish lets callers have the index as it is now without waiting for their turn.
func (t *tripleIndex) publish() *index.Snapshot {
	ready := &readyGraph{t.index.Snapshot().At(t.state.Base), t.state}
	t.ready.Store(ready)
	return ready.graph
}

// saveShare is the share of the index that may be unsaved: what the next start must index again.
const saveShare = 100

// worthFreeing is how many triples take some 20 MB, which an idle server would be slow to give back.
const worthFreeing = 1 << 20

func (t *tripleIndex) saveIfDue() {
	if t.index != nil && t.unsaved > t.index.Snapshot().Count(0, 0, 0)/saveShare && !t.index.Worn() {
		// An index that cannot be saved still answers, and is built again at the next start.
		_ = t.index.Save()
		// The same triples are now in the file, and their copy on the heap can go.
		if t.publish(); t.unsaved > worthFreeing {
			debug.FreeOSMemory()
		}
		t.unsaved = 0
	}
}

func (t *tripleIndex) close() error {
	t.start.Do(t.init)
	t.end(errors.New("the store is closed"))
	t.turn.Lock()
	defer t.turn.Unlock()
	t.ready.Store(nil)
	if t.index == nil {
		return nil
	}
	err := t.index.Close()
	t.index = nil
	return err
}
