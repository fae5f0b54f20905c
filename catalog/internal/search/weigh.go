package search

import (
	"context"
	"encoding/binary"

	"github.com/bits-and-blooms/bitset"

	"example.org/etdgraph/catalog/internal/search/segment"
	"example.org/etdgraph/vocab"
)

func (t term) needsPlaces() bool { return t.field != anyField || len(t.words) > 1 }

// noWeights borrows a zero for each row, and more up to a whole word of a bit set.
func (r *Reader) noWeights() (weights []uint8, giveBack func()) {
	return weightPool.borrow((len(r.rows) + 63) &^ 63)
}

// holders returns the rows that hold a term.
func (m *Matches) holders(ctx context.Context, t term) (*bitset.BitSet, error) {
	best, giveBack := m.noWeights()
	defer giveBack()
	return m.weigh(ctx, t, best)
}

// weigh returns the rows that hold a term, and puts its weight in each into best.
// A term that needs places is looked for only among the matches.
func (m *Matches) weigh(ctx context.Context, t term, best []uint8) (*bitset.BitSet, error) {
	forms := segment.NewWords(t.forms)
	if t.forms == nil {
		forms = segment.NewWords(t.words[:1])
	}
	// No two parts share a row.
	err := segment.Each(ctx, len(m.parts), func(i int) error {
		p := m.parts[i]
		if t.needsPlaces() {
			return m.weighPlaces(p, t, forms, best)
		}
		return p.text.Weights(forms, func(form int, list segment.Postings) {
			worth, rows := &formWorth[min(form, 1)], p.rows
			for doc, weight := range list.All() {
				best[rows[doc]] = max(best[rows[doc]], worth[weight])
			}
		})
	})
	if err != nil {
		return nil, err
	}
	found := notZero(best)
	found.InPlaceIntersection(m.current)
	return found, nil
}

// formWorth turns a weight in the text into that of the word as it was typed, and
// that of another form of it, which counts only where it is English.
var formWorth = func() (worth [2][256]uint8) {
	for stored := range 256 {
		weight, english := uint8(stored>>1), stored&1 != 0
		if worth[0][stored] = weight; english {
			worth[1][stored] = otherForm(weight)
		}
	}
	return worth
}()

func otherForm(weight uint8) uint8 { return weight - weight/4 }

// notZero returns the indexes of the weights that are not zero. Their number is a multiple of 64.
func notZero(weights []uint8) *bitset.BitSet {
	const low, gather = 0x7f7f7f7f7f7f7f7f, 0x0002040810204081
	set := make([]uint64, len(weights)/64)
	for i := range len(weights) / 8 {
		// Each of eight bytes sets its top bit unless it is zero, and the product brings those bits together.
		eight := binary.LittleEndian.Uint64(weights[8*i:])
		tops := (eight&low + low | eight) &^ low
		set[i/8] |= tops * gather >> 56 << (i % 8 * 8)
	}
	return bitset.From(set)
}

// weighPlaces weighs a phrase, or a word in a field. First has the forms of its first word.
func (m *Matches) weighPlaces(p *part, t term, first *segment.Words, best []uint8) error {
	// A word weighs at least what its best field does, which rules most theses out cheaply.
	var heavy *bitset.BitSet
	forms := []int{0}
	if inShortField := t.field != anyField && textFields[t.field].Kind != vocab.KindProse; inShortField || len(t.forms) > 1 {
		heavy, forms = bitset.New(uint(len(p.rows))), nil
		err := p.text.Weights(first, func(form int, list segment.Postings) {
			forms = append(forms, form)
			for doc, weight := range list.All() {
				if weight>>1 >= weights[t.field] {
					heavy.Set(uint(doc))
				}
			}
		})
		if err != nil || heavy.None() {
			return err
		}
	}
	wanted := func(doc uint32) bool {
		return (heavy == nil || heavy.Test(uint(doc))) && m.rows.Test(uint(p.rows[doc]))
	}
	for _, form := range forms {
		phrase := t.words
		if form > 0 {
			phrase = t.forms[form : form+1]
		}
		err := p.text.Places(phrase, wanted, func(doc uint32, places [][]uint64) {
			best[p.rows[doc]] = max(best[p.rows[doc]], t.weightAt(places, form))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// weightAt returns the weight of a form of a term whose words have some places, or 0
// if it is not there. It uses the places up.
func (t term) weightAt(places [][]uint64, form int) uint8 {
	count, weight := 0, uint8(0)
	for _, place := range places[0] {
		field := int(place & fieldMask)
		if (t.field == anyField || t.field == field) && (form == 0 || place&englishPlace != 0) && follow(places[1:], place) {
			count, weight = count+1, max(weight, weights[field])
		}
	}
	if weight += repetition(count, usualLength); form > 0 {
		return otherForm(weight)
	}
	return weight
}

// follow reports whether some words stand one after another just after a place.
// It drops the places before, which no later call can need.
func follow(places [][]uint64, place uint64) bool {
	for i, list := range places {
		place += nextPlace
		for len(list) > 0 && list[0] < place {
			list = list[1:]
		}
		if places[i] = list; len(list) == 0 || list[0] != place {
			return false
		}
	}
	return true
}
