package link

import (
	"path"
	"slices"
	"strconv"

	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

// folders gives the first segment of the IDs of each kind of entity that has a slug.
var folders = map[vocab.Kind]string{
	vocab.KindOrganization: "org",
	vocab.KindTopic:        "topic",
	vocab.KindDegree:       "degree",
	vocab.KindLevel:        "level",
}

// parentFields lists where an organisation's parent is found, nearest first. A
// thesis therefore links to every ancestor of an organisation that it links to.
var parentFields = map[vocab.Key][]vocab.Key{
	vocab.College:    {vocab.Institution},
	vocab.Department: {vocab.College, vocab.Institution},
}

// linkNamed links the organisations or concepts of one field.
func (l *Linker) linkNamed(f vocab.Field) {
	values := l.record.Values[f.Key]
	for i := range values {
		v := &values[i]
		authorised := l.authoriseNamed(f.Key, v)
		l.dropDisowned(f.Key, v)
		parent := l.parentOf(f.Key, v)
		e := l.findNamed(f, v, parent)
		if e == nil && v.Text == "" {
			l.dropNameless(f.Key, v)
			v.Entity.ID = ""
			continue
		}
		var next Entity
		if e != nil {
			next = *e
		} else {
			next.ID, next.Label, next.Parent = l.mintSlug(f.Kind, v, parent), v.Text, parent
		}
		if e != nil && v.Text != e.Label && l.mayRelabel(e) && (authorised && !slices.Contains(e.Spellings, v.Text) || l.relabels(f.Key, v.Text, e)) {
			next.Label = v.Text
			next.Aliases = slices.DeleteFunc(slices.Clone(e.Aliases), func(alias string) bool { return text.Fold(alias) == text.Fold(v.Text) })
			v.Entity.Aliases = append([]string{e.Label}, v.Entity.Aliases...)
		}
		next.University = next.University || f.Key == vocab.Institution || e == nil && v.Entity.University
		l.describe(&next, f, v)
		v.Entity.ID = l.revise(e, next).ID
	}
	if len(values) > 0 {
		l.record.Set(f.Key, distinct(values)...)
	}
}

// relabels reports whether a name should replace e's label.
func (l *Linker) relabels(key vocab.Key, name string, e *Entity) bool {
	return key == vocab.Department && spellsOut(name, e) || text.Fold(name) == text.Fold(e.Label) && l.corrects(e)
}

// parentOf returns the ID of the organisation, among the record's own, that a value comes under.
func (l *Linker) parentOf(key vocab.Key, v *vocab.Value) string {
	for _, parentKey := range parentFields[key] {
		candidates := l.record.Values[parentKey]
		for i := range candidates {
			if id := candidates[i].Entity.ID; id == path.Dir(v.Entity.ID) {
				return id
			}
		}
		if len(candidates) > 0 {
			return candidates[0].Entity.ID
		}
	}
	return ""
}

func (l *Linker) findNamed(f vocab.Field, v *vocab.Value, parent string) *Entity {
	byName := nameKey(f.Kind, parent, v.Text)
	// An ID that a spreadsheet edit left beside another name decides nothing.
	if e := l.entity(v.Entity.ID); e != nil && e.Parent == parent && (v.Text == "" || slices.Contains(e.Keys(), byName)) {
		return e
	}
	for _, iri := range v.Entity.Authorities {
		if e := l.find(authorityKey(f.Kind, parent, iri), func(*Entity) bool { return true }); e != nil {
			return e
		}
	}
	if v.Text == "" {
		return nil
	}
	agrees := func(e *Entity) bool { return !conflict(e.Authorities, v.Entity.Authorities) }
	if e := l.find(byName, agrees); e != nil {
		return e
	}
	others := v.Entity.Aliases
	switch f.Key {
	case vocab.Institution:
		others = slices.Concat(others, l.survey.synonyms[text.Fold(v.Text)])
	case vocab.Department:
		// A department that has its own address, as in an export, is not taken for another.
		if path.Dir(v.Entity.ID) != parent {
			others = slices.Concat(others, otherDepartmentNames(v.Text))
		}
	}
	for _, name := range others {
		if e := l.find(nameKey(f.Kind, parent, name), agrees); e != nil {
			return e
		}
	}
	return nil
}

// withAliases returns e's aliases and the names in v that it does not yet answer to.
func (l *Linker) withAliases(f vocab.Field, e *Entity, v *vocab.Value) []string {
	aliases := slices.Clip(e.Aliases)
	for i := -1; i < len(v.Entity.Aliases); i++ {
		name := v.Text
		if i >= 0 {
			name = v.Entity.Aliases[i]
		}
		if name == "" || name == e.Label || slices.Contains(aliases, name) {
			continue
		}
		key := nameKey(f.Kind, e.Parent, name)
		known := func(other string) bool { return nameKey(f.Kind, e.Parent, other) == key }
		if known(e.Label) || slices.ContainsFunc(aliases, known) {
			continue
		}
		if other := l.find(key, func(other *Entity) bool { return other.ID != e.ID }); other != nil {
			l.report(f.Key, v, vocab.Info, "entity-near", "%s (%s) and %s (%s) may be the same", e.Label, e.ID, other.Label, other.ID)
			continue
		}
		aliases = append(aliases, name)
	}
	return aliases
}

// mintSlug returns the ID for a new entity: the given one if it is free and
// fits, else one made from the name.
func (l *Linker) mintSlug(kind vocab.Kind, v *vocab.Value, parent string) string {
	folder := parent
	if folder == "" {
		folder = folders[kind]
	}
	// After an organisation's ID, this segment is the route to its versions.
	const reserved = "history"
	usable := func(id string) bool {
		return l.entity(id) == nil && (parent == "" || path.Base(id) != reserved)
	}
	if id := v.Entity.ID; kind != vocab.KindLevel && path.Dir(id) == folder && usable(id) {
		return id
	}
	stem, folded := folder+"/"+text.Slug(v.Text), text.Fold(v.Text)
	if parent != "" && path.Base(stem) == reserved {
		stem += "-unit"
	}
	for {
		id := stem
		if tried := l.suffixes[stem]; tried > 0 {
			id += "-" + strconv.Itoa(tried+1)
		}
		if name, given := l.survey.given[id]; usable(id) && (!given || name == folded || kind == vocab.KindLevel) {
			return id
		}
		l.suffixes[stem]++
	}
}
