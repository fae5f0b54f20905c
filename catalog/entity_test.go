package catalog_test

import (
	"fmt"
	"slices"
	"testing"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

// ORCID keeps this one for examples.
const orcid = "https://orcid.org/0000-0002-1825-0097"

func TestWhoIsOnePerson(t *testing.T) {
	for _, c := range []struct {
		name          string
		first, second row
		key           vocab.Key
		same          bool
	}{
		{"authors with one name", nil, row{"creator": "Kesh, Min"}, vocab.Creator, false},
		{"authors with an ORCID", row{"creator.sameAs": orcid}, row{"creator": "Kesh, M.", "creator.sameAs": "0000-0002-1825-0097"}, vocab.Creator, true},
		{"an ORCID under another name", row{"creator.sameAs": orcid}, row{"creator.sameAs": orcid}, vocab.Creator, false},
		{"a bare ORCID address", row{"creator.sameAs": "https://orcid.org/"}, row{"creator": "Kesh, Min", "creator.sameAs": "https://orcid.org/"}, vocab.Creator, false},
		{"a P identifier", row{"creator.id": "P10000001"}, row{"creator": "Kesh, Min", "creator.id": "P10000001"}, vocab.Creator, true},
		{"a P identifier under another name", row{"creator.id": "P10000001"}, row{"creator.id": "P10000001"}, vocab.Creator, false},
		{"advisors with one name", row{"advisor": "Orlun, Pía"}, row{"advisor": "Dr. Pia Orlun"}, vocab.Advisor, true},
		{"advisors at two institutions", row{"advisor": "Orlun, Pia"}, row{"advisor": "Orlun, Pia", "institution": "Sample College"}, vocab.Advisor, false},
		{"an advisor's initial", row{"advisor": "Orlun, Pia"}, row{"advisor": "Orlun, P."}, vocab.Advisor, false},
		{"advisors born in different years", row{"advisor": "Orlun, Pia, 1931-"}, row{"advisor": "Orlun, Pia, 1966-"}, vocab.Advisor, false},
		{"advisors with different authorities", row{"advisor": "Orlun, Pia", "advisor.sameAs": "https://names.example.org/n1"},
			row{"advisor": "Orlun, Pia", "advisor.sameAs": "https://names.example.org/n2"}, vocab.Advisor, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			first, second := moss.with(), lichen.with()
			for key, value := range c.first {
				first[key] = value
			}
			for key, value := range c.second {
				second[key] = value
			}
			s := newStore(t)
			s.load(counts{2, 0, 0, 0}, first, second)
			a, b := cell(s.document(s.Public(), "D10000001").Record, c.key), cell(s.document(s.Public(), "D10000002").Record, c.key)
			if (a == b) != c.same {
				t.Errorf("the theses link to %s and %s", a, b)
			}
			s.load(counts{0, 0, 2, 0}, first, second)
		})
	}
}

func TestAnAuthorityThatStaffTookOffStaysOff(t *testing.T) {
	const wrong, right = "https://names.example.org/n1", "https://names.example.org/n2"
	for name, corrected := range map[string][]string{"removed": nil, "replaced": {right}} {
		t.Run(name, func(t *testing.T) {
			s, source := newStore(t), moss.with("advisor", "Orlun, Pia", "advisor.sameAs", wrong)
			describe := func(authorities []string) {
				must(t, s.staff().Describe(t.Context(), vocab.Entity{ID: "P10000002", Label: "Orlun, Pia", Authorities: authorities}))
			}
			expect := func(authorities []string) {
				t.Helper()
				s.expect("D10000001", vocab.Advisor, "P10000002")
				if got := s.document(s.Public(), "P10000002").Entity.Authorities; !slices.Equal(got, authorities) {
					t.Errorf("the advisor has %v, want %v", got, authorities)
				}
			}
			s.load(counts{1, 0, 0, 0}, source)
			describe(corrected)
			s.reopen()
			expectProblem(t, s.load(counts{0, 0, 1, 0}, source), "authority-removed", 2, wrong, "P10000002")
			s.load(counts{1, 0, 0, 0}, lichen.with("advisor", "Orlun, Pia", "advisor.sameAs", wrong))
			expect(corrected)
			if corrected == nil {
				describe([]string{wrong})
				if report := s.load(counts{0, 0, 1, 0}, source); slices.ContainsFunc(report.Problems, func(p vocab.Problem) bool { return p.Rule == "authority-removed" }) {
					t.Error("an authority that staff gave again is still ignored")
				}
				expect([]string{wrong})
			}
		})
	}
}

func TestLikelyDuplicatesAreSuggested(t *testing.T) {
	report := newStore(t).load(counts{2, 0, 0, 0}, moss.with("advisor", "Orlun, Pia"), lichen.with("advisor", "Orlun, P."))
	expectProblem(t, report, "person-near", 3, "P10000002", "P10000004")
}

