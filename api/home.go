package api

import (
	"context"
	"net/http"
	"strconv"

	"example.org/etdgraph/api/internal/inquiry"
	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/catalog"
	"example.org/etdgraph/graph"
	"example.org/etdgraph/vocab"
)

const recentAdditions = 8

// home is the front page, and in other formats the list of all theses.
func (s *site) home(w http.ResponseWriter, r *http.Request) error {
	p, err := s.paging(r.URL.Query())
	if err != nil {
		return err
	}
	view := s.public()
	listing := view.Theses(p.window())
	res := resource{
		uri: s.base + "/", path: "/", stem: "/index", modified: listing.Modified, paging: p, formats: allFormats,
		triples: func() []graph.Triple { return s.collection(listing) },
		html:    func(frame page.Frame) ([]byte, error) { return s.homePage(r.Context(), frame, view, listing.Total) },
		all:     s.rationed(w, listing.Total, view.All(r.Context())),
	}
	if res.modified.IsZero() {
		res.modified = s.started
	}
	if res.pages, err = p.pages(listing.Total); err != nil {
		return err
	}
	f, err := choose(w, r, res.formats)
	if err != nil {
		return err
	}
	if f == htmlFormat {
		res.paging, res.pages, res.modified = paging{number: 1}, 1, s.lastChange(view)
	}
	return s.represent(w, r, res, f)
}

func (s *site) homePage(ctx context.Context, frame page.Frame, view catalog.View, total int) ([]byte, error) {
	recent, err := view.Recent(ctx, recentAdditions)
	if err != nil {
		return nil, err
	}
	counts, err := overview(ctx, view, inquiry.Inquiry{}, vocab.Level, vocab.Department, vocab.Topic)
	s.spare(ctx, err)
	return s.pages.Home(frame, total, recent, counts)
}

// collection returns a listing's members, with the classes and title of each.
func (s *site) collection(listing catalog.Listing) []graph.Triple {
	const name = "http://schema.org/name"
	var triples []graph.Triple
	add := func(subject graph.Term, predicate string, object graph.Term) {
		triples = append(triples, graph.Triple{Subject: subject, Predicate: graph.IRI(predicate), Object: object})
	}
	root := graph.IRI(s.base + "/")
	add(root, rdfType, graph.IRI(hydra+"Collection"))
	add(root, name, graph.String(s.name))
	add(root, hydra+"totalItems", graph.Typed(strconv.Itoa(listing.Total), graph.XSD+"integer"))
	members := mapped(listing.Theses, func(c vocab.Citation) graph.Term { return graph.IRI(vocab.URI(s.base, c.ID)) })
	for _, member := range members {
		add(root, hydra+"member", member)
	}
	for i, member := range members {
		add(member, rdfType, graph.IRI("http://purl.org/ontology/bibo/Thesis"))
		add(member, rdfType, graph.IRI("http://schema.org/Thesis"))
		add(member, name, graph.String(listing.Theses[i].Title))
	}
	return triples
}
