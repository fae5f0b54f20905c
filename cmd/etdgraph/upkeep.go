package main

import (
	"context"
	"errors"
	"log/slog"
	"runtime/debug"
	"sync"
	"time"

	"example.org/etdgraph/catalog"
)

// keepUp does in the background what would otherwise wait for a reader: it ends
// embargoes on their day and keeps the indexes current. The function that it returns
// stops it.
func keepUp(ctx context.Context, c *catalog.Catalog, base string, log *slog.Logger) (stop func()) {
	const interval = 10 * time.Second
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() {
		indexed := ""
		for ctx.Err() == nil {
			if mark := c.Public().Mark(); mark != indexed {
				if err := updateIndexes(ctx, c, base); err == nil {
					indexed = mark
				} else if ctx.Err() == nil {
					log.ErrorContext(ctx, "an index is behind", "error", err)
				}
			}
			select {
			case <-ctx.Done():
			case <-time.After(interval):
			}
		}
	})
	return func() {
		cancel()
		running.Wait()
	}
}

func updateIndexes(ctx context.Context, c *catalog.Catalog, base string) error {
	// An idle server would be slow to give back what a long update has left.
	defer func(start time.Time) {
		if time.Since(start) > 250*time.Millisecond {
			debug.FreeOSMemory()
		}
	}(time.Now())
	err := c.Index(ctx, nil)
	_, graphErr := c.Public().Graph(ctx, base)
	return errors.Join(err, graphErr)
}
