package crosswalk_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"
	"github.com/xuri/excelize/v2"

	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/internal/testenv"
	"example.org/etdgraph/vocab"
)

// A thesis that a format cannot hold leaves no trace in the batch.
func TestUnfitTheses(t *testing.T) {
	docs := inventedTheses(t)
	reasons := map[string]string{
		"etdms": "no subject", "etdms11": "no subject", "datacite": "no date", "dpla": "--dpla-provider", "dpla-mods": "--dpla-provider",
	}
	for _, format := range crosswalk.Formats() {
		var out strings.Builder
		w, err := crosswalk.NewWriter(format, &out, crosswalk.WriteOptions{BaseURL: base})
		if err != nil {
			t.Fatal(err)
		}
		before, refusal, after := w.Write(docs[whole]), w.Write(docs[bare]), w.Write(docs[embargoed])
		if err := errors.Join(before, after, w.Close()); err != nil || strings.Contains(out.String(), "WITHHELD") {
			t.Errorf("%s: %v, or it shows what is withheld", format, err)
		}
		unfit, _ := errors.AsType[*crosswalk.UnfitError](refusal)
		switch reason := reasons[format]; {
		case reason == "" && refusal == nil:
		case reason == "", unfit == nil, unfit.ID != docs[bare].ID, unfit.Format != format, !strings.Contains(unfit.Reason, reason):
			t.Errorf("%s: got %v, want %q", format, refusal, reason)
		case out.String() != written(t, format, docs[whole], docs[embargoed]):
			t.Errorf("%s: the unfit thesis changed the output", format)
		}
	}
}

// Even text that was never cleaned stays text.
func TestUncleanText(t *testing.T) {
	d := inventedThesis()
	for key, texts := range wholeThesis {
		if f, _ := key.Field(); f.Kind == vocab.KindText || f.Kind == vocab.KindProse || f.Kind.IsLink() {
			texts = []string{hostileText + "\xFF"}
		}
		d.Record.Set(key, vocab.Value{Text: texts[0], Role: hostileText})
	}
	for format := range schemas {
		rootOf(t, written(t, format, d)) // which parses it all
	}
	for _, format := range []string{"dpla", "csl"} {
		if !json.Valid([]byte(written(t, format, d))) {
			t.Errorf("%s is not JSON", format)
		}
	}
	if out := written(t, "marc", d); strings.Count(out, "\x1D") != 1 || strings.Contains(out, "|\x1F|") {
		t.Error("text became part of MARC's structure")
	}
	if out := written(t, "bibtex", d); strings.Count(out, "{") != strings.Count(out, "}") || strings.Contains(out, `\upsilon`) || !strings.Contains(out, `50\% \$a`) {
		t.Errorf("text became TeX:\n%s", out)
	}
	if out := written(t, "ris", d); !regexp.MustCompile(`^TY  - THES\r\n([A-DF-Z][A-Z\d]  - [^\r\n]+\r\n)+ER  - \r\n$`).MatchString(out) {
		t.Errorf("text became tags:\n%s", out)
	}
}

func TestCitations(t *testing.T) {
	d := inventedTheses(t)[whole]
	for format, want := range map[string][]string{
		"bibtex": {"@phdthesis{D10000001,\n", "author = {Kesh, Min and Varnick, Jr., Odo},", "school = {Example University},", "year = {2019},", "doi = {10.5072/salt.7},"},
		"ris":    {"AU  - Kesh, Min\r\nAU  - Varnick, Odo, Jr.\r\nA3  - Orlun, Pia\r\n", "DA  - 2019/06/03/\r\n", "M3  - Dissertation (Doctor of Philosophy)\r\n"},
		"csl": {`[{"id":"D10000001","type":"thesis",`, `"author":[{"family":"Kesh","given":"Min"},{"family":"Varnick","given":"Odo","suffix":"Jr."}]`,
			`{"family":"Sulendra"}`, `"issued":{"date-parts":[[2019,6,3]]}`},
	} {
		out := written(t, format, d)
		if format == "csl" {
			out = regexp.MustCompile(`\n *|": `).ReplaceAllStringFunc(out, strings.TrimSpace)
		}
		for _, part := range want {
			if !strings.Contains(out, part) {
				t.Errorf("%s lacks %q:\n%s", format, part, out)
			}
		}
	}
}

// json-gold reads the DPLA export as a graph.
func TestDPLAGraph(t *testing.T) {
	docs := inventedTheses(t)
	out, _ := write(t, "dpla", crosswalk.WriteOptions{DPLAProvider: "Example Provider", DPLACollection: "Salt Theses", DPLAHub: "Example Hub"}, docs...)
	document, err := ld.DocumentFromReader(strings.NewReader(out))
	if err != nil {
		t.Fatal(err)
	}
	opts := ld.NewJsonLdOptions("")
	opts.Format = "application/n-quads"
	result, err := ld.NewJsonLdProcessor().ToRDF(document, opts)
	quads, _ := result.(string)
	const edm, terms = "> <http://www.europeana.eu/schemas/edm/", "> <http://purl.org/dc/terms/"
	for _, want := range []string{
		"D10000001#aggregation" + edm + "aggregatedCHO> <" + base + "/id/D10000001>",
		"D10000001#aggregation" + edm + "rights> <http://creativecommons.org/licenses/by/4.0/>",
		"D10000001#aggregation" + edm + `dataProvider> "Example Library"`,
		"D10000002#aggregation" + edm + `dataProvider> "Example Provider"`,
		"D10000002#aggregation" + edm + `provider> "Example Hub"`,
		"D10000002#aggregation" + edm + "isShownAt> <https://repository.example.org/Ada>",
		"D10000002#aggregation" + edm + "preview> <https://repository.example.org/Ada>",
		"D10000002" + terms + `title> "=SUM(A1) </script> & <b>"`,
		"D10000001" + terms + `alternative> "Die Salzstraße"@de`,
		`<https://repository.example.org/items/7> <http://purl.org/dc/elements/1.1/format> "application/pdf"`,
		`title> "Salt Theses"`,
	} {
		if !strings.Contains(quads, want) {
			t.Errorf("the graph lacks %s (%v)", want, err)
		}
	}
}

