package catalog

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"sync"
	"time"

	"example.org/etdgraph/catalog/internal/directory"
	"example.org/etdgraph/catalog/internal/visible"
	"example.org/etdgraph/vocab"
)

// View reads the catalogue as one audience may see it.
type View struct {
	catalog   *Catalog
	directory *directory.Directory
	staff     bool
}

// Public returns the view that anyone may see: no suppressed thesis, nothing that
// only such a thesis cites, and no value that is private or under embargo.
func (c *Catalog) Public() View {
	c.endEmbargoes()
	return View{catalog: c, directory: c.directory}
}

// Staff returns the view in which theses and entities are as they are stored,
// with all that is withheld. Its lists still hold only public theses.
func (c *Catalog) Staff() View {
	v := c.Public()
	v.staff = true
	return v
}

// Version returns a text that changes whenever what the view shows, or a
// controlled list, may have. It means nothing once the store is closed.
func (v View) Version() string {
	// Embargoes end at midnight UTC.
	return fmt.Sprintf("%d-%d-%s", v.directory.Version(), v.catalog.lists.Load().Version(), v.catalog.now().UTC().Format(time.DateOnly))
}

// Page selects part of a list.
type Page struct {
	Offset, Limit int
}

// Listing is one page of a list of theses.
type Listing struct {
	Theses []vocab.Citation
	// Total counts the theses on all pages.
	Total int
	// Modified is when the list last changed. It is zero if it never has.
	Modified time.Time
}

// Theses lists the public theses in order of identifier.
func (v View) Theses(page Page) Listing {
	var l Listing
	l.Theses, l.Total, l.Modified = v.directory.Theses(page.Offset, page.Limit)
	return l
}

// Document returns what is published about a thesis or an entity. The page
// selects from the theses that cite an entity. The error is an [ErrNotFound], or an
// [ErrGone] that may be a [Tombstone] or [Moved].
func (v View) Document(id string, page Page) (vocab.Document, error) {
	return v.documentWith(new(vocab.RecordReader), id, page)
}

var recordReaders = sync.Pool{New: func() any { return new(vocab.RecordReader) }}

// Lend is [View.Document] with less garbage. It calls use with the document, and
// then gives the map and slices of its record to another, so use must clone the
// record to keep it. Lend returns the error of Document or of use.
func (v View) Lend(id string, page Page, use func(vocab.Document) error) error {
	reader := recordReaders.Get().(*vocab.RecordReader)
	defer recordReaders.Put(reader)
	doc, err := v.documentWith(reader, id, page)
	if err != nil {
		return err
	}
	return use(doc)
}

func (v View) documentWith(reader *vocab.RecordReader, id string, page Page) (vocab.Document, error) {
	doc, err := v.document(reader, id, page)
	if !errors.Is(err, ErrGone) && !errors.Is(err, ErrNotFound) {
		return doc, err
	}
	if !v.staff && v.directory.LastChangeOf(id).Number == 0 {
		return doc, fmt.Errorf("%s: %w", id, ErrNotFound) // what was never public leaves no trace
	}
	if to := v.directory.Survivor(id); to != id {
		return doc, v.moved(id, to)
	}
	if t, ok := errors.AsType[*Tombstone](err); ok && !v.staff && vocab.KindOf(t.Successor) != 0 {
		if head, _ := v.directory.Head(t.Successor); head.Suppressed {
			t.Successor = ""
		}
	}
	return doc, err
}

// moved returns the error for a merged resource, which names no survivor that the view may not show.
func (v View) moved(id, to string) error {
	if _, err := v.Document(to, Page{}); !errors.Is(err, ErrNotFound) {
		return &Moved{ID: id, To: to}
	}
	head, isThesis := v.directory.Head(to)
	if _, state := v.directory.EntityDocument(to, 0, 0); state == directory.Hidden || isThesis && head.Suppressed {
		return fmt.Errorf("%s: %w", id, ErrNotFound)
	}
	return fmt.Errorf("%s: %w", id, ErrGone)
}

func (v View) document(reader *vocab.RecordReader, id string, page Page) (vocab.Document, error) {
	if head, ok := v.directory.Head(id); ok && (v.shows(head) || head.Retired) {
		return v.thesisWith(reader, head, v.catalog.now())
	}
	switch doc, state := v.directory.EntityDocument(id, page.Offset, page.Limit); {
	case state == directory.Public, state == directory.Hidden && v.staff:
		return doc, nil
	case state == directory.Gone:
		return vocab.Document{}, fmt.Errorf("%s: %w", id, ErrGone)
	}
	return vocab.Document{}, fmt.Errorf("%s: %w", id, ErrNotFound)
}

// All returns the document of every thesis that is in the collection, in order of
// identifier, as one snapshot that later writes do not disturb.
func (v View) All(ctx context.Context) iter.Seq2[vocab.Document, error] {
	return func(yield func(vocab.Document, error) bool) {
		now := v.catalog.now()
		for head := range v.directory.Heads() {
			if err := ctx.Err(); err != nil {
				yield(vocab.Document{}, err)
				return
			}
			if !v.shows(head) || head.Fate != "" {
				continue
			}
			if doc, err := v.thesis(head, now); !yield(doc, err) || err != nil {
				return
			}
		}
	}
}

func (v View) shows(head directory.Head) bool { return v.staff || !head.Suppressed }

func (v View) thesis(head directory.Head, now time.Time) (vocab.Document, error) {
	return v.thesisWith(new(vocab.RecordReader), head, now)
}

func (v View) thesisWith(reader *vocab.RecordReader, head directory.Head, now time.Time) (vocab.Document, error) {
	// Taken first, since its short loop over the entities fetches them from memory together.
	modified := head.Modified(now)
	t, err := v.catalog.thesisWith(reader, head)
	if err == nil {
		err = removed(t)
	}
	if err != nil {
		return vocab.Document{}, err
	}
	record := t.Record
	if !v.staff {
		visible.Redact(&record, now)
	}
	return vocab.Document{ID: head.ID, Modified: modified, Record: record}, nil
}
