package terms

import (
	"cmp"
	"slices"

	"example.org/etdgraph/graph/index/internal/saved"
)

// Dictionary gives terms their numbers. A copy of its View stays as it is.
type Dictionary struct {
	View
	// uses has an item for each page.
	uses []use
	// open has the page that each group is filling.
	open         map[uint32]int
	keys, ticket []byte
	// warmth is where [table.warm] leaves its result.
	warmth uint32
}

// use says which group a page belongs to, and how many bytes of it are filled.
type use struct {
	group uint32
	bytes int
}

// New returns an empty dictionary that puts long terms on a shelf.
func New(shelf *Shelf) *Dictionary {
	return &Dictionary{
		View: View{shelf: shelf, qualifiers: &qualifiers{numbers: map[qualifier]uint32{}}, names: []qualifier{{}}},
		open: map[uint32]int{},
	}
}

// Save writes all but the shelf. The pages of each group are put together, so that
// reading one group from the mapping does not make the others resident.
func (d *Dictionary) Save(w *saved.Writer) {
	order := make([]int, len(d.pages))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(d.uses[a].group, d.uses[b].group), a-b) })
	w.Int(len(order))
	for _, i := range order {
		w.Int(i)
		w.Int(int(d.uses[i].group))
		saved.Write(w, d.pages[i][:d.uses[i].bytes])
	}
	saved.Write(w, d.loaded.places, d.added.places)
	saved.Write(w, d.rehash(d.Len(), d.loaded.places, d.added.places))
	w.Int(len(d.names) - 1)
	for _, q := range d.names[1:] {
		if w.String(q.text); q.datatype {
			w.Int(1)
		} else {
			w.Int(0)
		}
	}
}

// Load reads what Save wrote. The terms stay in the reader's mapping.
func Load(r *saved.Reader, shelf *Shelf) *Dictionary {
	d, pages := New(shelf), r.Count()
	d.pages, d.uses = make([]page, pages), make([]use, pages)
	for range pages {
		i, group, p := r.UpTo(pages-1), uint32(r.Int()), saved.Read[byte](r)
		d.pages[i], d.uses[i] = p, use{group, len(p)}
	}
	d.loaded = table{saved.Read[place](r), saved.Read[uint32](r)}
	for range r.Count() {
		d.addQualifier(qualifier{r.String(), r.Int() == 1})
	}
	return d
}
