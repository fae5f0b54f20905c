package search

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/catalog/internal/wire"
	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

// spelling is a facet value as one thesis writes it. Spellings with one key are one value.
type spelling struct {
	// key is an entity's ID, a language's code, or else the folded label.
	key, label string
}

// spellings returns the distinct values that a record has for a facet.
func spellings(f vocab.Field, r vocab.Record) []spelling {
	if f.Key == Year && r.Year() != 0 {
		year := strconv.Itoa(r.Year())
		return []spelling{{year, year}}
	}
	list := make([]spelling, 0, len(r.Values[f.Key]))
	for _, v := range r.Values[f.Key] {
		switch {
		case f.Kind.IsLink():
			list = append(list, spelling{v.Entity.ID, cmp.Or(v.Entity.Label, v.Text)})
		case f.Kind == vocab.KindLanguage:
			list = append(list, spelling{v.Text, vocab.LanguageName(v.Text)})
		case f.Kind == vocab.KindDate:
			year, _, _ := strings.Cut(v.Text, "-")
			list = append(list, spelling{year, year})
		default:
			list = append(list, spelling{text.Fold(v.Text), v.Text})
		}
	}
	slices.SortStableFunc(list, func(a, b spelling) int { return strings.Compare(a.key, b.key) })
	return slices.CompactFunc(list, func(a, b spelling) bool { return a.key == b.key })
}

// value is a spelling, packed with the forms by which it is found and sorted. It has
// the length of the folded label with two flags, the folded label, the key and
// the sort key where they differ from that, and the label's shape.
type value string

const (
	hasKey = 1 << iota
	hasSortKey
	flagBits = iota
)

func (s spelling) pack() value {
	folded := text.Fold(s.label)
	sortKey, head := words.SortKey(folded), len(folded)<<flagBits
	if s.key != folded {
		head |= hasKey
	}
	if sortKey != folded {
		head |= hasSortKey
	}
	w := make(wire.Writer, 0, 128)
	w.Count(head)
	w = append(w, folded...)
	if s.key != folded {
		w.String(s.key)
	}
	if sortKey != folded {
		w.String(sortKey)
	}
	return value(words.AppendShape(w, s.label, folded))
}

func (v value) unpack() (folded, key, sortKey, shape string) {
	head, rest := cutNumber(string(v))
	folded, rest = rest[:head>>flagBits], rest[head>>flagBits:]
	key, sortKey = folded, folded
	if head&hasKey != 0 {
		key, rest = cutString(rest)
	}
	if head&hasSortKey != 0 {
		sortKey, rest = cutString(rest)
	}
	return folded, key, sortKey, rest
}

func (v value) folded() string {
	head, rest := cutNumber(string(v))
	return rest[:head>>flagBits]
}

func (v value) key() string {
	_, key, _, _ := v.unpack()
	return key
}

func (v value) sortKey() string {
	_, _, sortKey, _ := v.unpack()
	return sortKey
}

func (v value) label() string {
	folded, _, _, shape := v.unpack()
	return words.Unfold(folded, shape)
}

// cutNumber reads what wire.Writer wrote, where a wire.Reader would take a copy.
func cutNumber(s string) (n int, rest string) {
	for i := 0; ; i++ {
		if n |= int(s[i]&0x7f) << (7 * i); s[i] < 0x80 {
			return n, s[i+1:]
		}
	}
}

func cutString(s string) (first, rest string) {
	n, rest := cutNumber(s)
	return rest[:n], rest[n:]
}

// leadOf returns the first bytes of a sort key as a number that sorts as they do.
func leadOf(sortKey string) uint64 {
	var lead [8]byte
	copy(lead[:], sortKey)
	return binary.BigEndian.Uint64(lead[:])
}
