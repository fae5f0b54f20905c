package jsonld

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.org/etdgraph/graph/internal/byteset"
)

func (p *parser) string() (string, error) {
	p.in.Skip(1)
	var text []byte
	for int64(len(text)) <= p.limits.Value {
		rest := p.in.Rest()
		n := byteset.Span(verbatim, rest)
		if text == nil && n < len(rest) && rest[n] == '"' {
			p.in.Skip(n + 1)
			return string(rest[:n]), p.spend(n)
		}
		text = append(text, rest[:n]...)
		p.in.Skip(n)
		switch r, size := p.in.PeekRune(0); {
		case r == '"':
			p.in.Skip(1)
			return string(text), p.spend(len(text))
		case r == '\\':
			r, err := p.escape()
			if err != nil {
				return "", err
			}
			text = utf8.AppendRune(text, r)
		case r < ' ':
			return "", p.in.Expected("text or a closing quote")
		default:
			text = utf8.AppendRune(text, r)
			p.in.Skip(size)
		}
	}
	return "", p.in.ErrorAtMark(p.limits.ValueError().Error())
}

func (p *parser) escape() (rune, error) {
	if i := strings.IndexRune(`"\/bfnrt`, rune(p.in.Peek(1))); i >= 0 {
		p.in.Skip(2)
		return rune("\"\\/\b\f\n\r\t"[i]), nil
	}
	r, ok := p.codeUnit(0)
	if !ok {
		p.in.Skip(1)
		return 0, p.in.Expected(`an escape such as \\, \n or \u00e9`)
	}
	if utf16.IsSurrogate(r) {
		low, _ := p.codeUnit(6)
		if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
			p.mark()
			return 0, p.in.ErrorAtMark("the escape is half of a surrogate pair, not a character")
		}
		p.in.Skip(6)
	}
	p.in.Skip(6)
	return r, nil
}

// codeUnit returns the value of the \uXXXX that lies ahead bytes on.
func (p *parser) codeUnit(ahead int) (rune, bool) {
	var escape [6]byte
	for i := range escape {
		escape[i] = byte(p.in.Peek(ahead + i))
	}
	unit, err := strconv.ParseUint(string(escape[2:]), 16, 16)
	if err != nil || escape[0] != '\\' || escape[1] != 'u' {
		return 0, false
	}
	return rune(unit), true
}
