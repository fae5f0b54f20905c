package audit

import (
	"fmt"
	"slices"

	"example.org/etdgraph/vocab"
)

// Survey is how the stored theses stood against several standards at one moment. It never changes.
type Survey struct {
	// Summaries has one for each standard, with no cases.
	Summaries []Summary

	scorecards []scorecard
	// theses are in order of number.
	theses   []surveyed
	outcomes []outcome
}

// surveyed is a thesis in eight bytes: the digits of its identifier, and the place of its outcome.
type surveyed struct{ number, outcome uint32 }

// outcome has a bit for each thing that is counted. Most theses share theirs with many others.
type outcome string

func (o outcome) has(bit int) bool { return o[bit/8]&(1<<(bit%8)) != 0 }

// scorecard gives a standard its bits of an outcome: one for failing, then one for each rule and each field.
type scorecard struct {
	Standard
	// blank has nothing counted.
	blank                     *Tally
	fails, rules, fields, end int
}

func newScorecard(s Standard, firstBit int) scorecard {
	c := scorecard{Standard: s, blank: s.NewTally(0), fails: firstBit, rules: firstBit + 1}
	c.fields = c.rules + len(c.blank.rules)
	c.end = c.fields + len(c.blank.summary.Fields)
	return c
}

// mark sets the bits of a stored thesis, whose findings are all of declared rules.
func (c scorecard) mark(bits []byte, r vocab.Record, findings []Finding) {
	set := func(bit int) { bits[bit/8] |= 1 << (bit % 8) }
	for _, f := range findings {
		if set(c.rules + c.blank.index[ruleKey{name: f.Rule}]); f.Severity == vocab.Violation {
			set(c.fails)
		}
	}
	for i, field := range c.blank.summary.Fields {
		if r.Has(field.Key) {
			set(c.fields + i)
		}
	}
}

func (s *Survey) summarise() {
	sharing := make([]int, len(s.outcomes))
	for _, t := range s.theses {
		sharing[t.outcome]++
	}
	count := func(bit int) (theses int) {
		for i, o := range s.outcomes {
			if o.has(bit) {
				theses += sharing[i]
			}
		}
		return theses
	}
	for _, c := range s.scorecards {
		t := c.NewTally(0)
		t.summary.Checked, t.summary.Failing = len(s.theses), count(c.fails)
		t.summary.Conforming = t.summary.Checked - t.summary.Failing
		for i := range t.rules {
			t.rules[i].Count = count(c.rules + i)
		}
		for i := range t.summary.Fields {
			t.summary.Fields[i].Filled = count(c.fields + i)
		}
		s.Summaries = append(s.Summaries, t.Summary())
	}
}

// Breaking returns part of the list of theses that break a rule of a profile's standard, in order of identifier.
func (s *Survey) Breaking(profile, rule string, offset, limit int) (ids []string) {
	at := slices.IndexFunc(s.Summaries, func(summary Summary) bool { return summary.Profile == profile })
	if at < 0 {
		return nil
	}
	c := s.scorecards[at]
	place, declared := c.blank.index[ruleKey{name: rule}]
	for i := 0; declared && i < len(s.theses) && len(ids) < limit; i++ {
		if t := s.theses[i]; s.outcomes[t.outcome].has(c.rules + place) {
			if offset--; offset < 0 {
				ids = append(ids, fmt.Sprintf("D%08d", t.number))
			}
		}
	}
	return ids
}
