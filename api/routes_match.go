package api

import (
	"errors"
	"net/http"
	"strings"

	"github.com/gorilla/mux"

	"example.org/etdgraph/api/internal/observe"
	"example.org/etdgraph/vocab"
)

// match is where a request leads.
type match struct {
	kind    routeKind
	handler http.Handler
	vars    map[string]string
	// found means that the path has a route, though perhaps not for the method.
	found bool
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	setFields(w.Header(), commonHeaders...)
	r, m := s.route(r)
	weight := m.kind.weight
	if weight == observe.Light && strings.Contains(r.URL.RawQuery, "format=") && m.vars["id"] == "" {
		weight = observe.Heavy // the export of a whole list
	}
	if m.vars != nil {
		r = mux.SetURLVars(r, m.vars)
	}
	s.monitor.Serve(w, r, m.kind.Route, weight, m.handler)
}

// route takes the base URL's path off a request, unless a proxy has done so already, and matches the rest.
func (s *site) route(r *http.Request) (*http.Request, match) {
	if rest, under := strings.CutPrefix(r.URL.Path, s.root); under && s.root != "" {
		if rest == "" {
			rest = "/"
		}
		stripped, address := *r, *r.URL
		stripped.URL, address.Path, address.RawPath = &address, rest, ""
		if m := s.match(&stripped); m.found {
			return &stripped, m
		}
	}
	return r, s.match(r)
}

func (s *site) match(r *http.Request) match {
	if m, ok := s.matchThesis(r); ok {
		return m
	}
	var found mux.RouteMatch
	s.router.Match(r, &found) // it has a handler for every outcome
	if found.MatchErr != nil {
		found.Route = nil
	}
	return match{s.kinds[found.Route], found.Handler, found.Vars, !errors.Is(found.MatchErr, mux.ErrNotFound)}
}

// matchThesis finds the commonest request, a plain GET of a thesis, as the router
// would, but without trying a regular expression for each route before it. It sets
// no variables, which would cost a map and a copy of the request.
func (s *site) matchThesis(r *http.Request) (match, bool) {
	name, isDocument := strings.CutPrefix(r.URL.Path, "/doc/")
	if !isDocument || r.Method != http.MethodGet || r.URL.RawQuery != "" || r.Header["Authorization"] != nil || r.Header["Accept-Datetime"] != nil {
		return match{}, false
	}
	switch id, extension, hasExtension := strings.Cut(name, "."); {
	case vocab.KindOf(id) != vocab.KindIdentifier:
	case !hasExtension:
		return match{s.thesisKind, s.thesis, nil, true}, true
	case extension == turtleFormat.extension, extension == jsonLDFormat.extension, extension == htmlFormat.extension:
		return match{s.thesisFileKind, s.thesis, nil, true}, true
	}
	return match{}, false
}

// thesisDocument answers a request that matchThesis has found.
func (s *site) thesisDocument(w http.ResponseWriter, r *http.Request) error {
	id, extension, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/doc/"), ".")
	return s.namedDocument(w, r, documentName{id, extension})
}
