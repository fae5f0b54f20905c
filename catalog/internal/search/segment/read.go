package segment

import (
	"iter"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"
	api "github.com/blevesearch/scorch_segment_api/v2"
)

// Postings is the weight of a word in each document that holds it.
type Postings struct {
	// If docs is nil, there is a weight for every document.
	docs    []uint32
	weights []uint8
}

// All returns the documents and their weights. It may give other documents too, with a weight of 0.
func (p Postings) All() iter.Seq2[uint32, uint8] {
	return func(yield func(uint32, uint8) bool) {
		for i, weight := range p.weights {
			doc := uint32(i)
			if p.docs != nil {
				doc = p.docs[i]
			}
			if !yield(doc, weight) {
				return
			}
		}
	}
}

// decoder is the memory that reading postings takes.
type decoder struct {
	Postings
	list     api.PostingsList
	iterator api.PostingsIterator
}

var decoders = sync.Pool{New: func() any { return new(decoder) }}

// read reads the postings of a word.
func (d *decoder) read(f *finder, word string) error {
	d.docs, d.weights = d.docs[:0], d.weights[:0]
	list, err := f.find(word, d.list)
	if list == nil {
		return err
	}
	for d.list, d.iterator = list, list.Iterator(true, false, false, d.iterator); ; {
		p, err := d.iterator.Next()
		if p == nil {
			return err
		}
		d.docs, d.weights = append(d.docs, uint32(p.Number())), append(d.weights, uint8(p.Frequency()))
	}
}

// Weights visits each of some words that any document holds, which it names by its
// index. The postings are valid until visit returns.
func (s *Segment) Weights(w *Words, visit func(word int, list Postings)) error {
	f := finder{Segment: s}
	defer f.close()
	words, err := f.among(w)
	if err != nil {
		return err
	}
	d := decoders.Get().(*decoder)
	defer func() {
		d.list, d.iterator = nil, nil // they point into the file
		decoders.Put(d)
	}()
	for _, word := range words {
		if kept := s.common.find(word); kept.holders > 0 {
			visit(w.index(word), Postings{weights: kept.weights})
			continue
		}
		if err := d.read(&f, word); err != nil {
			return err
		} else if len(d.docs) > 0 {
			s.common.offer(word, d.Postings, int(s.shards[0].Count()))
			visit(w.index(word), d.Postings)
		}
	}
	return nil
}

// Places visits the wanted documents that hold all the words, with the places of
// each word. They are valid until visit returns, and it may change them.
func (s *Segment) Places(words []string, wanted func(doc uint32) bool, visit func(doc uint32, places [][]uint64)) error {
	f := finder{Segment: s}
	defer f.close()
	postings, holders := make([]api.PostingsIterator, len(words)), make([]*roaring.Bitmap, len(words))
	for i, word := range words {
		list, err := f.find(word, nil)
		if list == nil {
			return err
		}
		postings[i] = list.Iterator(true, false, true, nil)
		holders[i] = postings[i].(api.OptimizablePostingsIterator).ActualBitmap()
	}
	buffers, places := make([][]uint64, len(words)), make([][]uint64, len(words))
	for docs := roaring.FastAnd(holders...).Iterator(); docs.HasNext(); {
		doc := docs.Next()
		if !wanted(doc) {
			continue
		}
		for i := range postings {
			p, err := postings[i].Advance(uint64(doc))
			if err != nil {
				return err
			}
			buffers[i] = appendPlaces(buffers[i][:0], p)
		}
		copy(places, buffers)
		visit(doc, places)
	}
	return nil
}
