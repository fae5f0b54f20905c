package jsonld_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/graph/jsonld"
	"example.org/etdgraph/graph/turtle"
	"example.org/etdgraph/internal/graphtest"
	"example.org/etdgraph/internal/testenv"
)

const ex = "https://example.org/"

var context = jsonld.NewContext([]graph.Prefix{{Name: "ex", Namespace: ex}, {Name: "xsd", Namespace: graph.XSD}}, []jsonld.Term{
	{Name: "one", IRI: ex + "one"},
	{Name: "many", IRI: ex + "many", Set: true},
	{Name: "manyOf", IRI: ex + "many", Set: true, Reverse: true},
	{Name: "ref", IRI: ex + "ref", Reference: true},
	{Name: "boxed", IRI: ex + "boxed", ValueObject: true},
	{Name: "kind", IRI: ex + "kind", Set: true, Vocab: ex + "kinds/", Names: []string{"Text", "Box"}},
	{Name: "Box", IRI: ex + "Box"},
})

var root = graph.IRI(ex + "root")

func parse(t testing.TB, text string) []graph.Triple {
	t.Helper()
	triples, err := graphtest.Collect(turtle.Read(strings.NewReader("@prefix : <"+ex+"> . "+text), turtle.Options{}))
	if err != nil {
		t.Fatal(err)
	}
	return triples
}

// randomGraphs are small and dense, so that cycles, shared nodes and every pairing of term and value occur.
func randomGraphs(n int) [][]graph.Triple {
	random := rand.New(rand.NewPCG(1, 2))
	nodes := []graph.Term{root, root, graph.Blank("x"), graph.Blank("y"), graph.IRI("urn:x:é"), graph.IRI(ex + "a?b&c"),
		graph.IRI(ex + "Box"), graph.IRI(ex + "kinds/Box"), graph.IRI(ex + "kinds/Text"), graph.IRI(ex + "kinds/one")}
	objects := append(slices.Clone(nodes), graph.String(""), graph.String("Text"), graph.String(`\u0026`), graph.String("</script> & \"\\\n\t\u2028😀"),
		graph.LangString("mose", "nb"), graph.Typed("7", graph.XSD+"integer"), graph.Typed("007", graph.XSD+"integer"),
		graph.Typed("12345678901234567890", graph.XSD+"integer"), graph.Typed("true", graph.XSD+"boolean"),
		graph.Typed("1", graph.XSD+"boolean"), graph.Typed("2019", graph.XSD+"gYear"))
	predicates := []string{ex + "one", ex + "many", ex + "ref", ex + "boxed", ex + "kind", ex + "other", "urn:x:p", graph.RDF + "type"}
	graphs := make([][]graph.Triple, n)
	for i := range graphs {
		g := graph.New()
		for range random.IntN(25) {
			g.Add(graph.Triple{
				Subject:   nodes[random.IntN(len(nodes))],
				Predicate: graph.IRI(predicates[random.IntN(len(predicates))]),
				Object:    objects[random.IntN(len(objects))],
			})
		}
		graphs[i] = g.Triples()
	}
	return graphs
}

var forms = map[string]func([]graph.Triple) ([]byte, error){
	"framed":    func(g []graph.Triple) ([]byte, error) { return context.Append(nil, root, g, ""), nil },
	"expanded":  jsonld.Expanded,
	"flattened": func(g []graph.Triple) ([]byte, error) { return jsonld.Flattened(g, context, "") },
	"streamed": func(g []graph.Triple) ([]byte, error) {
		var out bytes.Buffer
		w := jsonld.NewWriter(&out, context)
		err := errors.Join(w.Write(root, g[:len(g)/2]), w.Write(root, g[len(g)/2:]), w.Close())
		return out.Bytes(), err
	},
}

func write(t *testing.T, form string, g []graph.Triple) []byte {
	t.Helper()
	document, err := forms[form](g)
	if err != nil {
		t.Fatal(err)
	}
	return document
}

