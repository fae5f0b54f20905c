package vocab

import "example.org/etdgraph/graph"

// The keys of a thesis's fields. [Fields] describes each.
const (
	Identifier       Key = "identifier"
	Title            Key = "title"
	AlternativeTitle Key = "alternativeTitle"
	Creator          Key = "creator"
	Advisor          Key = "advisor"
	Contributor      Key = "contributor"
	Responsibility   Key = "responsibility"
	Sponsor          Key = "sponsor"
	Type             Key = "type"
	Level            Key = "level"
	Degree           Key = "degree"
	Institution      Key = "institution"
	College          Key = "college"
	Department       Key = "department"
	Major            Key = "major"
	Abstract         Key = "abstract"
	Description      Key = "description"
	TableOfContents  Key = "tableOfContents"
	TitleNote        Key = "titleNote"
	Keyword          Key = "keyword"
	Topic            Key = "topic"
	Spatial          Key = "spatial"
	Temporal         Key = "temporal"
	DateSubmitted    Key = "dateSubmitted"
	DateIssued       Key = "dateIssued"
	DateAvailable    Key = "dateAvailable"
	DateCopyrighted  Key = "dateCopyrighted"
	DateAccepted     Key = "dateAccepted"
	DateApproved     Key = "dateApproved"
	DateGraduated    Key = "dateGraduated"
	URL              Key = "url"
	RepositoryURL    Key = "repositoryUrl"
	FileURL          Key = "fileUrl"
	PreviewURL       Key = "previewUrl"
	DOI              Key = "doi"
	OtherIdentifier  Key = "otherIdentifier"
	CallNumber       Key = "callNumber"
	Language         Key = "language"
	Format           Key = "format"
	Extent           Key = "extent"
	ContentType      Key = "contentType"
	Genre            Key = "genre"
	Publisher        Key = "publisher"
	Holder           Key = "holder"
	Rights           Key = "rights"
	AccessRights     Key = "accessRights"
	License          Key = "license"
	Collection       Key = "collection"
	Source           Key = "source"
	SourceCollection Key = "sourceCollection"
	SourceCallNumber Key = "sourceCallNumber"
	Relation         Key = "relation"
	Availability     Key = "availability"
	EmbargoUntil     Key = "embargoUntil"
	Checksum         Key = "checksum"
	Signature        Key = "signature"
	Suppressed       Key = "suppressed"
	NotifyDate       Key = "notifyDate"
	CreatorAddress   Key = "creatorAddress"
	ProxyName        Key = "proxyName"
	ProxyAddress     Key = "proxyAddress"
	OriginIdentifier Key = "originIdentifier"
)

