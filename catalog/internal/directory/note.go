package directory

import (
	"encoding/binary"
	"unicode"

	"example.org/etdgraph/catalog/internal/link"
	"example.org/etdgraph/catalog/internal/match"
	"example.org/etdgraph/catalog/internal/stored"
	"example.org/etdgraph/catalog/internal/visible"
	"example.org/etdgraph/catalog/internal/wire"
	"example.org/etdgraph/vocab"
)

// NoteVersion names the way in which notes are made. Notes of another version
// are derived again from the journal, so change it whenever their layout, the
// link fields, name parsing, folding or the match keys change.
const NoteVersion = "3 unicode " + unicode.Version

// AppendThesisNote appends what the directory needs to know of a linked record.
func AppendThesisNote(dst []byte, t stored.Thesis) []byte {
	w := wire.Writer(dst)
	w.Bool(true)
	r := t.Record
	p := match.NewPrint(r)
	if t.Removal.Fate == stored.Purged {
		p = match.FromHashed(t.ID(), t.Removal.Hashes)
	}
	p.Encode(&w)
	lang := ""
	if titles := r.Values[vocab.Title]; len(titles) > 0 {
		lang = titles[0].Lang
	}
	w.String(lang)
	w.Bool(visible.Suppressed(r))
	w.String(string(t.Removal.Fate))
	if t.Removal.Fate == stored.Merged {
		w.String(t.Removal.Successor)
	}
	w.Int(visible.EmbargoEnd(r).Unix())
	links := 0
	for _, f := range link.Fields() {
		links += len(r.Values[f.Key])
	}
	w.Count(links)
	for field, f := range link.Fields() {
		values := r.Values[f.Key]
		for i := range values {
			w.Uint(uint64(field))
			w.String(values[i].Entity.ID)
		}
	}
	return w
}

// readThesisNote returns a thesis that shares the reader's memory.
func (d *Directory) readThesisNote(r *wire.Reader) Thesis {
	start := *r
	t := Thesis{ID: match.DecodePrint(r).ID}
	t.print, t.lang, t.Suppressed, t.Fate = r.Since(start), r.String(), r.Bool(), stored.Fate(r.String())
	if t.Fate == stored.Merged {
		t.MergedInto = r.String()
	}
	t.embargoEnd = r.Int()
	ties := make([]byte, 0, 32*tieSize)
	for range r.Count() {
		field := r.Uint()
		node, ok := d.findNode(r.String())
		if !ok || field >= uint64(len(link.Fields())) {
			r.Fail()
			break
		}
		ties = binary.LittleEndian.AppendUint32(ties, tie(uint32(field), node))
	}
	t.ties = string(ties)
	return t
}

// AppendEntityNote appends an entity, which the directory holds whole.
func AppendEntityNote(dst []byte, e *link.Entity) []byte {
	w := wire.Writer(dst)
	w.Bool(false)
	w.Entity(&e.Entity)
	w.Strings(e.AdvisesAt)
	w.String(e.LifeDates)
	w.Strings(e.Spellings)
	w.Strings(e.Disowned)
	w.String(e.MergedInto)
	w.Bool(e.Erased)
	return w
}

func readEntity(r *wire.Reader) link.Entity {
	return link.Entity{
		Entity: r.Entity(), AdvisesAt: r.Strings(), LifeDates: r.String(), Spellings: r.Strings(), Disowned: r.Strings(),
		MergedInto: r.String(), Erased: r.Bool(),
	}
}

// Apply takes in the notes of committed revisions, in one step for readers.
// The revisions are numbered from first, and commitOf says which commit each is part of.
func (d *Directory) Apply(first uint64, notes []byte, commitOf func(sequence uint64) Commit) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	r := wire.NewReader(notes)
	for sequence := first; r.More(); sequence++ {
		d.latest = sequence
		commit := commitOf(sequence)
		at := commit.Time.Unix()
		if r.Bool() {
			if t := d.readThesisNote(r); r.Err() == nil {
				t.Sequence, t.committed = sequence, at
				d.putThesis(&t)
			}
		} else {
			start := *r
			if e := readEntity(r); r.Err() == nil {
				d.putEntity(&e, r.Since(start), sequence, at)
			}
		}
		if sequence == commit.Last {
			d.closeCommit(commit)
		}
	}
	return r.Err()
}
