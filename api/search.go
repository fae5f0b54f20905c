package api

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/gorilla/mux"

	"example.org/etdgraph/api/internal/accept"
	"example.org/etdgraph/api/internal/inquiry"
	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/catalog"
	"example.org/etdgraph/graph"
	"example.org/etdgraph/vocab"
)

const (
	resultsPerPage = 20
	// maxResultsPerPage is the catalogue's own bound on a page of results or of a facet's values.
	maxResultsPerPage = 1000
)

// search gives the theses that a query selects: a page of them with facets, or all in an export format.
func (s *site) search(w http.ResponseWriter, r *http.Request) error {
	in, p, err := s.inquiry(r, resultsPerPage, "q", "facet")
	if err != nil {
		return err
	}
	f, err := chooseOrCSV(w, r)
	if err != nil {
		return err
	}
	view := s.public()
	res := resource{
		uri: s.base + in.Search(), path: "/search", query: in.Encode(), formats: allFormats, paging: p, alwaysView: true,
		modified: s.lastChange(view), all: view.Matching(r.Context(), in.Query()),
	}
	if f.isExport() {
		count, err := view.Search(r.Context(), in.Query(), catalog.SearchOptions{})
		if err != nil {
			return badQuery(err)
		}
		res.all = s.rationed(w, count.Total, res.all)
		return badQuery(s.represent(w, r, res, f))
	}
	opts := catalog.SearchOptions{Page: p.window(), Facets: catalog.FacetKeys()}
	if names := r.URL.Query()["facet"]; len(names) > 0 {
		if opts.Facets, err = facetsNamed(names); err != nil {
			return badQuery(err)
		}
		res.query = strings.TrimPrefix(res.query+"&facet="+strings.Join(mapped(opts.Facets, func(k vocab.Key) string { return string(k) }), ","), "&")
	}
	results, err := view.Search(r.Context(), in.Query(), opts)
	if err != nil {
		return badQuery(err)
	}
	if res.pages, err = p.pagesOfResults(results.Total); err != nil {
		return err
	}
	if results.Pending > 0 {
		res.modified = time.Now()
	}
	res.triples = func() []graph.Triple { return s.resultsGraph(in, results) }
	res.html = func(frame page.Frame) ([]byte, error) {
		found := page.Found{Inquiry: in, Results: results, Offset: p.window().Offset, Labels: filterLabels(view, in)}
		if results.Total == 0 && len(in.Filters) > 0 && in.Text != "" {
			unfiltered, err := view.Search(r.Context(), catalog.Query{Text: in.Text}, catalog.SearchOptions{})
			if err != nil {
				return nil, err
			}
			found.Unfiltered = unfiltered.Total
		}
		return s.pages.Search(frame, found)
	}
	return s.represent(w, r, res, f)
}

// inquiry reads the search and the page that a request asks for, as [inquiry.Parse] does.
func (s *site) inquiry(r *http.Request, pageSize int, textName string, others ...string) (inquiry.Inquiry, paging, error) {
	values, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		// Leaving the parameter out would answer another question.
		return inquiry.Inquiry{}, paging{}, refuse(http.StatusBadRequest, "The query cannot be read. In an address, write % as %25 and ; as %3B.")
	}
	in, err := inquiry.Parse(values, textName, append(others, "page", "limit", "format", "profile")...)
	if err != nil {
		return in, paging{}, badQuery(err)
	}
	p, err := s.pagingBy(values, pageSize)
	if err == nil && p.size > maxResultsPerPage {
		err = refuse(http.StatusBadRequest, fmt.Sprintf("The limit parameter is more than %d, the largest page of a search. An export format, such as format=csv, gives every result.", maxResultsPerPage))
	}
	return in, p, err
}

// badQuery turns the catalogue's objection to a query into a refusal, and returns any other error as it is.
func badQuery(err error) error {
	if choice, ok := errors.AsType[*catalog.ChoiceError](err); ok {
		detail := fmt.Sprintf("There is no %s named “%.80s”.", choice.What, inquiry.Clean(choice.Given))
		if choice.What == "sort" {
			detail += " A minus sign before a sort reverses it."
		}
		return refuse(http.StatusBadRequest, detail, choice.Choices...)
	}
	if errors.Is(err, catalog.ErrTooManyFilters) || errors.Is(err, inquiry.ErrTooLong) {
		return refuse(http.StatusBadRequest, "There are too many filters: "+err.Error()+".")
	}
	return err
}

// facetsNamed reads the values of ?facet=, each a list with commas.
func facetsNamed(lists []string) (keys []vocab.Key, err error) {
	seen := map[vocab.Key]bool{}
	for name := range strings.FieldsFuncSeq(strings.Join(lists, ","), func(r rune) bool { return r == ',' || r == ' ' }) {
		key, err := inquiry.Facet(name)
		if err != nil {
			return nil, err
		}
		if !seen[key] {
			seen[key], keys = true, append(keys, key)
		}
	}
	return keys, nil
}

// chooseOrCSV is choose, but an extension or Accept may also ask for CSV.
func chooseOrCSV(w http.ResponseWriter, r *http.Request) (*format, error) {
	if !r.URL.Query().Has("format") {
		csv, err := formatNamed("csv", allFormats)
		switch extension := mux.Vars(r)["extension"]; {
		case err != nil, extension == "csv":
			return csv, err
		case extension == "" && accept.Choose(r.Header.Values("Accept"), append(offers[:len(offers):len(offers)], csv.Offer)) == len(offers):
			w.Header().Set("Vary", "Accept")
			return csv, nil
		}
	}
	return choose(w, r, allFormats)
}

// filterLabels returns the names of the entities and languages that filters give by ID or code.
func filterLabels(view catalog.View, in inquiry.Inquiry) map[string]string {
	labels := map[string]string{}
	for _, f := range in.Filters {
		for _, value := range f.Alternatives() {
			if f.Key == vocab.Language {
				labels[value] = vocab.LanguageName(value)
			} else if d, err := view.Document(value, catalog.Page{}); err == nil {
				labels[value] = d.Entity.Label
			}
		}
	}
	return labels
}

// lastChange returns when anything public last changed.
func (s *site) lastChange(view catalog.View) time.Time {
	if event := view.LastEvent(""); event.Number > 0 {
		return event.Time
	}
	return s.started
}

// advancedSearch shows the form, and leads from a filled one to its results.
func (s *site) advancedSearch(w http.ResponseWriter, r *http.Request) error {
	if form := r.URL.Query(); len(form) > 0 {
		// Like a link in a page, this stays on the host that the form came from.
		location := s.pages.Root + inquiry.Advanced(form).Search()
		w.Header().Set("Location", location)
		write(w, r, http.StatusSeeOther, plainText, []byte("See "+location+"\n"))
		return nil
	}
	view := s.public()
	menus, err := view.Search(r.Context(), catalog.Query{}, catalog.SearchOptions{Facets: inquiry.ChoiceFields, FacetLimit: 200})
	if err != nil {
		return err
	}
	body, err := s.pages.Advanced(menus.Facets)
	if err != nil {
		return err
	}
	return send(w, r, htmlFormat.contentType, body, s.lastChange(view))
}
