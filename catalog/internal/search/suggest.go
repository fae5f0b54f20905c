package search

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/etdgraph/catalog/internal/search/segment"
	"example.org/etdgraph/catalog/internal/search/words"
)

// maxCorrections bounds the work of one suggestion.
const maxCorrections = 3

// Suggest returns the query with its unknown words respelt, if that finds
// something that passes the filters, or else "".
func (r *Reader) Suggest(ctx context.Context, q Query, filters []Filter) (string, error) {
	var b strings.Builder
	copied, corrections := 0, 0
	for _, t := range q.wanted() {
		for w := range words.In(q.text[t.start:t.end]) {
			if w.Joined || !slices.Contains(t.words, w.Text) {
				continue
			}
			better, err := r.respell(ctx, w.Text, t)
			if err != nil {
				return "", err
			} else if better == w.Text {
				continue
			}
			if corrections++; corrections > maxCorrections {
				return "", nil
			} else if better != "" {
				b.WriteString(q.text[copied:t.start+w.Start] + better)
				copied = t.start + w.End
			}
		}
	}
	if copied == 0 {
		return "", nil
	}
	suggestion := b.String() + q.text[copied:]
	m, err := r.Find(ctx, Parse(suggestion), filters)
	if err != nil || m.Len() == 0 {
		return "", err
	}
	return suggestion, nil
}

// respell returns a word of a term as it is if it needs no correction, else the
// commonest of the nearest words, else "". The dictionaries still have the words
// of dead and stale rows, so only current rows are counted.
func (r *Reader) respell(ctx context.Context, word string, t term) (string, error) {
	holders := func(forms ...string) (int, error) {
		found, err := r.All().holders(ctx, term{words: forms[:1], forms: forms, field: t.field})
		if err != nil {
			return 0, err
		}
		return int(found.Count()), nil
	}
	length := utf8.RuneCountInString(word)
	if length < 3 || length > 30 || strings.ContainsFunc(word, unicode.IsDigit) {
		return word, nil
	}
	forms := t.forms
	if len(forms) == 0 {
		forms = []string{word}
	}
	if n, err := holders(forms...); err != nil || n > 0 {
		return word, err
	}
	texts := make([]*segment.Segment, len(r.parts))
	for i, p := range r.parts {
		texts[i] = p.text
	}
	best, most := "", 0
	for edits := uint8(1); best == "" && (edits == 1 || edits == 2 && length > 5); edits++ {
		near, err := segment.Near(ctx, texts, word, edits)
		if err != nil {
			return "", err
		}
		// The counts in the dictionaries can only be too high, so few words need counting again.
		likeliest := func(a, b string) int { return cmp.Or(near[b]-near[a], strings.Compare(a, b)) }
		beats := func(candidate string, n int) bool { return n > most || n == most && candidate < best }
		for _, candidate := range slices.SortedFunc(maps.Keys(near), likeliest) {
			if !beats(candidate, near[candidate]) {
				break
			}
			if n, err := holders(candidate); err != nil {
				return "", err
			} else if beats(candidate, n) {
				best, most = candidate, n
			}
		}
	}
	return best, nil
}
