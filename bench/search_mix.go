//go:build unix

package main

import (
	"math/rand/v2"
	"net/url"
	"strconv"
	"strings"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

const pageSize = 20

// searchCase is a search in a form that both engines can take.
type searchCase struct {
	kind  string
	words []string
	// phrase wants the words together, and field, if not empty, wants them there.
	phrase bool
	field  vocab.Key
	// filters have labels.
	filters map[vocab.Key]string
	sort    string
	offset  int
}

func (s searchCase) query() catalog.Query {
	q := catalog.Query{Text: strings.Join(s.words, " "), Sort: s.sort}
	if s.phrase {
		q.Text = `"` + q.Text + `"`
	}
	if s.field != "" {
		q.Text = string(s.field) + ":" + q.Text
	}
	for key, label := range s.filters {
		q.Filters = append(q.Filters, catalog.Filter{Key: key, Values: []string{label}})
	}
	return q
}

// parameters returns the search as /search takes it.
func (s searchCase) parameters() url.Values {
	values := url.Values{"q": {s.query().Text}, "page": {strconv.Itoa(1 + s.offset/pageSize)}}
	if s.sort != "" {
		values.Set("sort", s.sort)
	}
	for key, label := range s.filters {
		values.Set(string(key), label)
	}
	return values
}

// sample draws searches from a thesis, so that words are asked for as often as they are written.
type sample struct {
	*rand.Rand
	vocab.Record
}

func (s sample) all(key vocab.Key) []string {
	return strings.FieldsFunc(s.Text(key), func(r rune) bool { return strings.ContainsRune(" \n.,:", r) })
}

// run returns some adjacent words of a field.
func (s sample) run(key vocab.Key, n int) []string {
	all := s.all(key)
	return all[s.IntN(len(all)-n+1):][:n]
}

// searchKinds gives each kind of search its share in twenty.
var searchKinds = []struct {
	name  string
	share int
	draw  func(sample) searchCase
}{
	{"one word", 4, func(s sample) searchCase { return searchCase{words: s.run(vocab.Abstract, 1)} }},
	{"several words", 5, func(s sample) searchCase { return searchCase{words: s.run(vocab.Title, 2+s.IntN(3))} }},
	{"whole title", 1, func(s sample) searchCase { return searchCase{words: s.all(vocab.Title)} }},
	{"name", 2, func(s sample) searchCase { return searchCase{words: s.all(vocab.Creator)[:2]} }},
	{"phrase", 2, func(s sample) searchCase { return searchCase{words: s.run(vocab.Title, 2+s.IntN(2)), phrase: true} }},
	{"in a field", 1, func(s sample) searchCase { return searchCase{words: s.run(vocab.Title, 1), field: vocab.Title} }},
	{"narrowed", 2, func(s sample) searchCase {
		return searchCase{words: s.run(vocab.Abstract, 1), sort: "-date",
			filters: map[vocab.Key]string{vocab.Level: s.Text(vocab.Level), catalog.Year: strconv.Itoa(s.Year())}}
	}},
	{"facet alone", 1, func(s sample) searchCase {
		return searchCase{filters: map[vocab.Key]string{vocab.Institution: s.Text(vocab.Institution)}, sort: "title"}
	}},
	{"deep page", 1, func(s sample) searchCase { return searchCase{words: []string{"the"}, offset: pageSize * s.IntN(500)} }},
	{"misspelt", 1, func(s sample) searchCase {
		return searchCase{words: []string{s.all(vocab.Advisor)[0] + []string{"q", "qx"}[s.IntN(2)]}}
	}},
}

// searchMix returns the same thousand searches for the same corpus. Every twenty have each kind in its share.
func searchMix(view catalog.View, size int) ([]searchCase, error) {
	random := rand.New(rand.NewPCG(5, 9))
	var mix []searchCase
	for len(mix) < 1000 {
		for _, kind := range searchKinds {
			for range kind.share {
				id := view.Theses(catalog.Page{Offset: random.IntN(size), Limit: 1}).Theses[0].ID
				doc, err := view.Document(id, catalog.Page{})
				if err != nil {
					return nil, err
				}
				s := kind.draw(sample{random, doc.Record})
				s.kind, s.offset = kind.name, min(s.offset, size/2/pageSize*pageSize)
				mix = append(mix, s)
			}
		}
	}
	return mix, nil
}
