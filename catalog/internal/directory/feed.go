package directory

import (
	"sort"
	"time"
)

// Kind is what a commit did to a resource, as the public sees it.
type Kind uint8

// The kinds of change.
const (
	Created Kind = iota + 1
	Updated
	Deleted
)

// Change is one entry of the feed.
type Change struct {
	// Number counts the feed's entries from 1.
	Number uint64
	Kind   Kind
	ID     string
	Commit Commit
	// Latest means that no later entry is about the same resource.
	Latest bool
}

// Commit is what the directory needs to know of a commit.
type Commit struct {
	Number uint64
	Time   time.Time
	// Last is the sequence number of its last revision.
	Last uint64
}

// subject is the number of a slot, or of a node with entityBit set.
type subject uint32

const entityBit subject = 1 << 31

// feed lists the net effect of each commit on what is public. It is derived anew
// at every start, and clients hold on to its numbers: the same journal must give
// the same feed in every release.
type feed struct {
	subjects []subject
	kinds    []Kind
	// commits has the commits that made entries, and ends the number of each one's last.
	commits []Commit
	ends    []uint64
	// touched is what the commit in hand has touched, in order.
	touched []subject
}

// standing is what the feed knows of one thesis or entity.
type standing struct {
	// latest is the number of its last entry, or 0 if it was never public.
	latest uint32
	// The rest is about the commit in hand. restated means that it has changed an
	// entity's published part, and shows that the theses which cite it read otherwise.
	touched, wasPublic, restated, shows bool
}

func (d *Directory) standing(s subject) *standing {
	if s&entityBit != 0 {
		return &d.nodes[s&^entityBit].standing
	}
	return &d.slots[s].standing
}

func (d *Directory) idOf(s subject) string {
	if s&entityBit != 0 {
		return d.nodes[s&^entityBit].entity.id()
	}
	return d.slots[s].thesis.id()
}

func (d *Directory) isPublic(s subject) bool {
	if s&entityBit != 0 {
		return d.nodes[s&^entityBit].public.len() > 0
	}
	return d.slots[s].public
}

// touch must be called before a commit changes whether a resource is public.
func (d *Directory) touch(s subject) {
	if st := d.standing(s); !st.touched {
		st.touched, st.wasPublic, d.feed.touched = true, d.isPublic(s), append(d.feed.touched, s)
	}
}

// closeCommit adds a commit's entries, so ordered that a client never holds a link to nothing.
func (d *Directory) closeCommit(c Commit) {
	f := &d.feed
	for _, s := range f.touched {
		if d.standing(s).shows {
			citing := &d.nodes[s&^entityBit].public
			for _, tie := range citing.page(0, citing.len()) {
				_, number := untie(tie)
				d.touch(subject(d.slotOf[number]))
			}
		}
	}
	var theses, deleted []subject
	for _, s := range f.touched {
		st := d.standing(s)
		switch was, is := st.wasPublic, d.isPublic(s); {
		case s&entityBit == 0 && (was || is):
			theses = append(theses, s)
		case was && !is:
			deleted = append(deleted, s)
		case is && (!was || st.restated):
			d.record(s)
		}
	}
	for _, s := range append(theses, deleted...) {
		d.record(s)
	}
	if end := uint64(len(f.subjects)); end > 0 && (len(f.ends) == 0 || end > f.ends[len(f.ends)-1]) {
		f.commits, f.ends = append(f.commits, c), append(f.ends, end)
	}
	for _, s := range f.touched {
		st := d.standing(s)
		*st = standing{latest: st.latest}
	}
	f.touched = f.touched[:0]
}

func (d *Directory) record(s subject) {
	f, st := &d.feed, d.standing(s)
	kind := Updated
	if !st.wasPublic {
		kind = Created
	} else if !d.isPublic(s) {
		kind = Deleted
	}
	f.subjects, f.kinds = append(f.subjects, s), append(f.kinds, kind)
	st.latest = uint32(len(f.subjects))
}

func (d *Directory) change(number uint64) Change {
	f := &d.feed
	if number == 0 {
		return Change{}
	}
	s, commit := f.subjects[number-1], sort.Search(len(f.ends), func(i int) bool { return f.ends[i] >= number })
	return Change{Number: number, Kind: f.kinds[number-1], ID: d.idOf(s), Commit: f.commits[commit], Latest: uint64(d.standing(s).latest) == number}
}

// Changes returns up to limit entries that follow a number.
func (d *Directory) Changes(after uint64, limit int) []Change {
	d.mu.RLock()
	defer d.mu.RUnlock()
	var changes []Change
	for n := after; n < uint64(len(d.feed.subjects)) && len(changes) < limit; n++ {
		changes = append(changes, d.change(n+1))
	}
	return changes
}

// LastChange returns the feed's last entry, or a zero Change.
func (d *Directory) LastChange() Change {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.change(uint64(len(d.feed.subjects)))
}

// LastChangeOf returns the last entry about a resource, or a zero Change if it was never public.
func (d *Directory) LastChangeOf(id string) Change {
	d.mu.RLock()
	defer d.mu.RUnlock()
	if i, ok := d.findSlot(id); ok {
		return d.change(uint64(d.slots[i].latest))
	}
	if n := d.node(id); n != nil {
		return d.change(uint64(n.latest))
	}
	return Change{}
}

// ChangesBefore counts the entries that were committed before a time.
func (d *Directory) ChangesBefore(t time.Time) uint64 {
	d.mu.RLock()
	defer d.mu.RUnlock()
	f := &d.feed
	i := sort.Search(len(f.commits), func(i int) bool { return !f.commits[i].Time.Before(t) })
	if i == 0 {
		return 0
	}
	return f.ends[i-1]
}
