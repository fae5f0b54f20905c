package segment

import (
	"context"
	"sync"

	index "github.com/blevesearch/bleve_index_api"
	"github.com/blevesearch/vellum/levenshtein"
)

var spellers = [...]func() (*levenshtein.LevenshteinAutomatonBuilder, error){1: speller(1), 2: speller(2)}

func speller(edits uint8) func() (*levenshtein.LevenshteinAutomatonBuilder, error) {
	return sync.OnceValues(func() (*levenshtein.LevenshteinAutomatonBuilder, error) {
		return levenshtein.NewLevenshteinAutomatonBuilder(edits, true)
	})
}

// Near returns the words in any of the segments that are one edit from a word, or
// two if they start alike, with how many documents hold each. The caller may have dropped some of those.
func Near(ctx context.Context, segments []*Segment, word string, edits uint8) (map[string]int, error) {
	builder, err := spellers[edits]()
	if err != nil {
		return nil, err
	}
	automaton, err := builder.BuildDfa(word, edits)
	if err != nil {
		return nil, err
	}
	var from, to []byte
	if edits > 1 {
		from, to = []byte{word[0]}, []byte{word[0] + 1}
	}
	near := map[string]int{}
	var mu sync.Mutex
	return near, Each(ctx, len(segments), func(i int) error {
		f := finder{Segment: segments[i]}
		for shard := range f.shards {
			dictionary, err := f.dictionary(shard)
			if err != nil {
				return err
			}
			err = eachEntry(dictionary.AutomatonIterator(automaton, from, to), func(e *index.DictEntry) {
				mu.Lock()
				defer mu.Unlock()
				near[e.Term] += int(e.Count)
			})
			if f.close(); err != nil {
				return err
			}
		}
		return nil
	})
}
