package api

import (
	"net/http"

	"github.com/gorilla/mux"
	"golang.org/x/text/unicode/norm"

	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

// redirect leads from the URI of a thesis or entity to a document about it.
func (s *site) redirect(w http.ResponseWriter, r *http.Request) error {
	return s.find(w, r, func(res resource, f *format) error {
		location := s.absolute(res.locate(f, res.paging))
		w.Header().Set("Location", location)
		// What is said of the document is not so of the thing itself.
		res.versioned, res.related = false, nil
		w.Header().Set("Link", s.links(res, f))
		write(w, r, http.StatusSeeOther, plainText, []byte("See "+location+"\n"))
		return nil
	})
}

// document describes a thesis or entity.
func (s *site) document(w http.ResponseWriter, r *http.Request) error {
	return s.find(w, r, func(res resource, f *format) error {
		if vary := w.Header()["Vary"]; len(vary) > 0 && vary[0] == "Accept" {
			vary[0] = "Accept, accept-datetime"
		}
		return s.represent(w, r, res, f)
	})
}

// find calls answer with the thesis or entity that a request names, and the format
// that it asks for. The resource lasts only for that call.
func (s *site) find(w http.ResponseWriter, r *http.Request, answer func(resource, *format) error) error {
	id := norm.NFC.String(mux.Vars(r)["id"])
	if vocab.KindOf(id) == 0 {
		return errNotFound
	}
	p, err := s.paging(queryOf(r))
	if err != nil {
		return err
	}
	view := s.view(r)
	return view.Lend(id, p.window(), func(d vocab.Document) error {
		res, f, err := s.describe(w, r, view, &d, p)
		if err != nil {
			return err
		}
		return answer(res, f)
	})
}

// describe returns a page of a document as a resource, and the format that a request asks for.
func (s *site) describe(w http.ResponseWriter, r *http.Request, view catalog.View, d *vocab.Document, p paging) (res resource, f *format, err error) {
	res = resource{
		uri: vocab.URI(s.base, d.ID), path: "/doc/" + d.ID, modified: d.Modified, paging: p, formats: allFormats, versioned: true,
		document: d,
		html:     func(frame page.Frame) ([]byte, error) { return s.entityPage(r.Context(), frame, *d) },
		theses:   func() ([]vocab.Document, error) { return cited(view, d.Citations) },
	}
	if d.IsThesis() {
		res.html = func(frame page.Frame) ([]byte, error) { return s.thesisPage(r.Context(), frame, *d) }
		res.related = func(f *format) []string {
			if f == htmlFormat {
				return s.landingLinks(*d)
			}
			return []string{"<" + s.baseURI + "/doc/" + d.ID + `.html>; rel="describes"; type="text/html"`}
		}
		res.theses = func() ([]vocab.Document, error) { return []vocab.Document{*d}, nil }
	}
	total := 0
	for _, n := range d.Cited {
		total += n
	}
	if res.pages, err = p.pages(total); err != nil {
		return resource{}, nil, err
	}
	f, err = choose(w, r, res.formats)
	if f == htmlFormat {
		// A page also shows other records: related theses, a family tree, counts.
		if last := view.LastEvent("").Time; last.After(res.modified) {
			res.modified = last
		}
		if d.IsThesis() {
			res.formats = s.formatsOf(*d)
		}
	}
	return res, f, err
}
