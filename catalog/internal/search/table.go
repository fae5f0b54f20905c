package search

import (
	"strconv"
	"strings"

	"github.com/bits-and-blooms/bitset"

	"example.org/etdgraph/catalog/internal/search/packed"
	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/catalog/internal/wire"
	"example.org/etdgraph/vocab"
)

// row is what a thesis is sorted by, but for its title.
type row struct {
	// number is the digits of the identifier.
	number uint32
	// date is YYYYMMDD, with zeros for what is not known.
	date uint32
}

func thesisNumber(id string) uint32 {
	n, _ := strconv.ParseUint(strings.TrimPrefix(id, "D"), 10, 32) // an ID has eight digits
	return uint32(n)
}

func (r row) id() string { return "D" + strconv.Itoa(1e8 + int(r.number))[1:] }

// entry is a thesis on its way into the table.
type entry struct {
	row
	// title is a sort key.
	title      string
	titleWords []uint32
	// facets packs the values for each column, so that the record can be let go.
	facets wire.Reader
}

func newEntry(doc vocab.Document) entry {
	r := doc.Record
	e := entry{row: row{number: thesisNumber(doc.ID), date: dateOf(r)}}
	for _, word := range titleWords(r) {
		e.titleWords = append(e.titleWords, wordNumber(word))
	}
	if titles := r.Values[vocab.Title]; len(titles) > 0 {
		e.title = words.TitleKey(titles[0].Text, valueLanguage(titles[0], languageOf(r)))
	}
	w := make(wire.Writer, 0, 640)
	for _, f := range facetFields {
		list := spellings(f, r)
		w.Count(len(list))
		for _, s := range list {
			w.String(string(s.pack()))
		}
	}
	e.facets = *wire.NewReader(w)
	return e
}

// dateOf returns the date that gives a record its year.
func dateOf(r vocab.Record) uint32 {
	for _, key := range [...]vocab.Key{vocab.DateSubmitted, vocab.DateIssued, vocab.DateAccepted, vocab.DateCopyrighted, vocab.DateAvailable} {
		if date := r.Text(key); date != "" {
			n, _ := strconv.Atoi((strings.ReplaceAll(date, "-", "") + "00000000")[:8]) // stored dates are clean
			return uint32(n)
		}
	}
	return 0
}

// table holds a row for each version of a thesis that was indexed since the files were read.
type table struct {
	rows    []row
	titles  packed.Strings
	columns []*column
	live    *bitset.BitSet
	// rowOf finds the live row of a thesis by its number.
	rowOf  map[uint32]uint32
	orders [sortCount]ordering

	titleWords packed.Lists
	kin        kin
}

func newTable() *table {
	t := &table{live: bitset.New(0), rowOf: map[uint32]uint32{}}
	for _, f := range facetFields {
		t.columns = append(t.columns, &column{field: f})
	}
	return t
}

func (t *table) column(key vocab.Key) *column { return t.columns[fieldNumber(facetFields, key)] }

// add appends entries and returns their rows.
func (t *table) add(entries []entry) []uint32 {
	added := make([]uint32, len(entries))
	var numbers []uint32
	for i, e := range entries {
		for _, c := range t.columns {
			numbers = numbers[:0]
			for range e.facets.Count() {
				numbers = append(numbers, c.number(value(e.facets.String())))
			}
			c.addRow(numbers)
		}
		added[i] = t.addRow(e.row, e.title, e.titleWords)
	}
	return added
}

// addRow appends a row, which replaces any other of its thesis.
func (t *table) addRow(r row, title string, titleWords []uint32) uint32 {
	if old, ok := t.rowOf[r.number]; ok {
		t.kill(old)
	}
	n := uint32(len(t.rows))
	t.rows, t.rowOf[r.number] = append(t.rows, r), n
	t.titles.Add(title)
	t.titleWords.Add(titleWords)
	t.live.Set(uint(n))
	return n
}

func (t *table) kill(r uint32) {
	if !t.live.Test(uint(r)) {
		return
	}
	t.live.Clear(uint(r))
	delete(t.rowOf, t.rows[r].number)
	for _, c := range t.columns {
		c.cells.Count([]uint32{r}, c.totals, -1)
	}
}

// trim lets go of the room that growing has left.
func (t *table) trim() {
	t.rows = packed.Trim(t.rows)
	t.titles.Trim()
	t.titleWords.Trim()
	for _, c := range t.columns {
		c.trim()
	}
}

// encode packs some rows, with only the values that they use.
func (t *table) encode(rows []uint32) []byte {
	var w wire.Writer
	var numbers []uint32
	w.Count(len(rows))
	for _, c := range t.columns {
		seen := map[uint32]int{}
		for _, r := range rows {
			numbers = c.cells.AppendRow(numbers[:0], r)
			w.Count(len(numbers))
			for _, v := range numbers {
				if n, ok := seen[v]; ok {
					w.Count(n)
					continue
				}
				w.Count(0)
				w.String(string(c.value(v)))
				seen[v] = len(seen) + 1
			}
		}
	}
	for _, r := range rows {
		w.Uint(uint64(t.rows[r].number))
		w.Uint(uint64(t.rows[r].date))
		w.String(t.titles.At(r))
		numbers = t.titleWords.AppendRow(numbers[:0], r)
		w.Count(len(numbers))
		for _, word := range numbers {
			w.Uint(uint64(word))
		}
	}
	return w
}

// decode appends what encode packed and returns the new rows. It trusts the
// values, so the caller checks the data first.
func (t *table) decode(data []byte) ([]uint32, error) {
	r := wire.NewReader(data)
	added := make([]uint32, r.Count())
	var seen, numbers []uint32
	for _, c := range t.columns {
		seen = seen[:0]
		for range added {
			numbers = numbers[:0]
			for range r.Count() {
				n := r.Uint()
				if n == 0 {
					if v := value(r.String()); v != "" {
						seen = append(seen, c.number(v))
						n = uint64(len(seen))
					}
				}
				if n == 0 || n > uint64(len(seen)) {
					return nil, wire.ErrDamaged
				}
				numbers = append(numbers, seen[n-1])
			}
			c.addRow(numbers)
		}
	}
	for i := range added {
		next, title := row{number: uint32(r.Uint()), date: uint32(r.Uint())}, r.String()
		numbers = numbers[:0]
		for range r.Count() {
			numbers = append(numbers, uint32(r.Uint()))
		}
		added[i] = t.addRow(next, title, numbers)
	}
	return added, r.Err()
}
