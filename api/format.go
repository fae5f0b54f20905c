package api

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/gorilla/mux"

	"example.org/etdgraph/api/internal/accept"
	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/jsonld"
	"example.org/etdgraph/graph/rdfxml"
	"example.org/etdgraph/graph/turtle"
	"example.org/etdgraph/internal/audit"
	"example.org/etdgraph/vocab"
)

const (
	jsonLDType  = "application/ld+json"
	profileBase = "http://www.w3.org/ns/json-ld#"
	contextPath = "/context.jsonld"
)

// format is one kind of representation.
type format struct {
	accept.Offer
	// name is the value of ?format=.
	name, label, contentType string
	// extension is empty for an export format, which only ?format= names.
	extension string
	// profile is the value of ?profile= for a form of JSON-LD.
	profile string
	// encoder is nil for HTML and export formats.
	encoder encoder
}

// encoder writes a graph about root. It may use the room of an empty buffer.
type encoder func(buffer []byte, root graph.Term, triples []graph.Triple, contextURL string) ([]byte, error)

func (f *format) encode(root graph.Term, triples []graph.Triple, contextURL string) ([]byte, error) {
	return f.encoder(nil, root, triples, contextURL)
}

// turtlePrefixes are declared only where they are used.
var turtlePrefixes = append(audit.Prefixes(), graph.Prefix{Name: "dqv", Namespace: dqv})

var (
	turtleFormat = &format{
		Offer: accept.Offer{Type: "text/turtle", Aliases: []string{"application/x-turtle"}},
		name:  "turtle", label: "Turtle", extension: "ttl", contentType: "text/turtle; charset=utf-8",
		encoder: func(buffer []byte, _ graph.Term, triples []graph.Triple, _ string) ([]byte, error) {
			return turtle.Append(buffer, triples, turtlePrefixes), nil
		},
	}
	jsonLDFormat = &format{
		Offer: accept.Offer{Type: jsonLDType, Aliases: []string{"application/json"}},
		name:  "jsonld", label: "JSON-LD", extension: "jsonld", contentType: jsonLDType,
		encoder: encodeCompacted,
	}
	htmlFormat = &format{
		Offer: accept.Offer{Type: "text/html", Aliases: []string{"application/xhtml+xml"}},
		name:  "html", label: "HTML", extension: "html", contentType: "text/html; charset=utf-8",
	}
	nTriplesFormat = &format{
		Offer: accept.Offer{Type: "application/n-triples"},
		name:  "ntriples", label: "N-Triples", extension: "nt", contentType: "application/n-triples",
		encoder: func(buffer []byte, _ graph.Term, triples []graph.Triple, _ string) ([]byte, error) {
			return turtle.AppendNTriples(buffer, triples), nil
		},
	}
	rdfXMLFormat = &format{
		Offer: accept.Offer{Type: "application/rdf+xml"},
		name:  "rdfxml", label: "RDF/XML", extension: "rdf", contentType: "application/rdf+xml; charset=utf-8",
		encoder: func(buffer []byte, _ graph.Term, triples []graph.Triple, _ string) ([]byte, error) {
			return rdfxml.Append(buffer, triples, vocab.Prefixes())
		},
	}

	// documentFormats are what every resource has, in the server's order of preference.
	documentFormats = []*format{turtleFormat, jsonLDFormat, htmlFormat, nTriplesFormat, rdfXMLFormat}

	// jsonLDForms list after their own profile those that they also follow.
	jsonLDForms = []*format{
		jsonLDForm(encodeCompacted, "compacted"),
		jsonLDForm(encodeExpanded, "expanded", "flattened"),
		jsonLDForm(encodeFlattened, "flattened", "compacted"),
	}

	// negotiable has flattened before expanded, so that a request for flattened alone gets a context.
	negotiable = slices.Concat(documentFormats, []*format{jsonLDForms[0], jsonLDForms[2], jsonLDForms[1]})
	offers     = mapped(negotiable, func(f *format) accept.Offer { return f.Offer })
)

func jsonLDForm(encode encoder, profiles ...string) *format {
	f := *jsonLDFormat
	f.encoder, f.profile = encode, profiles[0]
	f.contentType += `; profile="` + profileBase + f.profile + `"`
	f.Profiles = mapped(profiles, func(name string) string { return profileBase + name })
	return &f
}

func contextDocument() []byte { return vocab.Context().Document() }

func encodeCompacted(buffer []byte, root graph.Term, triples []graph.Triple, contextURL string) ([]byte, error) {
	return vocab.Context().Append(buffer, root, triples, contextURL), nil
}

func encodeExpanded(_ []byte, _ graph.Term, triples []graph.Triple, _ string) ([]byte, error) {
	return jsonld.Expanded(triples)
}

func encodeFlattened(_ []byte, _ graph.Term, triples []graph.Triple, contextURL string) ([]byte, error) {
	return jsonld.Flattened(triples, vocab.Context(), contextURL)
}

// choose returns the format that a request asks for: by ?format=, else by
// extension, else by Accept. Only ?format= reaches the export formats among formats.
func choose(w http.ResponseWriter, r *http.Request, formats []*format) (*format, error) {
	return chooseWith(w, r, mux.Vars(r)["extension"], formats)
}

// chooseWith is choose with the extension given.
func chooseWith(w http.ResponseWriter, r *http.Request, extension string, formats []*format) (f *format, err error) {
	query := queryOf(r)
	byExtension := slices.IndexFunc(documentFormats, func(f *format) bool { return f.extension == extension })
	switch {
	case extension != "" && byExtension < 0:
		return nil, refuse(http.StatusNotFound, "No format has that extension.", mapped(documentFormats, func(f *format) string { return "." + f.extension })...)
	case query.Has("format"):
		if f, err = formatNamed(strings.ToLower(query.Get("format")), formats); err != nil {
			return nil, err
		}
	case extension != "":
		f = documentFormats[byExtension]
	default:
		w.Header().Set("Vary", "Accept")
		i := accept.Choose(r.Header["Accept"], offers)
		if i < 0 {
			return nil, refuse(http.StatusNotAcceptable, "The Accept header allows no media type that this resource has; all are in UTF-8.", mapped(documentFormats, func(f *format) string { return f.Type })...)
		}
		f = negotiable[i]
	}
	if f.name != jsonLDFormat.name || !query.Has("profile") {
		return f, nil
	}
	if i := slices.IndexFunc(jsonLDForms, func(f *format) bool { return f.profile == query.Get("profile") }); i >= 0 {
		return jsonLDForms[i], nil
	}
	return nil, refuse(http.StatusBadRequest, "The profile parameter names no form of JSON-LD.", mapped(jsonLDForms, func(f *format) string { return f.profile })...)
}

// queryOf is for reading only: most requests have no query, and then it allocates nothing.
func queryOf(r *http.Request) url.Values {
	if r.URL.RawQuery == "" {
		return nil
	}
	return r.URL.Query()
}

func formatNamed(name string, formats []*format) (*format, error) {
	if i := slices.IndexFunc(formats, func(f *format) bool { return f.name == name }); i >= 0 {
		return formats[i], nil
	}
	return nil, refuse(http.StatusBadRequest, "The format parameter names no format that this resource has.", mapped(formats, func(f *format) string { return f.name })...)
}

func mapped[S, T any](from []S, convert func(S) T) []T {
	to := make([]T, len(from))
	for i, element := range from {
		to[i] = convert(element)
	}
	return to
}