func TestProcessorAndReadGiveTheSameGraph(t *testing.T) {
	for form := range forms {
		t.Run(form, func(t *testing.T) {
			for _, g := range randomGraphs(200) {
				document := write(t, form, g)
				var decoded any
				if err := json.Unmarshal(document, &decoded); err != nil {
					t.Fatalf("%v in\n%s", err, document)
				}
				opts := ld.NewJsonLdOptions("")
				opts.Format = "application/n-quads"
				quads, err := ld.NewJsonLdProcessor().ToRDF(decoded, opts)
				if err != nil {
					t.Fatalf("%v in\n%s", err, document)
				}
				graphtest.Equal(t, parse(t, quads.(string)), g)
				graphtest.Equal(t, read(t, string(document), jsonld.Options{}), g)
				if t.Failed() || bytes.ContainsAny(document, "<>\u2028") || bytes.Contains(document, []byte(` \u0026`)) || !bytes.Equal(document, write(t, form, g)) {
					t.Fatalf("wrong, unsafe in a script or unstable:\n%s", document)
				}
			}
		})
	}
}

func TestPyLDReadsTheSameGraph(t *testing.T) {
	const script = `import json, sys
from pyld import jsonld
print(json.dumps([jsonld.to_rdf(d, {"format": "application/n-quads"}) for d in json.load(sys.stdin)]))`
	python := testenv.Python(t, "pyld")
	graphs := randomGraphs(100)
	for form := range forms {
		t.Run(form, func(t *testing.T) {
			var documents [][]byte
			for _, g := range graphs {
				documents = append(documents, write(t, form, g))
			}
			cmd := exec.CommandContext(t.Context(), python, "-c", script)
			cmd.Stdin, cmd.Stderr = strings.NewReader(fmt.Sprintf("[%s]", bytes.Join(documents, []byte(",")))), t.Output()
			out, err := cmd.Output()
			var quads []string
			if err := errors.Join(err, json.Unmarshal(out, &quads)); err != nil {
				t.Fatal(err)
			}
			for i, g := range graphs {
				if graphtest.Equal(t, parse(t, quads[i]), g); t.Failed() {
					t.Fatalf("in\n%s", documents[i])
				}
			}
		})
	}
}

func TestShape(t *testing.T) {
	tests := []struct{ name, turtle, want string }{
		{"order and arrays", `:root :many 2, 1 ; :one "a" ; :many 3 ; :other "b" ; a :Box, :Bag .`,
			`"many":[2,1,3],"one":"a","ex:other":["b"],"@type":["Box","ex:Bag"]`},
		{"coercion", `:root :ref :a ; :boxed "b" ; :kind <` + ex + `kinds/Box> .`,
			`"ref":"~a","boxed":{"@value":"b"},"kind":["Box"]`},
		{"embedded each time", `:root :one :a ; :many :a . :a :one "A" .`,
			`"one":{"id":"~a","one":"A"},"many":[{"id":"~a","one":"A"}]`},
		{"no prefix before two slashes", `:root a <` + ex + `//a> .`, `"@type":["~//a"]`},
		{"reverse", `:a :one "A" ; :many :root .`, `"manyOf":[{"id":"~a","one":"A"}]`},
		{"included", `:root :ref :a . :a :one "A" .`, `"ref":"~a","@included":[{"id":"~a","one":"A"}]`},
	}
	for _, tt := range tests {
		var got bytes.Buffer
		if err := json.Compact(&got, context.Append(nil, root, parse(t, tt.turtle), "c")); err != nil {
			t.Fatal(err)
		}
		if want := strings.ReplaceAll(`{"@context":"c","id":"~root",`+tt.want+"}", "~", ex); got.String() != want {
			t.Errorf("%s:\n got %s\nwant %s", tt.name, &got, want)
		}
	}
}

func TestLongLadderStaysSmallAndShallow(t *testing.T) {
	var triples []graph.Triple
	for from, i := root, 0; i < 500; i++ {
		to := graph.IRI(fmt.Sprint(ex, i))
		triples = append(triples,
			graph.Triple{Subject: from, Predicate: graph.IRI(ex + "one"), Object: to},
			graph.Triple{Subject: from, Predicate: graph.IRI(ex + "many"), Object: to})
		from = to
	}
	document := context.Append(nil, root, triples, "")
	graphtest.Equal(t, read(t, string(document), jsonld.Options{}), triples)
	if len(document) > 200*len(triples) {
		t.Errorf("%d bytes for %d triples", len(document), len(triples))
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestWriterReportsFailure(t *testing.T) {
	if err := jsonld.NewWriter(fullDisk{}, context).Close(); err == nil {
		t.Error("Close hid the failure")
	}
}