func TestAnUpdateKeepsThePeople(t *testing.T) {
	s := newStore(t)
	first := moss.with("identifier", "D10000001", "creator", "Kesh, Mni", "advisor", "Orlun, Pia A.", "advisor.role", "Chair", "contributor", "Teskel, Bo")
	s.load(counts{1, 0, 0, 0}, first)
	s.load(counts{0, 1, 0, 0}, first.with("creator", "Kesh, Min", "advisor", "Orlun, Pia", "advisor.role", "", "contributor", "Teskel, Ann"))

	s.expect("D10000001", vocab.Creator, "P10000001")
	if got := s.document(s.Public(), "P10000001").Entity.Label; got != "Kesh, Min" {
		t.Errorf("the corrected author is %q", got)
	}
	advisor := s.document(s.Public(), "D10000001").Record.Values[vocab.Advisor][0]
	if advisor.Entity.ID != "P10000002" || advisor.Entity.Label != "Orlun, Pia A." || advisor.Text != "Orlun, Pia" || advisor.Role != "Chair" || advisor.Position != 2 {
		t.Errorf("advisor = %+v", advisor)
	}
	s.expect("D10000001", vocab.Contributor, "P10000004")
	s.expectError("P10000003", catalog.ErrGone)
	s.reopen()
	s.expectError("P10000003", catalog.ErrGone)
}

func TestOrganisations(t *testing.T) {
	s := newStore(t)
	rows := []row{
		moss.with("college", "College of Science", "department", "Department of Physics"),
		lichen.with("institution", "Sample College", "department", "Department of Physics||History"),
		moss.with("title", "Three", "institution", "Høgskulen i Døme"),
		moss.with("title", "Four", "institution", "Example Polytechnic"),
		moss.with("title", "Five", "institution", "HØGSKULEN I DØME", "institution.alias", "Example Polytechnic"),
		moss.with("title", "Six", "institution", "例示大学"),
	}
	s.load(counts{6, 0, 0, 0}, rows...)
	s.expect("D10000001", vocab.Department, "org/example-university/college-of-science/department-of-physics")
	s.expect("D10000002", vocab.Department, "org/sample-college/department-of-physics||org/sample-college/history-unit")
	for _, id := range []string{"D10000003", "D10000004", "D10000005"} {
		s.expect(id, vocab.Institution, "org/hogskulen-i-dome")
	}
	s.expect("D10000006", vocab.Institution, "org/例示大学")
	s.load(counts{0, 0, 6, 0}, rows...)

	college := s.document(s.Public(), "org/example-university/college-of-science")
	if len(college.Ancestors) != 1 || !college.Ancestors[0].University || college.Entity.University || len(college.Children) != 1 {
		t.Errorf("college = %+v", college)
	}

	// A department follows its thesis to another institution.
	s.load(counts{0, 1, 0, 0}, row{"identifier": "D10000001", "institution": "Sample College", "college": "<clear>"})
	s.expect("D10000001", vocab.Department, "org/sample-college/department-of-physics")
	s.expectError("org/example-university", catalog.ErrGone)
}

func TestSlugsNeverCollide(t *testing.T) {
	s := newStore(t)
	s.load(counts{2, 0, 0, 0},
		moss.with("topic", "Mercury", "topic.sameAs", "https://terms.example.org/planet", "degree", "Ph.D."),
		lichen.with("topic", "Mercury", "topic.sameAs", "https://terms.example.org/metal", "degree", "PhD"))
	s.expect("D10000001", vocab.Topic, "topic/mercury")
	s.expect("D10000002", vocab.Topic, "topic/mercury-2")
	s.expect("D10000002", vocab.Degree, "degree/doctor-of-philosophy")
	s.expect("D10000002", vocab.Level, "level/doctoral")
}

func TestAnEntityListsItsThesesInPages(t *testing.T) {
	const total = 150 // more than fit a plain slice
	var rows []row
	for i := range total {
		role := []string{"advisor", "contributor", "contributor"}[i%3]
		rows = append(rows, moss.with("title", fmt.Sprintf("Moss %d", i), role, "Orlun, Pia"))
	}
	s := newStore(t)
	s.load(counts{total, 0, 0, 0}, rows...)
	var listed []string
	for offset := 0; offset < total+40; offset += 40 {
		doc, err := s.Public().Document("P10000002", catalog.Page{Offset: offset, Limit: 40})
		if err != nil || doc.Cited[vocab.Advisor] != 50 || doc.Cited[vocab.Contributor] != 100 {
			t.Fatalf("cited %v, error %v", doc.Cited, err)
		}
		for _, c := range doc.Citations {
			listed = append(listed, string(c.Field)+c.ID)
		}
	}
	if !slices.IsSorted(listed) || len(slices.Compact(listed)) != total {
		t.Errorf("listed %v", listed)
	}
}
