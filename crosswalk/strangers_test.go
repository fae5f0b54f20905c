package crosswalk_test

import "testing"

//nolint:misspell // not English
func TestAccessInWords(t *testing.T) {
	const closed = " / availability=some"
	runCases(t, []readCase{
		{name: "English", text: "Title,Access\nA,Campus only\nB,Open access\nC,Private\nD,Embargoed until 2031-05-01\nE,Unrestricted\n",
			want: "2 title=A / accessRights=Campus only" + closed + "\n3 title=B / accessRights=Open access\n4 title=C / accessRights=Private" + closed +
				"\n5 title=D / accessRights=Embargoed until 2031-05-01 / embargoUntil=2031-05-01\n6 title=E / accessRights=Unrestricted"},
		{name: "translated", text: "Título;Tipo de acceso\nA;Restringido\nB;Abierto\nC;Sin embargo\n",
			want: "2 title=A / accessRights=Restringido" + closed + "\n3 title=B / accessRights=Abierto\n4 title=C / accessRights=Sin embargo"},
		{name: "a flag", text: "Titre;Confidentiel\nA;oui\nB;non\n", want: "2 title=A" + closed + " / ?Confidentiel=oui\n3 title=B"},
		{name: "among rights", text: "dc.title,dc.rights\nA,Acesso Embargado\nB,Reuse is restricted\n",
			want: "2 title=A / rights=Acesso Embargado" + closed + "\n3 title=B / rights=Reuse is restricted"},
		{name: "in XML", text: `<dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>A</dc:title><dc:rights>Acesso Restrito</dc:rights></dc>`,
			want: "1 title=A / accessRights=Acesso Restrito" + closed},
		{name: "available later", text: "dc.title[en],dc.date.available\nA,2131-05-03\nB,2001-05-03\n",
			want: "2 title=A@en / dateAvailable=2131-05-03 / embargoUntil=2131-05-03\n3 title=B@en / dateAvailable=2001-05-03"},
		{name: "as a level", text: `<dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>A</dc:title><dc:thesis.degree.level>Campus Access Thesis</dc:thesis.degree.level></dc>`,
			want: "1 title=A / level=Campus Access Thesis" + closed},
		{name: "with a no-break space", text: "Title,Access\nA,Limited\u00a0to staff\n", want: "2 title=A / accessRights=Limited\u00a0to staff" + closed},
		{name: "not shown at the source", text: "title,state\nA,withdrawn\nB,published\nC,Ohio\n",
			want: "2 ~source-hidden title=A / suppressed=true / ?state=withdrawn\n3 title=B / ?state=published\n4 title=C / ?state=Ohio"},
	})
}

func TestPeopleAsTyped(t *testing.T) {
	runCases(t, []readCase{
		{name: "lists in words", text: "Title\tAdvisor\nA\tPia Orlun and Bo Teskel\nB\tPia Orlun, Min Kesh & Bo Teskel\nC\tOrlun, Pia and Teskel, Bo\nD\tDra. Ana Gil y Dr. Juan Paz\n",
			want: "2 title=A / advisor=Pia Orlun / advisor=Bo Teskel\n3 title=B / advisor=Pia Orlun / advisor=Min Kesh / advisor=Bo Teskel\n" +
				"4 title=C / advisor=Orlun, Pia / advisor=Teskel, Bo\n5 title=D / advisor=Dra. Ana Gil / advisor=Dr. Juan Paz"},
		{name: "one name", text: "Title\tAdvisor\nA\tde la Paz Gil, Ana María\nB\tGil Soto y Paz Ruiz, Ana\nC\tSchool of Salt and Fine Sand\nD\tDe La Paz, Ana María\n",
			want: "2 title=A / advisor=de la Paz Gil, Ana María\n3 title=B / advisor=Gil Soto y Paz Ruiz, Ana\n4 title=C / advisor=School of Salt and Fine Sand\n" +
				"5 title=D / advisor=De La Paz, Ana María"},
		{name: "one or two", text: "Title\tAdvisor(s)\nA\tPia Orlun, Bo Teskel\n", want: "2 title=A / advisor=Pia Orlun, Bo Teskel", notice: "--split advisor=,"},
		{name: "a role in brackets", text: "Title\tCommittee\nA\tOrlun, Pia (Chair); Teskel, Bo (Physics)\n",
			want: "2 title=A / contributor=Orlun, Pia(Chair) / contributor=Teskel, Bo (Physics)(Committee Member)"},
		{name: "no role in brackets", text: "Title\tCommittee\nA\tOrlun, Pia (Physics), Chair\n", want: "2 title=A / contributor=Orlun, Pia (Physics), Chair(Committee Member)"},
		{name: "family and given", text: "Name;Vorname;Titel;Betreuer/in\nKesh;Min;A;B\n", want: "2 title=A / creator=Kesh, Min / advisor=B"},
		{name: "given and family", text: "Nombre;Apellidos;Título;Director(a) de tesis\nAna;Gil Paz;A;B\n", want: "2 title=A / creator=Gil Paz, Ana / advisor=B"},
		{name: "a DSpace entity", text: "dc.title,dc.contributor.author\nA,Kesh::virtual::12::600\n", want: "2 title=A / creator=Kesh / ?dc.contributor.author authority=12"},
	})
}

