package link

import (
	"slices"
	"strings"

	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

var roles = []vocab.Key{vocab.Creator, vocab.Advisor, vocab.Contributor}

// mention is one person as the record in hand names them.
type mention struct {
	key   vocab.Key
	value *vocab.Value
	name  vocab.Name
	label string // "Family, Given"
	// authorised means that name and label are those of a controlled heading.
	authorised bool
	person     *Entity
}

func newMention(key vocab.Key, v *vocab.Value) mention {
	m := mention{key: key, value: v, name: vocab.ParseName(v.Text)}
	if heading := v.Entity.Label; heading != "" && heading != v.Text {
		// The person's own name can be quite another, after a merge or a change of name.
		dates := m.name.Dates
		m.name = vocab.ParseName(heading)
		m.name.Dates = dates
	}
	m.label = m.name.String()
	return m
}

func (e *Entity) name() vocab.Name {
	name := vocab.ParseName(e.Label)
	name.Dates = e.LifeDates
	return name
}

// couldBe reports whether nothing in the name or the authorities rules e out.
func (m *mention) couldBe(e *Entity) bool {
	spelled := func(name string) bool { return m.name.Compatible(vocab.ParseName(name)) }
	return !e.Erased && !conflict(m.value.Entity.Authorities, e.Authorities) &&
		(m.label == "" || m.name.Compatible(e.name()) || slices.ContainsFunc(e.Spellings, spelled))
}

// misspells reports whether the name is e's but for a slip, or the order of its words.
func (m *mention) misspells(e *Entity) bool {
	a, b := text.Fold(m.label), text.Fold(e.Label)
	words := func(s string) []string { return slices.Sorted(strings.FieldsSeq(s)) }
	slips := min(2, len(a)/4)
	return !conflict(m.value.Entity.Authorities, e.Authorities) && (text.Distance(a, b, slips) <= slips || slices.Equal(words(a), words(b)))
}

// linkPeople links the authors, advisors and contributors.
func (l *Linker) linkPeople() {
	var mentions []mention
	for _, key := range roles {
		values := l.record.Values[key]
		for i := range values {
			m := newMention(key, &values[i])
			l.authorisePerson(&m)
			l.dropDisowned(key, m.value)
			mentions = append(mentions, m)
		}
	}
	present := l.presentPeople(l.stored)

	// The people that the thesis already has come first, on sure evidence and then on less.
	present.match(mentions, byID, func(m *mention, e *Entity) bool { return m.couldBe(e) || l.own(e) && m.misspells(e) })
	for i := range mentions {
		m := &mentions[i]
		if e := l.entity(m.value.Entity.ID); l.Replacing && m.person == nil && e != nil && m.couldBe(e) {
			m.person = e
			present.take(m)
		}
	}
	present.match(mentions, bySpelling, (*mention).couldBe)
	present.match(mentions, byName, (*mention).couldBe)
	for i := range mentions {
		if m := &mentions[i]; m.person == nil {
			m.person = l.identified(m)
			present.take(m)
		}
	}
	present.match(mentions, byRole, func(m *mention, e *Entity) bool { return m.label != "" && m.couldBe(e) })
	present.match(mentions, byRole, func(m *mention, e *Entity) bool { return m.key == vocab.Creator && l.own(e) && m.misspells(e) })

	for i := range mentions {
		l.settle(&mentions[i])
		l.keepNewName(&mentions[i])
	}
	for _, key := range roles {
		l.record.Set(key, distinct(l.record.Values[key])...)
	}
	order(l.record, l.stored, !l.Replacing)
}

// keepNewName leaves a thesis with the name that staff gave a person, while its source still has the old one.
func (l *Linker) keepNewName(m *mention) {
	e := m.person
	if e == nil || l.Replacing || !slices.Contains(e.Spellings, m.label) {
		return
	}
	if slices.ContainsFunc(l.stored.Values[m.key], func(v vocab.Value) bool { return v.Entity.ID == e.ID && v.Text == e.Label }) && m.value.Text == m.label {
		m.value.Text = e.Label
	}
}

// identified returns the person that a P- identifier or an authority names, if the name fits.
func (l *Linker) identified(m *mention) *Entity {
	if e := l.entity(m.value.Entity.ID); e != nil && m.couldBe(e) {
		return e
	}
	for _, iri := range m.value.Entity.Authorities {
		if e := l.find(authorityKey(vocab.KindPerson, "", iri), m.couldBe); e != nil {
			return e
		}
	}
	return nil
}

// settle finds or mints the person of a mention, and adds what the record says of them.
func (l *Linker) settle(m *mention) {
	v, given := m.value, m.value.Entity.ID
	institution := ""
	if values := l.record.Values[vocab.Institution]; len(values) > 0 {
		institution = values[0].Entity.ID
	}
	e := m.person
	if e == nil {
		e = l.identified(m) // an earlier mention in this record may have minted them
	}
	free := given != "" && l.entity(given) == nil
	if e == nil && !free && m.key != vocab.Creator && m.label != "" {
		e = l.find(nameKey(vocab.KindPerson, institution, m.label), m.couldBe)
	}

	var next Entity
	switch {
	case e != nil:
		e = l.entity(e.ID)
		next = *e
		if m.label != "" && m.label != e.Label && l.mayRelabel(e) && (m.authorised && !slices.Contains(e.Spellings, m.label) || !abbreviates(m, e) && l.corrects(e)) {
			next.Label = m.label
		}
	case m.label == "":
		l.dropNameless(m.key, v)
		v.Entity.ID = ""
		return
	case free:
		next.ID, next.Label = given, m.label
	default:
		next.ID, next.Label = l.people.Next(l.taken), m.label
	}
	if given != "" && given != next.ID {
		l.reportUnusedID(m, &next)
	}
	if next.LifeDates == "" {
		next.LifeDates = m.name.Dates
	}
	l.describe(&next, vocab.Field{Key: m.key, Kind: vocab.KindPerson}, v)
	if m.key != vocab.Creator && !slices.Contains(next.AdvisesAt, institution) {
		l.suggest(m, &next, institution)
		next.AdvisesAt = append(slices.Clip(next.AdvisesAt), institution)
	}
	v.Entity.ID = l.revise(e, next).ID
}

// abbreviates reports whether a mention is a shorter form of e's name, and so no correction of it.
func abbreviates(m *mention, e *Entity) bool {
	return len(text.Fold(m.label)) < len(text.Fold(e.Label)) && m.couldBe(e)
}

func (l *Linker) taken(id string) bool {
	_, given := l.survey.given[id]
	return given || l.entity(id) != nil
}

func (l *Linker) reportUnusedID(m *mention, person *Entity) {
	given := m.value.Entity.ID
	if other := l.entity(given); other != nil && !m.couldBe(other) {
		l.report(m.key, m.value, vocab.Warning, "person-identifier-taken", "%s is %s, so %s is %s instead", given, other.Label, m.label, person.ID)
		return
	}
	l.report(m.key, m.value, vocab.Warning, "person-identifier-unused", "%s was not used, since %s already has the identifier %s", given, person.Label, person.ID)
}

// suggest names an advisor at the same institution who may be the same person.
func (l *Linker) suggest(m *mention, person *Entity, institution string) {
	other := l.find(initialKey(institution, m.name), func(e *Entity) bool { return e.ID != person.ID && m.couldBe(e) })
	if other != nil {
		l.report(m.key, m.value, vocab.Info, "person-near", "%s (%s) may be the same person as %s (%s); they were not merged",
			person.Label, person.ID, other.Label, other.ID)
	}
}
