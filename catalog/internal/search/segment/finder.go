package segment

import (
	index "github.com/blevesearch/bleve_index_api"
	api "github.com/blevesearch/scorch_segment_api/v2"
	zap "github.com/blevesearch/zapx/v17"
)

// finder looks words up in a segment, one at a time.
type finder struct {
	*Segment
	dictionaries [shards]*zap.Dictionary
}

func (f *finder) dictionary(shard int) (*zap.Dictionary, error) {
	if f.dictionaries[shard] == nil {
		opened, err := f.shards[shard].Dictionary(fieldName)
		if err != nil {
			return nil, err
		}
		f.dictionaries[shard] = opened.(*zap.Dictionary)
	}
	return f.dictionaries[shard], nil
}

// close lets go of the pages that have been read. The system maps far more than
// is asked for, so a few hundred searches would otherwise make every file resident.
// A segment of one shard is too small to matter.
func (f *finder) close() {
	for shard, dictionary := range f.dictionaries {
		if dictionary != nil && len(f.shards) > 1 {
			release(f.shards[shard].(*zap.Segment).Data())
		}
	}
	clear(f.dictionaries[:])
}

// find returns the documents that hold a word, or nil if none does. It may reuse an old list.
func (f *finder) find(word string, old api.PostingsList) (api.PostingsList, error) {
	dictionary, err := f.dictionary(shardOf(word, len(f.shards)))
	if err != nil {
		return nil, err
	}
	list, err := dictionary.PostingsList([]byte(word), nil, old)
	if err != nil || list.Count() == 0 {
		return nil, err
	}
	return list, nil
}

// among returns those of some words that the segment may hold.
func (f *finder) among(w *Words) (words []string, err error) {
	if len(w.list) == 1 {
		return w.list, nil
	}
	for shard := range f.shards {
		if len(f.shards) > 1 && !w.inShard[shard] {
			continue
		}
		dictionary, err := f.dictionary(shard)
		if err == nil {
			err = eachEntry(dictionary.AutomatonIteratorOmitCount(w.nodes, nil, nil), func(e *index.DictEntry) { words = append(words, e.Term) })
		}
		if err != nil {
			return nil, err
		}
	}
	return words, nil
}

func eachEntry(entries api.DictionaryIterator, visit func(*index.DictEntry)) error {
	for {
		entry, err := entries.Next()
		if entry == nil {
			return err
		}
		visit(entry)
	}
}
