// Package iri resolves IRI references and makes them safe to write.
//
// net/url does not serve here: it rewrites percent-encoding, non-ASCII letters
// and empty fragments, all of which tell one RDF term from another.
package iri

import (
	"bytes"
	"strings"
)

// IsAbsolute reports whether ref begins with a scheme.
func IsAbsolute(ref string) bool {
	// Writers ask this of every IRI, and nearly all begin alike.
	return len(ref) > 5 && (ref[:5] == "http:" || ref[:6] == "https:") || schemeLength(ref) > 0
}

// schemeLength returns the length of the scheme with its colon, or 0.
func schemeLength(ref string) int {
	for i := range len(ref) {
		switch c := ref[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i == 0:
			return 0
		case c == ':':
			return i + 1
		case '0' <= c && c <= '9', c == '+', c == '-', c == '.':
		default:
			return 0
		}
	}
	return 0
}

// parts are the components of a reference, each with its delimiter, so that an
// empty component differs from a missing one.
type parts struct{ scheme, authority, path, query, fragment string }

func split(ref string) parts {
	var p parts
	n := schemeLength(ref)
	p.scheme, ref = ref[:n], ref[n:]
	if i := strings.IndexByte(ref, '#'); i >= 0 {
		ref, p.fragment = ref[:i], ref[i:]
	}
	if i := strings.IndexByte(ref, '?'); i >= 0 {
		ref, p.query = ref[:i], ref[i:]
	}
	if strings.HasPrefix(ref, "//") {
		end := len(ref)
		if i := strings.IndexByte(ref[2:], '/'); i >= 0 {
			end = i + 2
		}
		p.authority, ref = ref[:end], ref[end:]
	}
	p.path = ref
	return p
}

// Resolve resolves ref against base by RFC 3986, section 5.2. An absolute ref
// is returned untouched. It reports false if neither is absolute.
func Resolve(base, ref string) (string, bool) {
	if IsAbsolute(ref) {
		return ref, true
	}
	b, r := split(base), split(ref)
	switch {
	case b.scheme == "":
		return "", false
	case r.authority != "":
		b.authority, b.path, b.query = r.authority, removeDots(r.path), r.query
	case r.path == "":
		if r.query != "" {
			b.query = r.query
		}
	case r.path[0] == '/':
		b.path, b.query = removeDots(r.path), r.query
	default:
		folder := b.path[:strings.LastIndexByte(b.path, '/')+1]
		if b.authority != "" && b.path == "" {
			folder = "/"
		}
		b.path, b.query = removeDots(folder+r.path), r.query
	}
	return b.scheme + b.authority + b.path + b.query + r.fragment, true
}

// removeDots is remove_dot_segments of RFC 3986, section 5.2.4.
func removeDots(path string) string {
	if !strings.HasPrefix(path, ".") && !strings.Contains(path, "/.") {
		return path
	}
	out := make([]byte, 0, len(path))
	for path != "" {
		rooted := path[0] == '/'
		end := len(path)
		if i := strings.IndexByte(path[1:], '/'); i >= 0 {
			end = i + 1
		}
		segment := path[:end]
		path = path[end:]
		if name := strings.TrimPrefix(segment, "/"); name != "." && name != ".." {
			out = append(out, segment...)
			continue
		}
		if segment == "/.." {
			out = out[:max(bytes.LastIndexByte(out, '/'), 0)]
		}
		if !rooted {
			path = strings.TrimPrefix(path, "/")
		} else if path == "" {
			path = "/"
		}
	}
	return string(out)
}