func TestTablesHoldNoFormula(t *testing.T) {
	docs := inventedTheses(t)
	for _, format := range []string{"dspace-csv", "luna", "sharedshelf"} {
		rows, err := csv.NewReader(strings.NewReader(written(t, format, docs...))).ReadAll()
		if err != nil || len(rows) != len(docs)+1 || !slices.Contains(rows[1+hostile], "'=SUM(A1) </script> & <b>") {
			t.Fatalf("%s: %v: %.500q", format, err, rows)
		}
		for _, cell := range slices.Concat(rows...) {
			if len(cell) > 1 && strings.ContainsAny(cell[:1], "=+-@") {
				t.Errorf("%s has the formula %q", format, cell)
			}
		}
	}
}

// A batch that outgrows memory gets the columns that its last row needs.
func TestLargeDSpaceBatch(t *testing.T) {
	invented := inventedTheses(t)
	docs := append(slices.Repeat(invented[longAbstract:longAbstract+1], 250), invented[whole])
	out, _ := write(t, "dspace-csv", crosswalk.WriteOptions{DSpaceCollection: "123456789/2"}, docs...)
	rows, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if err != nil || len(rows) != len(docs)+1 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for column, want := range map[string]string{
		"id": "+", "collection": "123456789/2", "dc.title.alternative[de]": "Die Salzstraße", "dc.creator": "Kesh, Min||Varnick, Odo, Jr.",
		"dc.date": "2019-06-03", "dc.contributor.committeemember": "Teskel, Bo||Sulendra", "dc.subject.lcsh": "Salt industry--History", "dc.subject": "brine||toll roads",
	} {
		if i := slices.Index(rows[0], column); i < 0 || rows[len(docs)][i] != want {
			t.Errorf("%s (column %d) is not %q", column, i, want)
		}
	}
}

func TestWorkbookCellsAreText(t *testing.T) {
	docs := inventedTheses(t)
	out := written(t, "xlsx", docs...)
	book, err := excelize.OpenReader(strings.NewReader(out))
	if err != nil {
		t.Fatal(err)
	}
	if title, err := book.GetCellValue("Theses", "B3"); errors.Join(err, book.Close()) != nil || title != docs[hostile].Record.Text(vocab.Title) {
		t.Errorf("the title is %q (%v)", title, err)
	}
	const script = `
import sys, zipfile, xml.etree.ElementTree as tree
sheet = tree.fromstring(zipfile.ZipFile(sys.argv[1]).read("xl/worksheets/sheet1.xml"))
print(*sorted({c.get("t") + ":" + c[0].tag.split("}")[1] for c in sheet.findall(".//{*}c") if len(c)}))`
	kinds, err := exec.CommandContext(t.Context(), testenv.Python(t, "zipfile"), "-c", script, tempFile(t, "x.xlsx", out)).CombinedOutput()
	if err != nil || string(kinds) != "inlineStr:is\n" {
		t.Errorf("the cells are %s (%v)", kinds, err)
	}
}

func TestWorkbookGoesOutRowByRow(t *testing.T) {
	var out strings.Builder
	w, err := crosswalk.NewWriter("xlsx", &out, crosswalk.WriteOptions{})
	if err != nil {
		t.Fatal(err)
	}
	const title = " a_x0041_x0042_ _x12 <&>\n"
	d, random := inventedThesis(), rand.New(rand.NewPCG(1, 1))
	d.Record.Set(vocab.Title, vocab.Value{Text: "A" + title + "Z"})
	for range 200 {
		d.Record.Set(vocab.Abstract, vocab.Value{Text: fmt.Sprint(random.Perm(1000))})
		err = errors.Join(err, w.Write(d))
	}
	early := out.Len()
	if err := errors.Join(err, w.Close()); err != nil || early < out.Len()/2 {
		t.Fatalf("%d of %d bytes were written before the end, error %v", early, out.Len(), err)
	}
	book, err := excelize.OpenReader(strings.NewReader(out.String()))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := book.GetCellValue("Theses", "B201"); errors.Join(err, book.Close()) != nil || got != d.Record.Text(vocab.Title) {
		t.Errorf("the title is %q (%v)", got, err)
	}
}

func TestTooLongForACell(t *testing.T) {
	d := inventedThesis()
	d.Record.Set(vocab.Abstract, vocab.Value{Text: strings.Repeat("😀", 16_384)})
	w, err := crosswalk.NewWriter("xlsx", io.Discard, crosswalk.WriteOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if unfit, ok := errors.AsType[*crosswalk.UnfitError](w.Write(d)); !ok || !strings.Contains(unfit.Reason, "abstract") || w.Close() != nil {
		t.Errorf("got %v", unfit)
	}
}
