package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// Go lets garbage grow as large as the live heap, which is too much for a large store
// and too little for a small one. Ours is mostly without pointers, and so cheap to go through.
const (
	garbagePercent = 50
	leastGarbage   = 64 << 20
	// Bulk work makes garbage so fast that collections would run on end.
	leastGarbageInBulk = 256 << 20
)

// bulkJobs counts the imports that are running.
var bulkJobs atomic.Int32

// paceCollector sets how much garbage may gather, now and after every collection.
// GOGC, if it is set, is left to rule.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	least := uint64(leastGarbage)
	if bulkJobs.Load() > 0 {
		least = leastGarbageInBulk
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	// The percentage still holds at the end of the next collection, when the heap may have grown.
	const greatestPercent = 400
	debug.SetGCPercent(int(min(max(100*least/(live[0].Value.Uint64()+1), garbagePercent), greatestPercent)))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}

// inBulk allows more garbage until the function that it returns is called.
func inBulk() (done func()) {
	bulkJobs.Add(1)
	return func() { bulkJobs.Add(-1) }
}
