package openapi

import (
	"net/http"
	"slices"
)

// rdfOr returns the content of a record or report: any RDF syntax, with a schema for JSON-LD.
func rdfOr(shape *schema) content {
	return merged(media("text/turtle", "application/n-triples", "application/rdf+xml"), content{jsonLDType: {shape}})
}

func upload() *requestBody {
	return &requestBody{
		Description: "A file in any format that etdgraph import reads, or a form whose one part is that file. Its content decides the format.", Required: true,
		Content: content{
			"application/octet-stream": {},
			"multipart/form-data":      {object(properties{"file": {Type: "string", Format: "binary", MediaType: "application/octet-stream"}}, "file")},
		},
	}
}

func (b *builder) checking() {
	b.begin("Profiles", "The rules for records, and how far records meet them.")
	profile := b.shared("profile", inPath("profile", "A profile that /shapes lists, such as core.", text()))
	graph := ref("Graph")
	b.negotiate(negotiated{path: "/shapes", id: "listProfiles", summary: "The profiles", shape: graph})
	b.negotiate(negotiated{path: "/shapes/{profile}", id: "getShapes", summary: "A profile's SHACL", parameters: []parameter{profile}, shape: graph})
	b.negotiate(negotiated{path: "/quality", id: "getQuality", summary: "How many theses meet each profile", shape: graph})
	b.negotiate(negotiated{path: "/quality/{profile}", id: "getProfileQuality", summary: "Counts by rule and field", parameters: []parameter{profile}, shape: graph})
	b.negotiate(negotiated{
		path: "/quality/{profile}/{rule}", id: "listBreaches", summary: "The theses that break a rule", shape: graph,
		parameters: append(b.paging(), profile, inPath("rule", "A rule of that profile, such as date-expected.", text())),
	})
	b.add(http.MethodPost, "/validate", Operation{
		ID: "validate", Summary: "Check records without storing them", Body: upload(),
		Parameters: []parameter{
			inQuery("profile", "The profile. The default is core.", text()),
			inQuery("format", "The report's format, whatever Accept says.", oneOf("turtle", "jsonld", "ntriples", "rdfxml")),
		},
		Responses: merged(b.refusals(400, 406, 413, 415, 422, 507), responses{
			"200": {Description: "The report, whether or not the records conform.", Content: rdfOr(ref("ValidationReport"))},
		}),
	})
}

func (b *builder) writing() {
	b.begin("Writing", "Changes, which need a token.")
	token := []requirement{{"token": {}}}
	record := func(shape *schema) *requestBody {
		return &requestBody{Required: true, Content: merged(rdfOr(shape), content{jsonType: {shape}})}
	}
	answer := func(description, shape string) response {
		return response{Description: description, Content: content{jsonType: {ref(shape)}}}
	}
	located := func(r response) response {
		r.Headers = map[string]header{"Location": {"The address of what was made.", true, text()}}
		return r
	}
	refusals := b.refusals(400, 401, 429, 503, 507)
	unusable := merged(b.refusals(409, 413, 415), responses{"422": {
		Description: "The SHACL report on a thesis that has a violation, in the syntax that was sent; or a problem document for another cause.",
		Content:     merged(rdfOr(ref("ValidationReport")), problemContent),
	}})
	reading := []parameter{
		inQuery("profile", "A profile to enforce beside core.", text()),
		inQuery("date-order", "How to read a date such as 03/06/2019.", oneOf("dmy", "mdy")),
	}
	remint := inQuery("remint", "Give a fresh identifier to a record whose own belongs to another thesis.", boolean())
	ifMatch := inHeader("If-Match", "The ETag of the staff view, or * to skip the check.")
	ifMatch.Required = true

	b.add(http.MethodPost, "/theses", Operation{
		ID: "createThesis", Summary: "Add a thesis", Security: token, Body: record(ref("ThesisInput")),
		Parameters: append(slices.Clip(reading), remint, inHeader("Idempotency-Key", "With the same key, the same record gets the same identifier again.")),
		Responses:  merged(refusals, unusable, responses{"201": located(answer("The thesis is stored.", "Receipt"))}),
	})
	b.add(http.MethodPut, "/doc/{id}", Operation{
		ID: "replaceDocument", Summary: "Replace a thesis's whole record, or rename an entity", Security: token,
		Body: record(either(ref("ThesisInput"), ref("Name"))), Parameters: append(slices.Clip(reading), b.id(), ifMatch),
		Responses: merged(refusals, unusable, b.refusals(404, 410, 412, 428), responses{"200": answer("The record is stored.", "Receipt")}),
	})
	b.add(http.MethodDelete, "/doc/{id}", Operation{
		ID: "withdrawThesis", Summary: "Withdraw a thesis, leaving a tombstone", Security: token,
		Parameters: []parameter{
			b.id(), ifMatch, inQuery("reason", "Why. It is public.", text()), inQuery("successor", "The identifier or address of what takes its place.", text()),
		},
		Responses: merged(refusals, b.refusals(404, 409, 410, 412, 428), responses{"204": {Description: "The thesis is withdrawn."}}),
	})
	b.add(http.MethodPost, "/imports", Operation{
		ID: "importFile", Summary: "Import a file", Security: token, Body: upload(),
		Parameters: append(slices.Clip(reading), remint,
			inQuery("name", "What the report and the history call the file.", text()),
			inQuery("dry-run", "Report what would change, and store nothing.", boolean()),
			inQuery("atomic", "Store nothing if any record is refused.", boolean()),
			inQuery("set", "key=value, for the records that have none.", list(text())),
			inQuery("map", "Column=key, for a column that is not recognised.", list(text())),
			inQuery("split", "key=SEP, for a cell that holds several values.", list(text())),
			inQuery("encoding", "The file's character encoding.", text()),
			inQuery("holder", "The repository that holds the theses.", text()),
			inHeader("Prefer", "respond-async answers at once, with an address to follow."),
		),
		Responses: merged(refusals, b.refusals(413, 415), responses{
			"200": answer("The report. Refused records do not change the status.", "ImportReport"),
			"202": located(answer("The import has begun.", "ImportStatus")),
		}),
	})
	b.read("/imports/{job}", Operation{
		ID: "getImport", Summary: "How an import stands", Security: token, Parameters: []parameter{inPath("job", "From the Location of a 202.", text())},
		Responses: merged(b.refusals(401, 404, 429), responses{"200": answer("The import's state.", "ImportStatus")}),
	})
}
