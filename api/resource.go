package api

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"net/http"
	"strconv"
	"sync"
	"time"

	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/graph"
	"example.org/etdgraph/vocab"
)

// resource is one page of something that has a representation in each of several formats.
type resource struct {
	// uri names what the representations describe.
	uri string
	// path is where the format is negotiated, and stem what takes an extension, if that differs.
	path, stem string
	// query, if not empty, is the encoded parameters that select the resource.
	query    string
	modified time.Time
	paging   paging
	// pages is how many the resource has.
	pages int
	// alwaysView gives even a lone page a hydra:view, and in JSON-LD even an empty list its array.
	alwaysView bool
	// versioned marks a document that has a history.
	versioned bool
	// related, if not nil, returns more members for the Link field of a representation.
	related func(*format) []string
	formats []*format

	// document, if not nil, takes the place of triples.
	document *vocab.Document
	triples  func() []graph.Triple
	html     func(page.Frame) ([]byte, error)
	// turtle, if not nil, is the file that the triples came from.
	turtle []byte
	// theses are what an export format writes. It or all is needed if formats has one.
	theses func() ([]vocab.Document, error)
	// all, if not nil, takes the place of theses: it is the list on all pages, and is streamed.
	all iter.Seq2[vocab.Document, error]
}

// locate returns the path and query that give one page in one format, whatever the request's headers.
func (res resource) locate(f *format, p paging) string {
	return string(res.appendLocation(make([]byte, 0, 128), f, p))
}

// appendLocation appends what locate returns.
func (res *resource) appendLocation(dst []byte, f *format, p paging) []byte {
	separator := byte('?')
	add := func(name, value string) {
		dst = append(append(append(dst, separator), name...), value...)
		separator = '&'
	}
	if f.extension != "" {
		dst = append(append(append(dst, cmp.Or(res.stem, res.path)...), '.'), f.extension...)
	} else {
		dst = append(dst, res.path...)
	}
	if res.query != "" {
		add("", res.query)
	}
	if f.extension == "" {
		add("format=", f.name)
	}
	if f.profile != "" {
		add("profile=", f.profile)
	}
	if res.all != nil && f.isExport() {
		return dst
	}
	if p.number > 1 {
		add("page=", strconv.Itoa(p.number))
	}
	if p.custom {
		add("limit=", strconv.Itoa(p.size))
	}
	return dst
}

// represent answers with a resource in one format.
func (s *site) represent(w http.ResponseWriter, r *http.Request, res resource, f *format) error {
	w.Header().Set("Content-Location", s.absolute(res.locate(f, res.paging)))
	if links := s.links(res, f); links != "" {
		w.Header().Set("Link", links)
	}
	var body []byte
	var err error
	switch {
	case f == htmlFormat:
		body, err = res.html(s.frame(res))
	case f == turtleFormat && res.turtle != nil:
		body = res.turtle
	case f.encoder != nil:
		room := scratches.Get().(*scratch)
		defer room.release()
		body, err = s.encode(room, res, f)
	default:
		return s.export(w, r, res, f)
	}
	if err != nil {
		return fmt.Errorf("write %s as %s: %w", res.uri, f.name, err)
	}
	return send(w, r, f.contentType, body, res.modified)
}

// mostKept is the largest buffer that is kept for another response.
const mostKept = 256 << 10

// scratch is the room that one representation is built in, kept for the next.
type scratch struct {
	triples []graph.Triple
	body    []byte
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// release gives up the room, unless a rare large document has stretched it.
func (room *scratch) release() {
	if cap(room.body) <= mostKept {
		scratches.Put(room)
	}
}

// encode returns a resource as RDF. The bytes last until the room is released.
func (s *site) encode(room *scratch, res resource, f *format) (body []byte, err error) {
	var triples []graph.Triple
	if res.document != nil {
		room.triples = res.document.AppendTriples(room.triples[:0], s.base)
		triples = room.triples
	} else {
		triples = res.triples()
	}
	root := graph.IRI(res.uri)
	room.body, err = f.encoder(room.body[:0], root, s.withView(triples, root, res), s.contextURL)
	if res.alwaysView && (f == jsonLDFormat || f.profile == "compacted") {
		return withEmptyLists(room.body), err
	}
	return room.body, err
}

// maxLinkedQuery is the longest query that the Link field repeats, since proxies refuse a long field.
const maxLinkedQuery = 300

// links returns the Link field: the other document formats, then the other pages
// in this one. Export formats would make it longer than proxies allow.
func (s *site) links(res resource, current *format) string {
	if len(res.query) > maxLinkedQuery {
		return ""
	}
	field := make([]byte, 0, 1024)
	// add appends a link to a path of this site.
	add := func(path []byte, parameters ...string) {
		field = appendURI(append(append(field, ", <"...), s.baseURI...), path)
		field = append(field, ">; "...)
		for _, part := range parameters {
			field = append(field, part...)
		}
	}
	room := make([]byte, 0, 128)
	for _, f := range documentFormats {
		if f.name != current.name {
			add(res.appendLocation(room, f, res.paging), `rel="alternate"; type="`, f.Type, `"`)
		}
	}
	if res.all == nil || !current.isExport() {
		for _, n := range res.paging.neighbours(res.pages) {
			add(res.appendLocation(room, current, n.paging), `rel="`, n.relation, `"`)
		}
	}
	if res.versioned {
		// RFC 7089: the negotiated document is its own TimeGate.
		room = append(room, res.path...)
		add(room, `rel="original timegate"`)
		add(append(room, "/history"...), `rel="timemap"; type="application/link-format"`)
	}
	if res.related != nil {
		for _, link := range res.related(current) {
			field = append(append(field, ", "...), link...)
		}
	}
	return string(bytes.TrimPrefix(field, []byte(", ")))
}

// frame returns the same links for a page, relative to the host.
func (s *site) frame(res resource) page.Frame {
	frame := page.Frame{
		URI:       res.uri,
		Canonical: s.absolute(res.locate(htmlFormat, res.paging)),
		Pager:     page.Pager{Number: res.paging.number, Pages: res.pages},
	}
	if res.versioned {
		frame.History = s.pages.Root + res.path + "/history"
	}
	for _, f := range res.formats {
		link := page.Link{Label: f.label, MediaType: f.Type, Href: s.pages.Root + res.locate(f, res.paging)}
		if f.isExport() {
			link.Export = f.name
		}
		if f != htmlFormat {
			frame.Formats = append(frame.Formats, link)
		}
	}
	href := func(number int) string { return s.pages.Root + res.locate(htmlFormat, res.paging.at(number)) }
	if n := res.paging.number; n > 1 {
		frame.Pager.First, frame.Pager.Previous = href(1), href(n-1)
	}
	if n := res.paging.number; n < res.pages {
		frame.Pager.Next, frame.Pager.Last = href(n+1), href(res.pages)
	}
	return frame
}
