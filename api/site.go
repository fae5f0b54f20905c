package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/gorilla/mux"

	"example.org/etdgraph/api/internal/observe"
	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/catalog"
	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/shapes"
	"example.org/etdgraph/vocab"
)

// Options are the settings of a site. Only BaseURL is required.
type Options struct {
	// BaseURL starts every URI, as in "https://theses.example.org". If it has a
	// path, requests are answered both with and without that path.
	BaseURL string
	// SiteName heads every page. The default is "Theses".
	SiteName string
	// MaxPageSize is the largest ?limit= that a list allows. The default is 1,000.
	MaxPageSize int
	// Profiles are those that /shapes, /validate and /quality offer. The zero value has the built-in ones.
	Profiles shapes.Library
	// MaxUploadSize is the largest request body in bytes. The default is 256 MiB.
	MaxUploadSize int64
	// Limits bound the records in an upload.
	Limits catalog.Limits
	// Records are the defaults for writes over HTTP: a profile, a holder and values to set.
	Records catalog.ImportOptions
	// Export has the settings that some formats need. Its BaseURL and Private are ignored.
	Export     crosswalk.WriteOptions
	Appearance Appearance
	Graph      GraphOptions
	OAI        OAIOptions
	Operation  OperationOptions
	// Logger records the server's own failures. The default is [slog.Default].
	Logger *slog.Logger
}

// site answers the requests for one catalogue.
type site struct {
	opts Options
	// public is the only source of data, so no handler can show what is withheld.
	public func() catalog.View
	// lists and preview read no stored record.
	lists   func() vocab.Lists
	preview func(context.Context, iter.Seq2[vocab.Entry, error], catalog.ImportOptions, func(catalog.Candidate) error) ([]vocab.Problem, error)
	// base has no final slash. It is an IRI: see toURI.
	base string
	// baseURI is base as a header needs it.
	baseURI string
	// contextURL is the address of the JSON-LD context.
	contextURL string
	// root is the path of base, decoded.
	root        string
	name        string
	maxPageSize int
	log         *slog.Logger
	// started is the modification time of what is built into the program.
	started time.Time
	pages   *page.Site
	router  *mux.Router

	monitor *observe.Monitor
	// kinds has an entry for each route, and under nil one for requests that have none.
	kinds map[*mux.Route]routeKind
	// thesis and its kinds are the routes that matchThesis finds.
	thesis                     http.Handler
	thesisKind, thesisFileKind routeKind

	profiles shapes.Library
	uploads  uploads
	surveys  *surveys
}

// New returns the handler that publishes c. The caller closes c once the
// handler is no longer in use.
func New(c *catalog.Catalog, opts Options) (http.Handler, error) {
	if c == nil {
		return nil, errors.New("no catalogue to publish: open one with catalog.Open")
	}
	base, err := catalog.ParseBaseURL(opts.BaseURL)
	if err != nil {
		return nil, err
	}
	// A link that starts with two slashes would lead to another host.
	u, err := url.Parse(base)
	if err != nil || strings.HasPrefix(u.Path, "//") {
		return nil, fmt.Errorf("the base URL %q must have only one slash after its host", opts.BaseURL)
	}
	if opts.MaxPageSize < 0 {
		return nil, fmt.Errorf("the largest page size is %d, but must be 1 or more", opts.MaxPageSize)
	}
	if opts.MaxUploadSize < 0 {
		return nil, fmt.Errorf("the largest upload is %d bytes, but must be 1 or more", opts.MaxUploadSize)
	}
	opts.Export.BaseURL, opts.Export.Private = base, false
	s := &site{
		opts:        opts,
		public:      c.Public,
		base:        base,
		baseURI:     toURI(base),
		contextURL:  base + contextPath,
		root:        u.Path,
		name:        cmp.Or(opts.SiteName, "Theses"),
		maxPageSize: cmp.Or(opts.MaxPageSize, defaultMaxPageSize),
		log:         observe.Logger(cmp.Or(opts.Logger, slog.Default())),
		started:     time.Now(),
		lists:       c.Lists,
		preview:     c.Preview,
		profiles:    opts.Profiles,
		uploads:     newUploads(opts),
		surveys:     newSurveys(),
	}
	if s.pages, err = page.New(s.name, u.EscapedPath()); err != nil {
		return nil, err
	}
	if s.monitor, err = s.newMonitor(); err != nil {
		return nil, err
	}
	if err := s.addRoutes(c); err != nil {
		return nil, err
	}
	return s, nil
}

// absolute returns the address of a path for use in a header.
func (s *site) absolute(path string) string { return s.baseURI + toURI(path) }

// toURI percent-encodes the letters that an IRI may hold and a header may not.
func toURI(iri string) string {
	for i := range len(iri) {
		if !fitsHeader(iri[i]) {
			return string(appendURI(nil, []byte(iri)))
		}
	}
	return iri
}

// appendURI appends what toURI returns.
func appendURI(dst, iri []byte) []byte {
	const hex = "0123456789ABCDEF"
	for _, b := range iri {
		if fitsHeader(b) {
			dst = append(dst, b)
		} else {
			dst = append(dst, '%', hex[b>>4], hex[b&15])
		}
	}
	return dst
}

func fitsHeader(b byte) bool { return b > ' ' && b <= '~' }
