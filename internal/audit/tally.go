package audit

import (
	"cmp"
	"strings"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

// Tally counts findings by rule.
type Tally struct {
	summary Summary
	// keep is how many cases each rule keeps.
	keep int
	// rules has the profiles' own first, and from declared on the kinds of fault that reading found.
	rules    []Rule
	declared int
	index    map[ruleKey]int
	labels   map[vocab.Key]string
	// broken has the places of the rules that the thesis in hand is counted under.
	broken map[int]bool
}

// ruleKey has only a name for a profile's rule.
type ruleKey struct {
	name     string
	field    vocab.Key
	severity vocab.Severity
}

// NewTally returns an empty tally that keeps so many cases of each rule.
func (s Standard) NewTally(keep int) *Tally {
	named := s.profiles()[0]
	t := &Tally{
		summary: Summary{Profile: named.Name(), Title: named.Title()},
		keep:    keep, index: map[ruleKey]int{}, labels: map[vocab.Key]string{}, broken: map[int]bool{},
	}
	for _, e := range named.Elements() {
		t.labels[e.Field] = e.Label
		t.summary.Fields = append(t.summary.Fields, Field{Key: e.Field, Label: e.Label, Required: e.Required})
	}
	for _, p := range s.profiles() {
		for _, r := range p.Rules() {
			rule := Rule{Name: r.Name, Label: r.Label, Field: r.Field, Severity: r.Severity, Description: r.Description}
			t.index[ruleKey{name: r.Name}] = len(t.rules)
			t.rules = append(t.rules, rule)
			if r.Unchecked != "" {
				rule.Description = r.Unchecked
				t.summary.Unchecked = append(t.summary.Unchecked, rule)
			}
		}
	}
	t.declared = len(t.rules)
	return t
}

// Add counts one thesis.
func (t *Tally) Add(c catalog.Candidate, findings []Finding) {
	fails := false
	clear(t.broken)
	for _, f := range findings {
		fails = fails || f.Severity == vocab.Violation
		place := t.place(f)
		rule := &t.rules[place]
		if !t.broken[place] {
			rule.Count, t.broken[place] = rule.Count+1, true
			if rule.Count <= t.keep {
				rule.Cases = append(rule.Cases, caseOf(c, f))
			}
		}
		if rule.Count <= t.keep {
			last := &rule.Cases[rule.Count-1]
			last.Messages = append(last.Messages, f.Message)
		}
	}
	for i, field := range t.summary.Fields {
		if c.Document.Record.Has(field.Key) {
			t.summary.Fields[i].Filled++
		}
	}
	if t.summary.Checked++; fails {
		t.summary.Failing++
	} else {
		t.summary.Conforming++
	}
}

// place returns that of a finding's rule in t.rules.
func (t *Tally) place(f Finding) int {
	key := ruleKey{name: f.Rule}
	if f.profile == nil {
		key.field, key.severity = f.Field, f.Severity
	}
	i, known := t.index[key]
	if !known {
		i, t.index[key] = len(t.rules), len(t.rules)
		t.rules = append(t.rules, Rule{
			Name: "read/" + cmp.Or(f.Rule, "other"), Label: cmp.Or(t.labels[f.Field], f.Field.Label(), "Record"),
			Field: f.Field, Severity: f.Severity, Description: f.Message,
		})
	}
	rule := &t.rules[i]
	if i >= t.declared && rule.Description != f.Message {
		rule.Description = "found on reading"
	}
	return i
}

func caseOf(c catalog.Candidate, f Finding) Case {
	// The clone lets go of the buffer that the whole record was read into.
	found := Case{Title: strings.Clone(c.Document.Record.Text(vocab.Title)), File: cmp.Or(f.File, c.File), Row: cmp.Or(f.Row, c.Row)}
	if !c.Provisional {
		found.ID = strings.Clone(c.Document.ID)
	}
	return found
}

// Summary returns what has been counted.
func (t *Tally) Summary() Summary {
	s := t.summary
	s.Rules = worstFirst(t.rules)
	return s
}

// Rules returns every rule of the standard, with nothing counted.
func (s Standard) Rules() []Rule { return s.NewTally(0).rules }
