package catalog

import (
	"example.org/etdgraph/catalog/internal/match"
	"example.org/etdgraph/catalog/internal/merge"
	"example.org/etdgraph/catalog/internal/stored"
	"example.org/etdgraph/vocab"
)

// draft is a thesis as the run would leave it, before its names are linked.
type draft struct {
	match.Group
	stored stored.Thesis
	record vocab.Record
	// overruled is what staff will have decided against the sources.
	overruled stored.Overrulings
	// added counts the rows after the first that brought something.
	added int
	// unread marks a row that was refused before it could be read.
	unread bool
	// deleted means that the last word of the source is a deletion.
	deleted bool
}

// drafts combines each group's rows and lays them over the stored thesis. It runs
// ahead of storing, which is safe because no two groups that are stored share a thesis.
func (r *run) drafts(yield func(draft, error) bool) {
	for _, g := range r.groups {
		d, err := r.draft(g)
		if !yield(d, err) || err != nil {
			return
		}
	}
}

func (r *run) draft(g match.Group) (draft, error) {
	d := draft{Group: g, deleted: r.deleted[g.Rows[len(g.Rows)-1]]}
	var combiner *merge.Combiner
	for _, i := range g.Rows {
		row, err := r.spool.Record(i)
		if err != nil {
			return d, err
		}
		if combiner == nil {
			combiner = merge.NewCombiner(row)
			continue
		}
		added, problems := combiner.Add(row)
		r.problems[i] = append(r.problems[i], problems...)
		if added {
			d.added++
		}
	}
	incoming := combiner.Record
	d.unread = r.rows[g.Rows[0]].refused && len(incoming.Values) == 0
	fill(&incoming, r.given)
	if head, ok := r.catalog.directory.Head(g.ID); ok && g.Stored {
		var err error
		if d.stored, err = r.catalog.thesis(head); err != nil {
			return d, err
		}
	}
	r.layOver(&d, incoming)
	fill(&d.record, r.defaults)
	if r.opts.Profile != nil {
		r.opts.Profile.Fill(&d.record)
	}
	return d, nil
}

// layOver makes the draft's record of the stored one and the incoming one.
func (r *run) layOver(d *draft, incoming vocab.Record) {
	base := d.stored.Record
	// Only a file made from this store knows its identifiers, so such a row speaks for staff.
	byStaff := r.rows[d.Rows[0]].id != "" || len(incoming.Cleared) > 0
	switch {
	case r.replace:
		// Each source that has sent the thesis must find it again.
		base = vocab.Record{}
		base.Set(vocab.OriginIdentifier, d.stored.Values[vocab.OriginIdentifier]...)
	case d.stored.Removal.Fate == stored.Undone:
		base = vocab.Record{}
	default:
		r.problems[d.Rows[0]] = append(r.problems[d.Rows[0]], d.stored.Uphold(&incoming, byStaff)...)
	}
	d.record, d.overruled = merge.Update(base, incoming, r.catalog.now()), d.stored.Overruled
	if byStaff {
		d.overruled = d.overruled.After(d.stored.Record, d.record, r.replace)
	}
}
