package header

import (
	"slices"

	"example.org/etdgraph/vocab"
)

// Dialect is a system that gives some names of columns its own meanings.
type Dialect string

// The dialects. A table that shows none is Plain.
const (
	Plain Dialect = ""
	// Commons is a Digital Commons batch sheet.
	Commons Dialect = "commons"
	// Bulkrax is the CSV that Hyrax and Hyku import and export.
	Bulkrax Dialect = "bulkrax"
	// EPrints is the CSV that EPrints exports.
	EPrints Dialect = "eprints"
	// Catalogue is a report from a library catalogue.
	Catalogue Dialect = "catalogue"
	// Emory is Emory Core Metadata, by its own names or those of LUNA or Shared Shelf.
	Emory Dialect = "emory"
)

type dialect struct {
	name Dialect
	// signs are names that no other kind of table has.
	signs []string
	names map[string]Meaning
}

func newDialect(name Dialect, signs string, rows ...row) dialect {
	d := dialect{name: name, signs: folded(signs), names: make(map[string]Meaning)}
	// In a table, a day of creation may be the record's, so any other date comes first.
	// "Data" is a date only in Portuguese.
	for _, row := range append([]row{{fallback(vocab.DateSubmitted), "date created, creation date, dc.date.created, dcterms.created, data"}}, rows...) {
		for _, name := range folded(row.names) {
			d.names[name] = row.meaning
		}
	}
	return d
}

func fallback(key vocab.Key) Meaning { return Meaning{Key: key, Special: Fallback} }

// dialects ends with the one that every table fits. A row with no meaning takes a name's usual one away.
var dialects = []dialect{
	newDialect(Commons, "author1_lname, author1_fname, calc_url, context_key, publication_date_date_format",
		row{field(vocab.Topic), "disciplines"},
		row{field(vocab.Description), "comments"},
		row{field(vocab.AccessRights), "access_type, availability"},
		row{field(vocab.CreatorAddress), "author1_email"},
		row{fallback(vocab.Institution), "author1_institution"},
		row{fallback(vocab.College), "division"},
	),
	newDialect(Bulkrax, "source_identifier, bulkrax_identifier, visibility_during_embargo, visibility_after_embargo",
		row{Meaning{Key: vocab.Identifier, Special: RowID}, "source_identifier, bulkrax_identifier"},
		row{field(vocab.Topic), "subject"},
		row{field(vocab.Spatial), "based_near, location"},
		row{field(vocab.FileURL), "remote_files"},
		row{field(vocab.Rights), "rights_notes"},
		row{Meaning{}, "work_type, visibility_during_embargo, visibility_after_embargo"},
	),
	newDialect(EPrints, "eprintid, creators_name.family",
		row{field(vocab.Creator), "creators_name.family"},
		row{Meaning{Key: vocab.Creator, Part: Given}, "creators_name.given"},
		row{Meaning{Key: vocab.Creator, Part: SameAs}, "creators_orcid"},
		row{field(vocab.Advisor), "supervisors_name.family, supervisor_name.family, advisors_name.family, thesis_advisor_name.family"},
		row{Meaning{Key: vocab.Advisor, Part: Given}, "supervisors_name.given, supervisor_name.given, advisors_name.given, thesis_advisor_name.given"},
		row{field(vocab.Contributor), "contributors_name.family"},
		row{Meaning{Key: vocab.Contributor, Part: Given}, "contributors_name.given"},
		row{field(vocab.Level), "thesis_type"},
		row{field(vocab.URL), "official_url"},
		row{field(vocab.AccessRights), "documents.security"},
		row{Meaning{}, "subjects"}, // codes
	),
	newDialect(Catalogue, "flexkey, pubyr, callnum, AuthorFromTitleField, imprint, mms id, oclc number, bib id, bib number, biblionumber",
		row{field(vocab.Responsibility), "AuthorFromTitleField"},
		row{field(vocab.Publisher), "imprint, publication info, publishercode"},
		row{field(vocab.CallNumber), "itemcallnumber"},
		row{field(vocab.OtherIdentifier), "mms id"},
		row{field(vocab.Topic), "subject"},
		row{fallback(vocab.DateIssued), "SeriesDate"},
		row{Meaning{}, "item type, item id, suffix, place"},
	),
	newDialect(Emory, "Identifier – Local, Rights/Access Statement, Subject (controlled), Content Genre, Owning Institution/Institution, "+
		"Owning Institution, Creator/Creator, SSID, Earliest Date, Source Item Call Number",
		row{field(vocab.Holder), "Institution, Repository"},
		row{Meaning{Key: vocab.Identifier, Special: LocalID}, "Item ID, Filename, SSID, Local Identifier"},
		row{field(vocab.DateIssued), "Date, Date Created, Date/Date Created, Earliest Date"},
		row{fallback(vocab.DateIssued), "Latest Date"},
		row{field(vocab.Topic), "Subject, Personal Name, Organization Name, Event Name, Work Title"},
		row{field(vocab.Genre), "Work Type"},
		row{field(vocab.SourceCallNumber), "Accession Number"},
	),
	newDialect(Plain, ""),
}

// DialectOf returns the dialect that a header shows.
func DialectOf(names []string) Dialect {
	plain := make([]string, len(names))
	for i, name := range names {
		plain[i] = fold(Bare(name))
	}
	for _, d := range dialects {
		if slices.ContainsFunc(d.signs, func(sign string) bool { return slices.Contains(plain, sign) }) {
			return d.name
		}
	}
	if slices.Contains(plain, "model") && (slices.Contains(plain, "visibility") || slices.Contains(plain, "parents")) {
		return Bulkrax
	}
	return Plain
}

// In returns the vocabulary with the meanings that a table in a dialect has.
func (v Vocabulary) In(name Dialect) Vocabulary {
	if i := slices.IndexFunc(dialects, func(d dialect) bool { return d.name == name }); i >= 0 {
		v.local = dialects[i].names
	}
	return v
}
