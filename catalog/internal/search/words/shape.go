package words

import "strings"

// A shape is a text with a byte in place of each word that its folded form has
// too. These are the bytes, which UTF-8 does not use.
const (
	same        = 0xff
	capitalised = 0xfe
	// absent passes over a word of the folded form.
	absent = 0xfd
	// literal comes before any of these bytes that the text has itself.
	literal = 0xfc
)

// AppendShape appends what Unfold needs to get a text back from its folded form.
// For most names and subjects that is two or three bytes a word.
func AppendShape(shape []byte, text, folded string) []byte {
	for word := range strings.SplitSeq(folded, " ") {
		at, mark := find(text, word)
		if mark != absent {
			shape, text = appendLiteral(shape, text[:at]), text[at+len(word):]
		}
		shape = append(shape, mark)
	}
	return appendLiteral(shape, text)
}

// find looks for a word near the start of a text.
func find(text, word string) (at int, mark byte) {
	const near = 64 // bytes
	for at = 0; word != "" && at < near && at+len(word) <= len(text); at++ {
		if first := text[at]; (first == word[0] || first == upper(word[0])) && text[at+1:at+len(word)] == word[1:] {
			if first == word[0] {
				return at, same
			}
			return at, capitalised
		}
	}
	return 0, absent
}

func upper(c byte) byte {
	if 'a' <= c && c <= 'z' {
		return c - 'a' + 'A'
	}
	return c
}

func appendLiteral(shape []byte, text string) []byte {
	for i := range len(text) {
		if text[i] >= literal {
			shape = append(shape, literal)
		}
		shape = append(shape, text[i])
	}
	return shape
}

// Unfold returns the text that has a folded form and a shape.
func Unfold(folded, shape string) string {
	text := make([]byte, 0, 128)
	for i := 0; i < len(shape); i++ {
		mark := shape[i]
		if mark <= literal {
			if mark == literal {
				i++
			}
			text = append(text, shape[i])
			continue
		}
		var word string
		switch word, folded, _ = strings.Cut(folded, " "); mark {
		case same:
			text = append(text, word...)
		case capitalised:
			text = append(append(text, upper(word[0])), word[1:]...)
		}
	}
	return string(text)
}
