package search

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/cespare/xxhash/v2"

	"example.org/etdgraph/catalog/internal/search/packed"
	"example.org/etdgraph/catalog/internal/search/words"
	"example.org/etdgraph/vocab"
)

// kinship lists the kinds of trait that make theses alike, and what sharing one is worth.
// A trait is a word of the title, or a value of a facet.
var kinship = [...]struct {
	key    vocab.Key
	weight float32
}{{vocab.Title, 90}, {vocab.Topic, 90}, {vocab.Keyword, 90}, {vocab.Creator, 90}, {vocab.Advisor, 70}, {vocab.Department, 40}}

// tie packs a kind of trait, the trait's number and a row that has it, and sorts in that order.
type tie uint64

const rowBits = 29

func tieOf(kind int, number, row uint32) tie {
	return tie(kind)<<(32+rowBits) | tie(number)<<rowBits | tie(row)
}

func (t tie) row() uint32 { return uint32(t & (1<<rowBits - 1)) }

// titleWords returns a title's longest words, which tend to be its rarest.
func titleWords(r vocab.Record) []string {
	const shortest, most = 3, 12
	all := slices.DeleteFunc(words.Split(r.Text(vocab.Title)), func(w string) bool { return len(w) < shortest })
	slices.SortFunc(all, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	all = slices.Compact(all)
	return all[:min(len(all), most)]
}

// wordNumber is a digest, which saves keeping the words. Two that share one only make a poor suggestion.
func wordNumber(word string) uint32 { return uint32(xxhash.Sum64String(word)) }

// kin leads from a trait to its rows. It is made when it is first needed, and catches up with the table when it is read.
type kin struct {
	mu   sync.Mutex
	rows int
	// runs are each sorted and never change. Each has later rows than the one before, and under half its ties.
	runs [][]tie
}

// traits returns the numbers that each row has of one kind of trait.
func (t *table) traits(kind int) *packed.Lists {
	if key := kinship[kind].key; key != vocab.Title {
		return &t.column(key).cells
	}
	return &t.titleWords
}

// ties returns sorted runs that have the ties of every row.
func (t *table) ties() [][]tie {
	k := &t.kin
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.rows == len(t.rows) {
		return k.runs
	}
	count := 0
	t.eachTie(k.rows, func(tie) { count++ })
	run := make([]tie, 0, count)
	t.eachTie(k.rows, func(found tie) { run = append(run, found) })
	kept := len(k.runs)
	for ; kept > 0 && len(k.runs[kept-1]) <= 2*len(run); kept-- {
		run = slices.Concat(k.runs[kept-1], run)
	}
	slices.Sort(run)
	k.rows, k.runs = len(t.rows), append(k.runs[:kept:kept], run)
	return k.runs
}

// eachTie visits the ties of the rows from one on.
func (t *table) eachTie(from int, visit func(tie)) {
	var numbers []uint32
	for kind := range kinship {
		lists := t.traits(kind)
		for r := uint32(from); int(r) < len(t.rows); r++ {
			numbers = lists.AppendRow(numbers[:0], r)
			for _, n := range numbers {
				visit(tieOf(kind, n, r))
			}
		}
	}
}

// appendHolders appends the parts of some runs that tie rows to one trait.
func appendHolders(holders, runs [][]tie, kind int, number uint32) [][]tie {
	for _, run := range runs {
		from, _ := slices.BinarySearch(run, tieOf(kind, number, 0))
		if n, _ := slices.BinarySearch(run[from:], tieOf(kind, number, 0)+1<<rowBits); n > 0 {
			holders = append(holders, run[from:from+n])
		}
	}
	return holders
}
