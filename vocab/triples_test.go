package vocab_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.org/etdgraph/graph"
	"example.org/etdgraph/vocab"
)

const site = "https://theses.example.org"

// storedValue returns the nth value of a field in the form that the catalogue stores.
func storedValue(random *rand.Rand, f vocab.Field, n int) vocab.Value {
	v := vocab.Value{Text: fmt.Sprintf("%s “%d” <&>\"\\", f.Label, n)}
	link := func(id string) { v.Entity = vocab.Entity{ID: id, Label: v.Text} }
	coin := random.IntN(2) == 0
	switch f.Kind {
	case vocab.KindIdentifier:
		v.Text = "D10000001"
	case vocab.KindChoice, vocab.KindDCMIType:
		v.Text = f.Choices[n%len(f.Choices)]
	case vocab.KindBoolean:
		v.Text = fmt.Sprint(coin)
	case vocab.KindDate:
		v.Text = []string{"2019", "2019-05", "2019-05-30"}[n%3]
	case vocab.KindIRI:
		v.Text = fmt.Sprint("https://repository.example.org/é?", n)
	case vocab.KindIRIOrText:
		if coin {
			v.Text = fmt.Sprint("https://repository.example.org/", n)
		}
	case vocab.KindPerson:
		// One person may have several roles.
		v.Text = fmt.Sprint("Kesh, Min ", n)
		link(fmt.Sprintf("P1%07d", n))
		if coin {
			v.Text, v.Role = "Kesh, M.", "Co-Chair as "+f.Label
		}
	case vocab.KindOrganization:
		link(fmt.Sprintf("org/%s/id/%d", f.Key, n))
		v.Entity.University = f.Key == vocab.Institution
	case vocab.KindTopic, vocab.KindDegree, vocab.KindLevel:
		link(fmt.Sprintf("%s/é-%d", f.Key, n))
	}
	if f.Tagged && coin {
		v.Lang = "pt-BR"
	}
	return v
}

// storedRecord gives each field values with a chance from 0 to 1.
func storedRecord(random *rand.Rand, chance float64) vocab.Record {
	var r vocab.Record
	position := 0
	for f := range vocab.Fields() {
		if f.Key != vocab.Identifier && random.Float64() >= chance {
			continue
		}
		start, count := random.IntN(12), 1+random.IntN(3)
		if f.Single {
			count = 1
		}
		for n := range count {
			v := storedValue(random, f, start+n)
			if f.Kind == vocab.KindPerson {
				position++
				v.Position = position
			}
			r.Add(f.Key, v)
		}
	}
	for n := range 1 + random.IntN(12) {
		r.Unmapped = append(r.Unmapped, vocab.Unmapped{Name: "dc.local", Text: fmt.Sprint(n / 2)})
	}
	return r
}

func thesisDocument(r vocab.Record) vocab.Document {
	return vocab.Document{ID: r.Text(vocab.Identifier), Record: r}
}

func TestRecordsSurviveTriples(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var reused vocab.RecordReader
	for i := range 300 {
		want := storedRecord(random, []float64{1, 0.5, 0.1}[i%3])
		base := []string{"", site, site + "/id/etd"}[i/3%3]
		triples := thesisDocument(want).Triples(base)
		g := graph.New(triples...)
		if len(g.Triples()) != len(triples) {
			t.Fatalf("a triple is repeated in %v", triples)
		}
		if got := vocab.ReadRecord(triples[0].Subject, g.About); !reflect.DeepEqual(got, want) {
			t.Fatalf("got  %+v\nwant %+v", got, want)
		}
		if got := reused.Read(triples[0].Subject, g.About); !reflect.DeepEqual(got, want) {
			t.Fatalf("after another record, got %+v\nwant %+v", got, want)
		}

		thesis := triples[0].Subject
		random.Shuffle(len(triples), reflect.Swapper(triples))
		got := vocab.ReadRecord(thesis, graph.New(triples...).About)
		for _, key := range []vocab.Key{vocab.Creator, vocab.Advisor, vocab.Contributor} {
			if !reflect.DeepEqual(got.Values[key], want.Values[key]) {
				t.Fatalf("shuffled, %s is %+v, want %+v", key, got.Values[key], want.Values[key])
			}
		}
		if got.Text(vocab.Title) != want.Text(vocab.Title) || !slices.Equal(got.Unmapped, want.Unmapped) {
			t.Fatalf("shuffled, the main title or the unmapped input differs:\ngot  %+v\nwant %+v", got, want)
		}
	}
}

var fullEntities = []vocab.Entity{
	{ID: "P10000001", Label: "Kesh, Min", Aliases: []string{"Kesh, M."}, Authorities: []string{"https://people.example.org/1"}},
	{ID: "org/example", Label: "Example University", University: true},
	{ID: "org/example/physics", Label: "Physics", Parent: "org/example", Aliases: []string{"Fysikk", "Phys."}},
	{ID: "topic/mosses", Label: "Mosses", Aliases: []string{"Musci"}, Authorities: []string{"https://subjects.example.org/1"}},
	{ID: "degree/ph-d", Label: "Ph.D."},
}

func TestEntitiesSurviveTriples(t *testing.T) {
	for _, want := range fullEntities {
		if got := vocab.ReadEntity(want.AppendTriples(nil, "")); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestPersonAddedByHandComesLast(t *testing.T) {
	triples := thesisDocument(exampleRecord()).Triples(site)
	creator, _ := vocab.Creator.Field()
	added := graph.Triple{Subject: triples[0].Subject, Predicate: creator.Predicate, Object: graph.String("Teskel, Bo")}
	var names []string
	for _, v := range vocab.ReadRecord(added.Subject, graph.New(slices.Insert(triples, 0, added)...).About).Values[vocab.Creator] {
		names = append(names, v.Text)
	}
	if got := strings.Join(names, "; "); got != "Kesh, Min; Teskel, Bo" {
		t.Errorf("the authors are %s", got)
	}
}

func BenchmarkAppendTriples(b *testing.B) {
	r := exampleRecord()
	var triples []graph.Triple
	for b.Loop() {
		triples = r.AppendTriples(triples[:0], "")
	}
}

func BenchmarkReadRecord(b *testing.B) {
	g := graph.New(thesisDocument(exampleRecord()).Triples("")...)
	for b.Loop() {
		vocab.ReadRecord(g.Triples()[0].Subject, g.About)
	}
}
