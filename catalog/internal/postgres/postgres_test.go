//go:build unix

package postgres_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"example.org/etdgraph/catalog/internal/journal"
	"example.org/etdgraph/catalog/internal/postgres"
	"example.org/etdgraph/internal/testenv"
)

func TestStepsAreAnnouncedAndCannotComeLate(t *testing.T) {
	address := testenv.URL("postgres", testenv.StartPostgres(t))
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	connect := func() *postgres.Database {
		d, err := postgres.New(address, 1)
		must(err)
		t.Cleanup(d.Close)
		_, err = d.Head(t.Context())
		must(err)
		return d
	}
	first, second := connect(), connect()

	must(first.Lock(t.Context(), false))
	step, err := first.Push(journal.Position{}, "first", func(yield func(journal.Entry, error) bool) {
		// The step has its number, and is not yet visible. No other may overtake it.
		if err := second.Lock(t.Context(), false); !errors.Is(err, postgres.ErrLocked) {
			t.Errorf("a second writer gets error %v", err)
		}
		if head, err := second.Head(t.Context()); err != nil || head.Version != 0 || head.Idle {
			t.Errorf("the head is %+v, error %v", head, err)
		}
		yield(journal.Entry{Key: []byte("a")}, nil)
	})
	must(err)
	first.Unlock()

	patience, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	if second.Wait(patience, time.Hour); patience.Err() != nil {
		t.Error("no notification came")
	}

	must(second.Lock(t.Context(), false))
	if _, err := second.Push(journal.Position{}, "second", func(yield func(journal.Entry, error) bool) { yield(journal.Entry{Key: []byte("b")}, nil) }); err == nil {
		t.Error("a step went in behind the last")
	}
	if head, err := first.Head(t.Context()); err != nil || head.Position != step {
		t.Errorf("the head is %+v, error %v", head, err)
	}
}
