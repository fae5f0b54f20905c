package segment

import (
	"context"
	"encoding/binary"

	"example.org/etdgraph/catalog/internal/wire"
)

// Term is a word with all its occurrences in a document.
type Term struct {
	Word string
	// Weight is for the caller to rank by. It is not zero.
	Weight uint8
	// Places mean what the caller likes. There is at least one, and they ascend from above zero.
	Places []uint64
}

// A batch of more than manyTerms is written as several files, each with the words
// that start in some ways. Bleve builds such a shard within the processor's cache, in a
// fraction of the memory, and beside another.
const (
	shards    = 12
	manyTerms = 100_000
)

// shardOf goes by three bytes, which the forms of a word nearly always share.
// Fewer would leave the shards uneven, and most scripts in one or two.
func shardOf(word string, shards int) int {
	var start [4]byte
	copy(start[:3], word)
	mixed := binary.LittleEndian.Uint32(start[:]) * 0x9e3779b1
	return int(mixed >> 16 * uint32(shards) >> 16)
}

// Batch gathers documents, which are numbered from 0. The zero Batch is empty.
type Batch struct {
	// docs has the packed terms of each document, by shard.
	docs    [][shards]wire.Reader
	terms   int
	packing [shards]wire.Writer
}

// Add copies a document into the batch.
func (b *Batch) Add(terms []Term) {
	for _, t := range terms {
		w := &b.packing[shardOf(t.Word, shards)]
		frequency, rest := t.encode()
		w.String(t.Word)
		w.Uint(frequency)
		w.Count(len(rest))
		for _, place := range rest {
			w.Uint(place)
		}
	}
	var doc [shards]wire.Reader
	for i, w := range b.packing {
		doc[i], b.packing[i] = *wire.NewReader(w), w[:0]
	}
	b.docs, b.terms = append(b.docs, doc), b.terms+len(terms)
}

// Shards returns the number of files that the batch makes.
func (b *Batch) Shards() int {
	if b.terms > manyTerms {
		return shards
	}
	return 1
}

// Write writes a file for each of the batch's shards, and lets go of their terms.
func (b *Batch) Write(ctx context.Context, paths []string) error {
	return Each(ctx, len(paths), func(shard int) error {
		docs := make([][]wire.Reader, len(b.docs))
		for i := range docs {
			if docs[i] = b.docs[i][:]; len(paths) > 1 {
				docs[i] = docs[i][shard : shard+1]
			}
		}
		err := write(paths[shard], docs)
		for _, terms := range docs {
			clear(terms)
		}
		return err
	})
}
