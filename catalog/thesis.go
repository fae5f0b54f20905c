package catalog

import (
	"fmt"

	"example.org/etdgraph/catalog/internal/directory"
	"example.org/etdgraph/catalog/internal/stored"
	"example.org/etdgraph/vocab"
)

// thesis returns a stored thesis with its entities and all that is withheld.
func (c *Catalog) thesis(head directory.Head) (stored.Thesis, error) {
	return c.thesisWith(new(vocab.RecordReader), head)
}

// thesisWith is thesis into the memory of a reader.
func (c *Catalog) thesisWith(reader *vocab.RecordReader, head directory.Head) (stored.Thesis, error) {
	rev, err := c.journal.Revision(head.Sequence)
	if err != nil {
		return stored.Thesis{}, fmt.Errorf("%s: %w", head.ID, err)
	}
	t := stored.ReadWith(reader, rev.ID, rev.Triples)
	rev.Release()
	head.Fill(t.Record)
	return t, nil
}

// thesisNamed is thesis by identifier.
func (c *Catalog) thesisNamed(id string) (stored.Thesis, error) {
	head, ok := c.directory.Head(id)
	if !ok {
		return stored.Thesis{}, fmt.Errorf("%s: %w", id, ErrNotFound)
	}
	return c.thesis(head)
}
