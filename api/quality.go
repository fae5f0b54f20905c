package api

import (
	"errors"
	"net/http"
	"slices"

	"github.com/gorilla/mux"

	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/catalog"
	"example.org/etdgraph/graph"
	"example.org/etdgraph/internal/audit"
	"example.org/etdgraph/shapes"
	"example.org/etdgraph/vocab"
)

func qualityPath(profile string) string { return "/quality/" + page.Segment(profile) }

func rulePath(profile, rule string) string {
	return qualityPath(profile) + "/" + page.RuleSegment(profile, rule)
}

// quality says how far the collection meets each profile.
func (s *site) quality(w http.ResponseWriter, r *http.Request) error {
	taken, err := s.survey(w, r)
	if err != nil {
		return err
	}
	return s.negotiate(w, r, resource{
		uri: s.base + "/quality", path: "/quality", modified: taken.made,
		triples: func() []graph.Triple { return s.qualityGraph(taken.Summaries) },
		html:    func(frame page.Frame) ([]byte, error) { return s.pages.Quality(frame, taken.Summaries) },
	})
}

// summary returns the profile that a request names, and its part of the survey.
func (s *site) summary(w http.ResponseWriter, r *http.Request) (*shapes.Profile, *survey, audit.Summary, error) {
	profile, err := s.profile(mux.Vars(r)["profile"], http.StatusNotFound)
	if err != nil {
		return nil, nil, audit.Summary{}, err
	}
	taken, err := s.survey(w, r)
	if err != nil {
		return nil, nil, audit.Summary{}, err
	}
	i := slices.IndexFunc(taken.Summaries, func(summary audit.Summary) bool { return summary.Profile == profile.Name() })
	if i < 0 {
		return nil, nil, audit.Summary{}, errNotFound // its file has just gone
	}
	return profile, taken, taken.Summaries[i], nil
}

// profileQuality gives one profile's rules and fields.
func (s *site) profileQuality(w http.ResponseWriter, r *http.Request) error {
	profile, taken, summary, err := s.summary(w, r)
	if err != nil {
		return err
	}
	path := qualityPath(profile.Name())
	return s.negotiate(w, r, resource{
		uri: s.base + path, path: path, modified: taken.made,
		triples: func() []graph.Triple { return s.profileGraph(summary) },
		html:    func(frame page.Frame) ([]byte, error) { return s.pages.ProfileQuality(frame, summary) },
	})
}

// ruleQuality lists the theses that break a rule.
func (s *site) ruleQuality(w http.ResponseWriter, r *http.Request) error {
	p, err := s.paging(r.URL.Query())
	if err != nil {
		return err
	}
	profile, taken, summary, err := s.summary(w, r)
	if err != nil {
		return err
	}
	standard, err := audit.NewStandard(profile, s.lists())
	if err != nil {
		return err
	}
	// A rule that nothing breaks any more keeps its address.
	rules := slices.Concat(summary.Rules, summary.Unchecked, standard.Rules())
	i := slices.IndexFunc(rules, func(rule audit.Rule) bool { return page.RuleSegment(profile.Name(), rule.Name) == mux.Vars(r)["rule"] })
	if i < 0 {
		return refuse(http.StatusNotFound, "The profile has no such rule.")
	}
	list := page.Breaches{Summary: summary, Rule: rules[i], Unchecked: i >= len(summary.Rules) && i < len(summary.Rules)+len(summary.Unchecked)}
	path := rulePath(profile.Name(), list.Rule.Name)
	res := resource{
		uri: s.base + path, path: path, modified: taken.made, paging: p,
		triples: func() []graph.Triple { return s.breachGraph(s.base+path, list) },
		html:    func(frame page.Frame) ([]byte, error) { return s.pages.RuleQuality(frame, list) },
	}
	if res.pages, err = p.pages(list.Rule.Count); err != nil {
		return err
	}
	for _, id := range taken.Breaking(profile.Name(), list.Rule.Name, p.window().Offset, p.size) {
		// Each is read afresh, so that none is shown that has been hidden since the survey.
		doc, err := s.public().Document(id, catalog.Page{})
		if errors.Is(err, catalog.ErrNotFound) || errors.Is(err, catalog.ErrGone) {
			continue
		} else if err != nil {
			return err
		}
		list.Theses = append(list.Theses, breach(standard, list.Rule, doc))
	}
	return s.negotiate(w, r, res)
}

// breach names a thesis, with what the rule's own description leaves unsaid of it.
func breach(standard audit.Standard, rule audit.Rule, doc vocab.Document) audit.Case {
	c := audit.Case{ID: doc.ID, Title: doc.Record.Text(vocab.Title)}
	for _, f := range standard.Check(catalog.Candidate{Document: doc}) {
		if f.Rule == rule.Name && f.Message != rule.Description {
			c.Messages = append(c.Messages, f.Message)
		}
	}
	return c
}
