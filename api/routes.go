package api

import (
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"
	"strings"

	"github.com/gorilla/mux"

	"example.org/etdgraph/catalog"
)

const contentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

// handler answers a request, or returns an error before it has written anything.
type handler func(http.ResponseWriter, *http.Request) error

// routes is the router while the parts of the site add to it.
type routes struct {
	*mux.Router
	site *site
}

// read routes GET and HEAD.
func (r routes) read(path string, h handler) {
	r.Handle(path, r.site.handle(h)).Methods(http.MethodGet, http.MethodHead)
}

// on routes one other method.
func (r routes) on(method, path string, h handler) {
	r.Handle(path, r.site.handle(h)).Methods(method)
}

// addRoutes builds the router. Where several routes fit a request, the first takes it.
func (s *site) addRoutes(c *catalog.Catalog) error {
	// Cleaning would redirect to an address that does not come from the base URL.
	s.router = mux.NewRouter().SkipClean(true)
	s.router.NotFoundHandler = s.handle(func(http.ResponseWriter, *http.Request) error { return errNotFound })
	s.router.MethodNotAllowedHandler = s.handle(s.otherMethod)
	s.thesis = s.handle(s.thesisDocument)
	r := routes{s.router, s}
	err := errors.Join(
		s.staffRoutes(r, c), s.historyRoutes(r), s.libraryRoutes(r),
		s.graphRoutes(r), s.oaiRoutes(r),
	)
	s.qualityRoutes(r)
	s.operationRoutes(r, c)
	s.metricsRoutes(r, c)
	return errors.Join(err, s.nameRoutes())
}

var commonHeaders = []headerField{
	{"Access-Control-Allow-Origin", "*"},
	{"Access-Control-Expose-Headers", "ETag, Link, Location, Content-Location, Memento-Datetime, Retry-After, X-Request-Id"},
	{"Content-Security-Policy", contentSecurityPolicy},
	{"X-Content-Type-Options", "nosniff"},
	// A cache must ask each time, or it would go on showing a record that staff have hidden.
	{"Cache-Control", "no-cache"},
}

// methods returns the methods that the routes allow on a request's path.
func (s *site) methods(r *http.Request) []string {
	var allowed []string
	probe := *r
	for _, probe.Method = range []string{http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodDelete} {
		var match mux.RouteMatch
		if s.router.Match(&probe, &match) && match.MatchErr == nil {
			allowed = append(allowed, probe.Method)
		}
	}
	return allowed
}

// otherMethod answers OPTIONS, and refuses a method that the path has no route for.
func (s *site) otherMethod(w http.ResponseWriter, r *http.Request) error {
	allowed := append(s.methods(r), http.MethodOptions)
	h := w.Header()
	h.Set("Allow", strings.Join(allowed, ", "))
	if r.Method != http.MethodOptions {
		return refuse(http.StatusMethodNotAllowed, "This address does not take that method.", allowed...)
	}
	h.Set("Access-Control-Allow-Methods", h.Get("Allow"))
	h.Set("Access-Control-Allow-Headers", "Accept, Accept-Datetime, Content-Type, If-Match, If-Modified-Since, If-None-Match, If-Unmodified-Since, *")
	h.Set("Access-Control-Max-Age", "86400")
	w.WriteHeader(http.StatusNoContent)
	return nil
}

// handle turns a handler's error or panic into a response.
func (s *site) handle(h handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			cause := recover()
			if err, ok := cause.(error); ok && errors.Is(err, http.ErrAbortHandler) {
				panic(cause)
			}
			if cause != nil {
				s.fail(w, r, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
			}
		}()
		if err := h(w, r); err != nil {
			s.fail(w, r, err)
		}
	})
}
