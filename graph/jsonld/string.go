package jsonld

import (
	"unicode/utf8"

	"example.org/etdgraph/graph/internal/byteset"
)

// verbatim holds the bytes that stand for themselves in a string. Angle
// brackets do not, so that a document is safe in an HTML script element.
var verbatim = func() *byteset.Set {
	s := byteset.Printable(`"\<>`)
	s['\x7f'] = 1 // JSON does not count it as a control character
	return s
}()

func appendString(dst []byte, s string) []byte {
	return append(appendEscaped(append(dst, '"'), s), '"')
}

func appendEscaped(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	for {
		n := byteset.Span(verbatim, s)
		if dst = append(dst, s[:n]...); n == len(s) {
			return dst
		}
		r, size := utf8.DecodeRuneInString(s[n:])
		switch {
		case size > 1 && r != '\u2028' && r != '\u2029':
			dst = append(dst, s[n:n+size]...)
		case r == '"', r == '\\':
			dst = append(dst, '\\', s[n])
		case r == '\n':
			dst = append(dst, `\n`...)
		case r == '\t':
			dst = append(dst, `\t`...)
		default:
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		}
		s = s[n+size:]
	}
}
