package catalog

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"

	"example.org/etdgraph/catalog/internal/directory"
	"example.org/etdgraph/catalog/internal/journal"
)

// Finding is the outcome of checking one part of the store.
type Finding struct {
	// Part is "journal", "notes", "directory", "feed", "search index" or "triple index".
	Part string `json:"part"`
	// Difference describes the first that was found. It is empty if the part is sound.
	Difference string `json:"difference"`
}

// Check reads the whole journal, and compares with it all that is derived from it.
// If the journal is damaged, that is the only finding. Reads go on meanwhile, and
// writes wait. base is the site's address, as for [View.Graph].
func (c *Catalog) Check(ctx context.Context, base string) (findings []Finding, err error) {
	view := c.Public()
	err = c.holdStill(ctx, func() error {
		r, damage := c.replay(ctx)
		if damage != nil {
			findings = []Finding{{"journal", damage.Error()}}
			return ctx.Err()
		}
		findings = []Finding{
			{Part: "journal"},
			{"notes", c.compareNotes(r)},
			{"directory", c.compareDirectory(r)},
			{"feed", firstDifference("event", c.directory.Changes(0, math.MaxInt), r.directory.Changes(0, math.MaxInt))},
		}
		truth := View{catalog: c, directory: r.directory}.Since("")
		text, err := view.compareText(ctx, truth)
		if err != nil {
			return err
		}
		triples, err := view.compareTriples(ctx, base, truth)
		findings = append(findings, Finding{"search index", text}, Finding{"triple index", triples})
		return err
	})
	return findings, err
}

// replayed is what the revisions alone lead to.
type replayed struct {
	directory *directory.Directory
	// latest holds the sequence number of each resource's last revision.
	latest map[string]uint64
	// notes is a hash of all the notes.
	notes []byte
}

func (c *Catalog) replay(ctx context.Context) (replayed, error) {
	r := replayed{directory: directory.New(), latest: map[string]uint64{}}
	if err := c.journal.Verify(); err != nil {
		return r, err
	}
	notes, takeNote := sha256.New(), c.noteTaker(r.directory)
	err := c.journal.Revisions(1, func(sequence uint64, rev journal.Revision) error {
		if rev.Previous != r.latest[rev.ID] {
			return fmt.Errorf("revision %d of %s does not follow its last", sequence, rev.ID)
		}
		r.latest[rev.ID] = sequence
		note, err := takeNote(sequence, rev)
		if notes.Write(note); err != nil {
			return fmt.Errorf("the commit that ends with revision %d: %w", sequence, err)
		}
		return ctx.Err()
	})
	r.notes = notes.Sum(nil)
	return r, err
}

func (c *Catalog) compareNotes(r replayed) string {
	saved := sha256.New()
	err := c.journal.Notes(func(_ uint64, notes []byte) error {
		_, err := saved.Write(notes)
		return err
	})
	if err != nil {
		return err.Error()
	}
	if !bytes.Equal(saved.Sum(nil), r.notes) {
		return "they are not those that the revisions give"
	}
	return ""
}

func (c *Catalog) compareDirectory(r replayed) string {
	if got, want := c.directory.Version(), r.directory.Version(); got != want {
		return fmt.Sprintf("it has %d revisions, and the journal %d", got, want)
	}
	for _, id := range slices.Sorted(maps.Keys(r.latest)) {
		if entryIn(c.directory, id) != entryIn(r.directory, id) {
			return id + " is not as its revisions have it"
		}
	}
	return ""
}

// entryIn describes all that a directory has on a resource.
func entryIn(d *directory.Directory, id string) string {
	if head, ok := d.Head(id); ok {
		return fmt.Sprint(head.Thesis)
	}
	doc, state := d.EntityDocument(id, 0, 0)
	return fmt.Sprint(d.Entity(id), d.Sequence(id), d.Citing(id), state, doc.Cited, doc.Children, doc.Modified)
}

// firstDifference describes where two lists part, or returns "".
func firstDifference[T any](item string, got, want []T) string {
	for i := range min(len(got), len(want)) {
		if !reflect.DeepEqual(got[i], want[i]) {
			return fmt.Sprintf("%s %d is %v, and the journal gives %v", item, i+1, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		return fmt.Sprintf("the last %s is number %d, and the journal gives %d", item, len(got), len(want))
	}
	return ""
}
