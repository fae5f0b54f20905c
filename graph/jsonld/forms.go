package jsonld

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/piprate/json-gold/ld"

	"example.org/etdgraph/graph"
)

// Expanded returns triples in expanded form, with nodes and keys sorted.
func Expanded(triples []graph.Triple) ([]byte, error) {
	nodes, err := expandedNodes(triples)
	if err != nil {
		return nil, err
	}
	out, err := marshal(nodes, "")
	return append(out, '\n'), err
}

// Flattened returns triples in flattened form, compacted with c, with nodes and
// keys sorted. It links the context at contextURL, or inlines it if that is empty.
func Flattened(triples []graph.Triple, c *Context, contextURL string) ([]byte, error) {
	nodes, err := expandedNodes(triples)
	if err != nil {
		return nil, err
	}
	active, err := c.compactor()
	if err != nil {
		return nil, fmt.Errorf("processing the JSON-LD context: %w", err)
	}
	for i := range nodes {
		if nodes[i], err = ld.NewJsonLdApi().Compact(active, "", nodes[i], true); err != nil {
			return nil, fmt.Errorf("compacting JSON-LD: %w", err)
		}
	}
	body, err := marshal(nodes, "  ")
	if err != nil {
		return nil, err
	}
	out := append(c.appendEntry([]byte("{\n  "), contextURL), ",\n  \"@graph\": "...)
	return append(append(out, body...), "\n}\n"...), nil
}

// ampersands undoes one of encoding/json's escapes. Its first pair steps over an escaped backslash.
var ampersands = strings.NewReplacer(`\\`, `\\`, `\u0026`, "&")

// marshal indents nodes after a margin, and leaves "&" plain as [Context.Append] does.
func marshal(nodes []any, margin string) ([]byte, error) {
	out, err := json.MarshalIndent(nodes, margin, "  ")
	return []byte(ampersands.Replace(string(out))), err
}

// expandedNodes returns one node object for each subject, none embedded in another.
func expandedNodes(triples []graph.Triple) ([]any, error) {
	dataset := ld.NewRDFDataset()
	quads := make([]*ld.Quad, len(triples))
	for i, t := range triples {
		quads[i] = ld.NewQuad(processorNode(t.Subject), processorNode(t.Predicate), processorNode(t.Object), "@default")
	}
	dataset.Graphs["@default"] = quads
	nodes, err := ld.NewJsonLdApi().FromRDF(dataset, processorOptions("", nil))
	if err != nil {
		return nil, fmt.Errorf("expanding JSON-LD: %w", err)
	}
	return nodes, nil
}

func processorNode(t graph.Term) ld.Node {
	switch t.Kind() {
	case graph.KindIRI:
		return ld.NewIRI(t.Value())
	case graph.KindBlank:
		return ld.NewBlankNode("_:" + t.Value())
	}
	return ld.NewLiteral(t.Value(), t.Datatype(), t.Lang())
}

func (c *Context) newCompactor() (*ld.Context, error) {
	active, err := ld.NewContext(nil, processorOptions("", c)).Parse(builtInURL)
	if err != nil {
		return nil, err
	}
	active.GetInverse() // built on first use, which must not be by two goroutines
	return active, nil
}
