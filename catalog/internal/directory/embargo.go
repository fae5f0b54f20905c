package directory

import (
	"math"
	"slices"
	"time"
)

// embargoes are those that were still running when their thesis was last committed.
type embargoes struct {
	ends map[uint32]int64 // by slot
	// next is no later than the first of the ends.
	next int64
}

func (e *embargoes) put(slot uint32, t *Thesis) {
	if t.embargoEnd > t.committed && t.Public() {
		e.ends[slot], e.next = t.embargoEnd, min(e.next, t.embargoEnd)
	} else {
		delete(e.ends, slot)
	}
}

// EmbargoMayHaveEnded is a cheap test of whether [Directory.EndedEmbargoes] is worth calling.
func (d *Directory) EmbargoMayHaveEnded(now time.Time) bool {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.embargoes.next <= now.Unix()
}

// EndedEmbargoes returns the public theses whose embargo has ended since their last commit.
func (d *Directory) EndedEmbargoes(now time.Time) []string {
	d.mu.Lock()
	defer d.mu.Unlock()
	var ids []string
	d.embargoes.next = math.MaxInt64
	for slot, end := range d.embargoes.ends {
		if d.embargoes.next = min(d.embargoes.next, end); end <= now.Unix() {
			ids = append(ids, d.slots[slot].thesis.id())
		}
	}
	slices.Sort(ids)
	return ids
}
