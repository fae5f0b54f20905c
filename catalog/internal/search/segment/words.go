package segment

// Words is a list of words to look up. Most of the forms that a word might have
// are in no document, so they are sought together, in one walk of a dictionary.
type Words struct {
	list []string
	// inShard says which shards any of them belongs to.
	inShard [shards]bool
	// nodes is a trie, with the root at 1. Node 0 leads nowhere.
	nodes trie
}

// NewWords prepares a list of distinct words, none of them empty.
func NewWords(list []string) *Words {
	w := &Words{list: list, nodes: make(trie, 2)}
	for i, word := range list {
		w.inShard[shardOf(word, shards)] = true
		at := w.nodes.Start()
		for _, c := range []byte(word) {
			next := w.nodes.Accept(at, c)
			if next == 0 {
				next = len(w.nodes)
				w.nodes = append(w.nodes, node{letter: c, sibling: w.nodes[at].child})
				w.nodes[at].child = next
			}
			at = next
		}
		w.nodes[at].word = 1 + i
	}
	return w
}

// index returns the place of one of the words in the list.
func (w *Words) index(word string) int {
	at := w.nodes.Start()
	for _, c := range []byte(word) {
		at = w.nodes.Accept(at, c)
	}
	return w.nodes[at].word - 1
}

type node struct {
	child, sibling int
	letter         byte
	// word is one more than the index of the word that ends here, or 0.
	word int
}

// trie is an automaton for Bleve's dictionaries.
type trie []node

func (trie) Start() int               { return 1 }
func (t trie) IsMatch(at int) bool    { return t[at].word != 0 }
func (trie) CanMatch(at int) bool     { return at != 0 }
func (trie) WillAlwaysMatch(int) bool { return false }

func (t trie) Accept(at int, letter byte) int {
	next := t[at].child
	for next != 0 && t[next].letter != letter {
		next = t[next].sibling
	}
	return next
}
