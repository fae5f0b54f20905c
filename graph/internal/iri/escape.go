package iri

import (
	"unicode/utf8"

	"example.org/etdgraph/graph/internal/byteset"
)

// Plain holds the ASCII characters that may stand in a written IRI.
var Plain = byteset.Printable("<>\"{}|^`\\ ")

// Append appends ref to dst, percent-encoding what no IRI can hold: spaces,
// control characters, <>"{}|^`\, U+FFFE, U+FFFF and bytes that are not UTF-8.
func Append(dst []byte, ref string) []byte {
	const digits = "0123456789ABCDEF"
	for {
		n := cleanLength(ref)
		dst = append(dst, ref[:n]...)
		if n == len(ref) {
			return dst
		}
		dst = append(dst, '%', digits[ref[n]>>4], digits[ref[n]&15])
		ref = ref[n+1:]
	}
}

// Escape returns what Append would append.
func Escape(ref string) string {
	if IsClean(ref) {
		return ref
	}
	return string(Append(nil, ref))
}

// IsClean reports whether Append leaves ref as it is.
func IsClean(ref string) bool { return cleanLength(ref) == len(ref) }

func cleanLength(ref string) int {
	for n := 0; ; {
		if n += byteset.Span(Plain, ref[n:]); n == len(ref) {
			return n
		}
		r, size := utf8.DecodeRuneInString(ref[n:])
		if size < 2 || r < 0xA0 || r == 0xFFFE || r == 0xFFFF {
			return n
		}
		n += size
	}
}
