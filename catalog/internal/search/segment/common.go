package segment

import (
	"slices"
	"strings"
	"sync"
)

// A segment keeps the weights of up to commonWords words, at a byte a document
// for each. Those are the words that take longest to read and are most often asked for.
const commonWords = 32

// commonest holds the weights of the commonest words that have been read.
type commonest struct {
	mu    sync.Mutex
	words []commonWord
}

type commonWord struct {
	word    string
	holders int
	// weights has one for every document.
	weights []uint8
}

// find returns what is kept of a word, or else the zero commonWord.
func (c *commonest) find(word string) commonWord {
	c.mu.Lock()
	defer c.mu.Unlock()
	if i := c.index(word); i >= 0 {
		return c.words[i]
	}
	return commonWord{}
}

func (c *commonest) index(word string) int {
	return slices.IndexFunc(c.words, func(w commonWord) bool { return w.word == word })
}

// offer keeps a word of a segment with some documents, if it is among the commonest.
func (c *commonest) offer(word string, list Postings, docs int) {
	holders := len(list.docs)
	if holders <= 100+docs/8 {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	at, _ := slices.BinarySearchFunc(c.words, holders, func(w commonWord, holders int) int { return holders - w.holders })
	if at == commonWords || c.index(word) >= 0 {
		return
	}
	weights := make([]uint8, docs)
	for doc, weight := range list.All() {
		weights[doc] = weight
	}
	c.words = slices.Insert(c.words[:min(len(c.words), commonWords-1)], at, commonWord{strings.Clone(word), holders, weights})
}
