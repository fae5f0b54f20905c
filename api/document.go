package api

import (
	"context"
	"net/http"

	"github.com/gorilla/mux"
	"golang.org/x/text/unicode/norm"

	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

// documentName is what a path says of a document. The extension may be empty.
type documentName struct{ id, extension string }

func routedName(r *http.Request) documentName {
	vars := mux.Vars(r)
	return documentName{norm.NFC.String(vars["id"]), vars["extension"]}
}

// redirect leads from the URI of a thesis or entity to a document about it.
func (s *site) redirect(w http.ResponseWriter, r *http.Request) error {
	return s.find(w, r, routedName(r), func(res resource, f *format) error {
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
	return s.namedDocument(w, r, routedName(r))
}

func (s *site) namedDocument(w http.ResponseWriter, r *http.Request, name documentName) error {
	return s.find(w, r, name, func(res resource, f *format) error {
		if vary := w.Header()["Vary"]; len(vary) > 0 && vary[0] == "Accept" {
			vary[0] = "Accept, accept-datetime"
		}
		return s.represent(w, r, res, f)
	})
}

// find calls answer with the thesis or entity that a request names, and the format
// that it asks for. The resource lasts only for that call.
func (s *site) find(w http.ResponseWriter, r *http.Request, name documentName, answer func(resource, *format) error) error {
	if vocab.KindOf(name.id) == 0 {
		return errNotFound
	}
	p, err := s.paging(queryOf(r))
	if err != nil {
		return err
	}
	view := s.view(r)
	return view.Lend(name.id, p.window(), func(d vocab.Document) error {
		res, err := s.describe(r.Context(), view, &d, p)
		if err != nil {
			return err
		}
		f, err := chooseWith(w, r, name.extension, res.formats)
		if err != nil {
			return err
		}
		if f == htmlFormat {
			// A page also shows other records: related theses, a family tree, counts.
			if last := view.LastEvent("").Time; last.After(res.modified) {
				res.modified = last
			}
			if d.IsThesis() {
				res.formats = s.formatsOf(d)
			}
		}
		return answer(res, f)
	})
}

// describe returns a page of a document as a resource.
func (s *site) describe(ctx context.Context, view catalog.View, d *vocab.Document, p paging) (res resource, err error) {
	res = resource{
		uri: vocab.URI(s.base, d.ID), path: "/doc/" + d.ID, modified: d.Modified, paging: p, formats: allFormats, versioned: true,
		document: d,
	}
	if d.IsThesis() {
		res.html = func(frame page.Frame) ([]byte, error) { return s.thesisPage(ctx, frame, *d) }
		res.related = func(f *format) []string {
			if f == htmlFormat {
				return s.landingLinks(*d)
			}
			return []string{"<" + s.baseURI + "/doc/" + d.ID + `.html>; rel="describes"; type="text/html"`}
		}
		res.theses = func() ([]vocab.Document, error) { return []vocab.Document{*d}, nil }
	} else {
		res.html = func(frame page.Frame) ([]byte, error) { return s.entityPage(ctx, frame, *d) }
		res.theses = func() ([]vocab.Document, error) { return cited(view, d.Citations) }
	}
	total := 0
	for _, n := range d.Cited {
		total += n
	}
	res.pages, err = p.pages(total)
	return res, err
}