func TestMoreSystems(t *testing.T) {
	runCases(t, []readCase{
		{name: "EPrints", text: "eprintid,creators_name.family,creators_name.given,title,documents.security\n1,Kesh,Min,A,staffonly\n",
			want: "2 title=A / creator=Kesh, Min / accessRights=staffonly / availability=some / ?eprintid=1"},
		{name: "EPrints' further rows", text: "eprintid,creators_name.family,creators_name.given,title,supervisors_name.family,supervisors_name.given,keywords,documents.security\n" +
			"1,Kesh,,A,Vale,Bo,moss; slate,public\n1,Orlun,Pia,,,,,staffonly\n1,,,,Wu,Cy,,\n2,Teskel,Bo,B,,,,\n",
			want: "2 title=A / creator=Kesh / creator=Orlun, Pia / advisor=Vale, Bo / advisor=Wu, Cy / keyword=moss / keyword=slate / " +
				"accessRights=public / accessRights=staffonly / availability=some / ?eprintid=1\n5 title=B / creator=Teskel, Bo / ?eprintid=2"},
		{name: "an author's column that only the dialect knows", text: "eprintid,creators_name.family,title,keywords,institution,abstract\n1,Kesh,A,,,\n",
			want: "2 title=A / creator=Kesh / ?eprintid=1"},
		{name: "no author's column", text: "eprintid,title,keywords,institution,abstract\n1,A,,,\n",
			want: "2 title=A / ?eprintid=1", notice: "no column holds the author"},
		{name: "EPrints rows that continue nothing", text: "eprintid,creators_name.family,title\n1,Kesh,A\n1,Orlun,B\n2,Vale,\n,Wu,\n",
			want: "2 title=A / creator=Kesh / ?eprintid=1\n3 title=B / creator=Orlun / ?eprintid=1\n4 creator=Vale / ?eprintid=2\n5 creator=Wu"},
		{name: "DSpace's moment of accession", text: `<dc xmlns:dcterms="http://purl.org/dc/terms/"><dcterms:title>A</dcterms:title>` +
			`<dcterms:dateAccepted>2021-05-03T12:34:56Z</dcterms:dateAccepted></dc>`, want: "1 title=A / ?dcterms.dateAccepted=2021-05-03T12:34:56Z"},
		{name: "relators", text: "Title\tContributor\tMMS ID\nA\tOrlun, Pia, degree supervisor.; Example University, degree granting institution.\t\n",
			want: "2 title=A / contributor=Orlun, Pia(degree supervisor) / institution=Example University"},
		{name: "a dissertation note", text: "biblionumber\ttitle\tplace\tnotes\n\tA\tSaltville :\tThesis (M.S.)--Example University, 2019.\n",
			want: "2 title=A / type=Thesis / degree=M.S. / institution=Example University / dateSubmitted=2019 / ?place=Saltville : / ?notes=Thesis (M.S.)--Example University, 2019."},
		{name: "a mapping row outranks a dialect", text: "Title,Institution,Content Genre\ndc:title,mrel:dgg,schema:genre\nA,B,c\n", want: "3 title=A / institution=B / genre=c"},
		{name: "a committee note is no description", text: `<mods><titleInfo><title>A</title></titleInfo><name><namePart>Orlun, Pia</namePart><role><roleTerm>ths</roleTerm></role></name>` +
			`<note displayLabel="Advisory Committee">Pia Orlun, Chair.</note></mods>`, want: "1 title=A / advisor=Orlun, Pia(thesis advisor)#1"},
	})
}
