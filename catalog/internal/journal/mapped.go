package journal

import (
	"sync"
	"sync/atomic"
)

// residence keeps down how much of Badger's mapped files is in the process's resident
// memory. Otherwise work that passes once over a large store ends up holding all of it.
type residence struct {
	// brought is about how many bytes have come in since the last release.
	brought atomic.Int64
	// releasing is held while a release runs, and guards closed.
	releasing sync.Mutex
	closed    bool
}

// faultSize is what the system maps at once, however little is read.
const faultSize = 64 << 10

// mapped notes that some bytes of the files were read or written, and starts a release when there are enough.
func (j *Journal) mapped(bytes int) {
	// A release takes time for every file, so a larger journal has them less often.
	const least, perRevision = 16 << 20, 64
	r := &j.residence
	if r.brought.Add(int64(bytes)) < max(least, perRevision*int64(j.Last().Last)) || !r.releasing.TryLock() {
		return
	}
	r.brought.Store(0)
	go func() {
		defer r.releasing.Unlock()
		if !r.closed {
			j.release()
		}
	}()
}

// close waits for a release, and allows no more.
func (r *residence) close() {
	r.releasing.Lock()
	defer r.releasing.Unlock()
	r.closed = true
}