// table is the one list of fields, in the order in which they are written.
var table = [...]Field{
	{Key: Identifier, Label: "Identifier", Predicate: graph.IRI(dcterms + "identifier"), Kind: KindIdentifier, Single: true, Searched: true,
		Definition: "D and eight digits, minted unless given."},
	{Key: Title, Label: "Title", Predicate: graph.IRI(dce + "title"), Kind: KindText, Tagged: true, Searched: true,
		Definition: "The title and subtitle; the first is the main one."},
	{Key: AlternativeTitle, Label: "Alternative Title", Predicate: graph.IRI(dcterms + "alternative"), Kind: KindText, Tagged: true, Searched: true,
		Definition: "A translated or other title."},
	{Key: Creator, Label: "Author", Predicate: graph.IRI(dce + "creator"), Kind: KindPerson, Searched: true, Facet: true,
		Definition: "The student who wrote the work."},
	{Key: Advisor, Label: "Advisor", Predicate: graph.IRI(mrel + "ths"), Kind: KindPerson, Searched: true, Facet: true,
		Definition: "An advisor, supervisor or committee chair."},
	{Key: Contributor, Label: "Contributor", Predicate: graph.IRI(mrel + "ctb"), Kind: KindPerson, Searched: true, Facet: true,
		Definition: "A committee member, or a person in any other role."},
	{Key: Responsibility, Label: "Statement of Responsibility", Predicate: graph.IRI(mrel + "rpy"), Kind: KindText, Searched: true,
		Definition: "Who is responsible, in the title page's words."},
	{Key: Sponsor, Label: "Sponsor", Predicate: graph.IRI(mrel + "spn"), Kind: KindText, Searched: true,
		Definition: "A funder of the work."},
	{Key: Type, Label: "Type", Predicate: graph.IRI(dce + "type"), Kind: KindChoice, Single: true, Searched: true, Facet: true,
		Choices:    []string{"Thesis", "Dissertation", "Project"},
		Definition: "The sort of work."},
	{Key: Level, Label: "Degree Level", Predicate: graph.IRI(dcterms + "educationLevel"), Kind: KindLevel, Single: true, Searched: true, Facet: true,
		Choices:    []string{"Undergraduate", "Masters", "Doctoral"},
		Definition: "The level of study; Doctoral includes post-doctoral."},
	{Key: Degree, Label: "Degree", Predicate: graph.IRI(bibo + "degree"), Kind: KindDegree, Searched: true, Facet: true,
		Definition: "The degree, named as in the document."},
	{Key: Institution, Label: "Institution", Predicate: graph.IRI(mrel + "dgg"), Kind: KindOrganization, Searched: true, Facet: true,
		Definition: "The university that granted the degree."},
	{Key: College, Label: "College", Predicate: graph.IRI(schema + "CollegeOrUniversity"), Kind: KindOrganization, Also: graph.IRI(schema + "sourceOrganization"), Searched: true, Facet: true,
		Definition: "The college or school within the institution."},
	{Key: Department, Label: "Department", Predicate: graph.IRI(schema + "department"), Kind: KindOrganization, Searched: true, Facet: true,
		Definition: "The department or discipline."},
	{Key: Major, Label: "Major", Predicate: graph.IRI(etd + "major"), Kind: KindText, Searched: true,
		Definition: "The author's major field of study."},
	{Key: Abstract, Label: "Abstract", Predicate: graph.IRI(dcterms + "abstract"), Kind: KindProse, Tagged: true, Searched: true,
		Definition: "The author's summary."},
	{Key: Description, Label: "Description", Predicate: graph.IRI(dce + "description"), Kind: KindProse, Searched: true,
		Definition: "A note about the work."},
	{Key: TableOfContents, Label: "Table of Contents", Predicate: graph.IRI(dcterms + "tableOfContents"), Kind: KindProse, Searched: true,
		Definition: "The chapter headings."},
	{Key: TitleNote, Label: "Title Note", Predicate: graph.IRI(etd + "titleNote"), Kind: KindText,
		Definition: "Where the title was taken from."},
	{Key: Keyword, Label: "Keyword", Predicate: graph.IRI(dce + "subject"), Kind: KindText, Searched: true, Facet: true,
		Definition: "One of the author's own subject terms."},
	{Key: Topic, Label: "Topic", Predicate: graph.IRI(dcterms + "subject"), Kind: KindTopic, Searched: true, Facet: true,
		Definition: "A controlled subject heading."},
	{Key: Spatial, Label: "Place", Predicate: graph.IRI(dcterms + "spatial"), Kind: KindText, Searched: true, Facet: true,
		Definition: "A place that the work is about."},
	{Key: Temporal, Label: "Period", Predicate: graph.IRI(dcterms + "temporal"), Kind: KindText, Searched: true, Facet: true,
		Definition: "A period that the work is about."},
	{Key: DateSubmitted, Label: "Date Submitted", Predicate: graph.IRI(dce + "date"), Kind: KindDate, Single: true, Searched: true, Facet: true,
		Definition: "When the work was submitted."},
	{Key: DateIssued, Label: "Date Issued", Predicate: graph.IRI(dcterms + "issued"), Kind: KindDate, Single: true, Searched: true, Facet: true,
		Definition: "When the work was issued."},
	{Key: DateAvailable, Label: "Date Available", Predicate: graph.IRI(dcterms + "available"), Kind: KindDate, Single: true, Searched: true, Facet: true,
		Definition: "When the work entered its repository."},
	{Key: DateCopyrighted, Label: "Date Copyrighted", Predicate: graph.IRI(dcterms + "dateCopyrighted"), Kind: KindDate, Single: true, Searched: true, Facet: true,
		Definition: "The date of copyright."},
	{Key: DateAccepted, Label: "Date Accepted", Predicate: graph.IRI(dcterms + "dateAccepted"), Kind: KindDate, Single: true,
		Definition: "When the committee accepted the work."},
	{Key: DateApproved, Label: "Date Approved", Predicate: graph.IRI(etd + "dateApproved"), Kind: KindDate, Single: true,
		Definition: "When the graduate school approved the work."},
	{Key: DateGraduated, Label: "Date Graduated", Predicate: graph.IRI(etd + "dateGraduated"), Kind: KindText, Single: true,
		Definition: "When the author graduated with this work, as free text."},
	{Key: URL, Label: "URL", Predicate: graph.IRI(premis + "ContentLocation"), Kind: KindIRI, Also: graph.IRI(schema + "url"), Single: true, Searched: true,
		Definition: "The work's handle or home page."},
	{Key: RepositoryURL, Label: "Repository URL", Predicate: graph.IRI(etd + "repository"), Kind: KindIRI,
		Definition: "The home page of the repository that holds the work."},
	{Key: FileURL, Label: "File URL", Predicate: graph.IRI(schema + "contentUrl"), Kind: KindIRI,
		Definition: "The full text."},
	{Key: PreviewURL, Label: "Preview URL", Predicate: graph.IRI(schema + "thumbnailUrl"), Kind: KindIRI,
		Definition: "A thumbnail image."},
	{Key: DOI, Label: "DOI", Predicate: graph.IRI(bibo + "doi"), Kind: KindText, Searched: true,
		Definition: "A DOI, without a resolver's address."},
	{Key: OtherIdentifier, Label: "Other Identifier", Predicate: graph.IRI(dce + "identifier"), Kind: KindText, Searched: true,
		Definition: "A local or standard identifier."},
	{Key: CallNumber, Label: "Call Number", Predicate: graph.IRI(etd + "callNumber"), Kind: KindText, Searched: true,
		Definition: "The library's call number for the work."},
	{Key: Language, Label: "Language", Predicate: graph.IRI(dce + "language"), Kind: KindLanguage, Searched: true, Facet: true,
		Definition: "A language of the text."},
	{Key: Format, Label: "Format", Predicate: graph.IRI(dce + "format"), Kind: KindText,
		Definition: "The file's media type."},
	{Key: Extent, Label: "Extent", Predicate: graph.IRI(dcterms + "extent"), Kind: KindText,
		Definition: "The number of pages, or the size."},
	{Key: ContentType, Label: "Content Type", Predicate: graph.IRI(dcterms + "type"), Kind: KindDCMIType,
		Choices: []string{
			"Collection", "Dataset", "Event", "Image", "InteractiveResource", "MovingImage",
			"PhysicalObject", "Service", "Software", "Sound", "StillImage", "Text",
		},
		Definition: "A DCMI type; Text by default."},
	{Key: Genre, Label: "Genre", Predicate: graph.IRI(schema + "genre"), Kind: KindText,
		Definition: "A genre or form term."},
	{Key: Publisher, Label: "Publisher", Predicate: graph.IRI(dce + "publisher"), Kind: KindText,
		Definition: "The publisher, where it is not simply the institution."},
	{Key: Holder, Label: "Holder", Predicate: graph.IRI(schema + "provider"), Kind: KindOrganization,
		Definition: "The library or repository that holds the work."},
	{Key: Rights, Label: "Rights", Predicate: graph.IRI(dce + "rights"), Kind: KindProse,
		Definition: "A rights statement."},
	{Key: AccessRights, Label: "Access Rights", Predicate: graph.IRI(dcterms + "accessRights"), Kind: KindText,
		Definition: "Who may read the work."},
	{Key: License, Label: "License", Predicate: graph.IRI(dcterms + "license"), Kind: KindIRIOrText,
		Definition: "The licence, by address or by name."},
	{Key: Collection, Label: "Collection", Predicate: graph.IRI(dcterms + "isPartOf"), Kind: KindText, Facet: true,
		Definition: "A collection that the work is part of."},
	{Key: Source, Label: "Source", Predicate: graph.IRI(dce + "source"), Kind: KindText,
		Definition: "What the work was derived from."},
	{Key: SourceCollection, Label: "Source Collection", Predicate: graph.IRI(etd + "sourceCollection"), Kind: KindText,
		Definition: "The collection that holds the physical original."},
	{Key: SourceCallNumber, Label: "Source Call Number", Predicate: graph.IRI(etd + "sourceCallNumber"), Kind: KindText,
		Definition: "The call number of the physical original."},
	{Key: Relation, Label: "Relation", Predicate: graph.IRI(dce + "relation"), Kind: KindIRIOrText,
		Definition: "A related resource."},
	{Key: Availability, Label: "Availability", Predicate: graph.IRI(etd + "availability"), Kind: KindChoice, Single: true,
		Choices:    []string{"full", "some", "none"},
		Definition: "How much of the work the public may see."},
	{Key: EmbargoUntil, Label: "Embargo Until", Predicate: graph.IRI(etd + "embargoUntil"), Kind: KindDate, Single: true,
		Definition: "When the work becomes fully available."},
	{Key: Checksum, Label: "Checksum", Predicate: graph.IRI(etd + "checksum"), Kind: KindText,
		Definition: "The file's digest, as md5:… or sha256:…."},
	{Key: Signature, Label: "Signature", Predicate: graph.IRI(etd + "signature"), Kind: KindProse,
		Definition: "A PGP signature of the file."},
	{Key: Suppressed, Label: "Suppressed", Predicate: graph.IRI(etd + "suppressed"), Kind: KindBoolean, Single: true, Private: true,
		Definition: "Whether the whole record is hidden from the public."},
	{Key: NotifyDate, Label: "Notify Date", Predicate: graph.IRI(etd + "notifyDate"), Kind: KindDate, Single: true, Private: true,
		Definition: "When staff should review the availability."},
	{Key: CreatorAddress, Label: "Author's Address", Predicate: graph.IRI(etd + "creatorAddress"), Kind: KindProse, Private: true,
		Definition: "How to reach the author."},
	{Key: ProxyName, Label: "Proxy Name", Predicate: graph.IRI(etd + "proxyName"), Kind: KindText, Private: true,
		Definition: "Whom to ask about access if the author cannot be reached."},
	{Key: ProxyAddress, Label: "Proxy Address", Predicate: graph.IRI(etd + "proxyAddress"), Kind: KindProse, Private: true,
		Definition: "How to reach the proxy."},
	{Key: OriginIdentifier, Label: "Origin Identifier", Predicate: graph.IRI(etd + "originIdentifier"), Kind: KindText, Private: true,
		Definition: "The record's identifier in the system that it came from, such as an OAI identifier."},
}
