package segment

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"
)

// Two segments are merged less some documents, and must give back the rest, whether sharded or not.
func TestMergeKeepsEveryPosting(t *testing.T) {
	for _, docs := range []int{20, 1200} {
		random, dir := rand.New(rand.NewPCG(1, 2)), t.TempDir()
		paths := func(name string, n int) (list []string) {
			for i := range n {
				list = append(list, filepath.Join(dir, fmt.Sprint(name, i)))
			}
			return list
		}
		open := func(paths []string, err error) *Segment {
			if err != nil {
				t.Fatal(err)
			}
			s, err := Open(paths)
			if err != nil {
				t.Fatal(err)
			}
			t.Cleanup(func() { _ = s.Close() })
			return s
		}
		want, kept := map[string]map[uint32]Term{}, uint32(0)
		var segments []*Segment
		var drops []*roaring.Bitmap
		for _, name := range []string{"a", "b"} {
			var b Batch
			drop := roaring.BitmapOf(0, uint32(random.IntN(docs)))
			for doc := range uint32(docs) {
				terms := inventTerms(random)
				if b.Add(terms); drop.Contains(doc) {
					continue
				}
				for _, term := range terms {
					if want[term.Word] == nil {
						want[term.Word] = map[uint32]Term{}
					}
					want[term.Word][kept] = term
				}
				kept++
			}
			if (b.Shards() > 1) != (docs > 1000) {
				t.Fatalf("%d documents make %d shards", docs, b.Shards())
			}
			files := paths(name, b.Shards())
			segments, drops = append(segments, open(files, b.Write(t.Context(), files))), append(drops, drop)
		}
		files := paths("merged", len(segments[0].shards))
		merged := open(files, Merge(t.Context(), files, segments, drops))
		for word, postings := range want {
			// The second time, a common word's weights come from memory.
			for range 2 {
				if got := read(t, merged, word); !reflect.DeepEqual(got, postings) {
					t.Fatalf("%s in %d documents is %v, want %v", word, docs, got, postings)
				}
			}
		}
		if kept := len(merged.common.words); kept > commonWords || docs > 1000 && kept < commonWords {
			t.Errorf("%d words of %d documents are kept in memory", kept, docs)
		}
	}
}

// inventTerms gives some places that fit in a frequency and some that do not.
func inventTerms(random *rand.Rand) (terms []Term) {
	for _, n := range random.Perm(200)[:90] {
		term, place := Term{Word: fmt.Sprintf("%c%d", 'a'+n%7, n), Weight: uint8(1 + random.IntN(255))}, uint64(0)
		for range 1 + random.IntN(4) {
			place += 1 + random.Uint64N(1<<17)
			term.Places = append(term.Places, place)
		}
		terms = append(terms, term)
	}
	return terms
}

func read(t *testing.T, s *Segment, word string) map[uint32]Term {
	got := map[uint32]Term{}
	// No document has the other words.
	err := s.Weights(NewWords([]string{word[:1], word, word + "x"}), func(i int, list Postings) {
		for doc, weight := range list.All() {
			if i == 1 && weight != 0 {
				got[doc] = Term{Word: word, Weight: weight}
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	err = s.Places([]string{word}, func(uint32) bool { return true }, func(doc uint32, places [][]uint64) {
		term := got[doc]
		term.Places = slices.Clone(places[0])
		got[doc] = term
	})
	if err != nil {
		t.Fatal(err)
	}
	return got
}
