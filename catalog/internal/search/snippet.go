package search

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/vocab"
)

// Span is a run of plain text.
type Span struct {
	Text  string
	Match bool
}

// The size of a snippet, and how much of it goes before the first match, in words.
const (
	snippetWords = 40
	leadWords    = 8
)

// passage is a value with the terms of a query found in it.
type passage struct {
	text  string
	words []words.Word
	// terms has a bit set for each term that a word is part of.
	terms []uint64
}

// passages keeps the memory of passages, which is many times that of their text.
var passages = sync.Pool{New: func() any { return new(passage) }}

// read makes the passage that of a value.
func (p *passage) read(q Query, field int, v vocab.Value, lang string) {
	p.text, p.words = v.Text, p.words[:0]
	var joined []words.Word
	for w := range words.In(v.Text) {
		if w.Joined {
			joined = append(joined, w)
		} else {
			p.words = append(p.words, w)
		}
	}
	p.terms = append(p.terms[:0], make([]uint64, len(p.words))...)
	english := isEnglish(textFields[field], v, lang)
	for n, t := range q.wanted() {
		if t.field != anyField && t.field != field {
			continue
		}
		for i := range p.words {
			if t.startsAt(p.words[i:], english) {
				for j := range t.words {
					p.terms[i+j] |= 1 << n
				}
			}
		}
		for _, w := range joined {
			if !t.startsAt([]words.Word{w}, english) {
				continue
			}
			i, _ := slices.BinarySearchFunc(p.words, w.Start, func(part words.Word, start int) int { return part.Start - start })
			for ; i < len(p.words) && p.words[i].End <= w.End; i++ {
				p.terms[i] |= 1 << n
			}
		}
	}
}

func (t term) startsAt(text []words.Word, english bool) bool {
	if len(t.forms) > 1 && english {
		// All forms share their first letter.
		return text[0].Text[0] == t.forms[0][0] && slices.Contains(t.forms, text[0].Text)
	}
	return len(text) >= len(t.words) && slices.EqualFunc(t.words, text[:len(t.words)], func(a string, b words.Word) bool { return a == b.Text })
}

// bestWindow returns the first word of the snippet that shows most terms, and how many that is.
func (p *passage) bestWindow() (first, shown int) {
	for i, terms := range p.terms {
		if terms == 0 {
			continue
		}
		start := max(0, min(i-leadWords, len(p.words)-snippetWords))
		var seen uint64
		count := 0
		for _, terms := range p.terms[start:min(start+snippetWords, len(p.terms))] {
			if terms&^seen != 0 {
				seen, count = seen|terms, count+1
			}
		}
		if count > shown {
			first, shown = start, count
		}
	}
	return first, shown
}

// spans returns some of the words with the text around them, and an ellipsis where more was cut.
func (p *passage) spans(first, count int) []Span {
	var spans []Span
	add := func(text string, match bool) {
		if text != "" {
			spans = append(spans, Span{Text: paragraphs.Replace(text), Match: match})
		}
	}
	lead, at, end := "", 0, min(first+count, len(p.words))
	if first > 0 {
		lead, at = "… ", p.words[first].Start
	}
	for i := first; i < end; i++ {
		if p.terms[i] == 0 {
			continue
		}
		start := p.words[i].Start
		for i+1 < end && p.terms[i]&p.terms[i+1] != 0 {
			i++ // a phrase is one span
		}
		add(lead+p.text[at:start], false)
		lead, at = "", p.words[i].End
		add(p.text[start:at], true)
	}
	if end < len(p.words) {
		add(lead+p.text[at:p.words[end-1].End]+" …", false)
	} else {
		add(lead+p.text[at:], false)
	}
	return spans
}

var paragraphs = strings.NewReplacer("\n\n", " ", "\n", " ")

// Title returns a record's main title with the matches marked.
func (q Query) Title(r vocab.Record) Snippet {
	if !r.Has(vocab.Title) {
		return Snippet{}
	}
	title, lang := r.Values[vocab.Title][0], languageOf(r)
	p := passages.Get().(*passage)
	defer passages.Put(p)
	p.read(q, fieldNumber(textFields, vocab.Title), title, lang)
	return Snippet{Key: vocab.Title, Lang: cmp.Or(title.Lang, lang), Spans: p.spans(0, len(p.words))}
}

// Snippet is a short passage from a value of a field.
type Snippet struct {
	Key   vocab.Key
	Lang  string
	Spans []Span
}

// Snippet returns the passage that best shows why a record matched: from its
// prose if that matches, else from another field if the title does not match,
// else the start of its prose.
func (q Query) Snippet(r vocab.Record) Snippet {
	lang := languageOf(r)
	var best Snippet
	most := -1
	p := passages.Get().(*passage)
	defer passages.Put(p)
	consider := func(prose bool) {
		for field, f := range textFields {
			if (f.Kind == vocab.KindProse) != prose {
				continue
			}
			for _, v := range r.Values[f.Key] {
				p.read(q, field, v, lang)
				if first, shown := p.bestWindow(); shown > most && (prose || shown > 0) {
					best, most = Snippet{Key: f.Key, Lang: cmp.Or(v.Lang, lang), Spans: p.spans(first, snippetWords)}, shown
				}
			}
		}
	}
	consider(true)
	if most <= 0 && len(q.clauses) > 0 && !slices.ContainsFunc(q.Title(r).Spans, func(s Span) bool { return s.Match }) {
		consider(false)
	}
	return best
}
