package audit

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/etdgraph/vocab"
)

// Summary is the outcome of an audit. It is also the JSON report.
type Summary struct {
	Profile string `json:"profile"`
	Title   string `json:"title"`
	// Checked counts records, or the focus nodes of a plain graph. Those that
	// have a violation are Failing, and the rest Conforming.
	Checked    int `json:"checked"`
	Conforming int `json:"conforming"`
	Failing    int `json:"failing"`
	// Rules are those that were broken, worst first.
	Rules []Rule `json:"rules"`
	// Unchecked are the rules that could not be checked.
	Unchecked []Rule `json:"unchecked"`
	// Fields are the profile's elements, in its order.
	Fields []Field `json:"fields"`
}

// Rule is one thing that is checked, and the records that break it.
type Rule struct {
	Name     string         `json:"rule"`
	Label    string         `json:"label"`
	Field    vocab.Key      `json:"field"`
	Severity vocab.Severity `json:"severity"`
	// Description says what is wrong with the records, or why the rule was not checked.
	Description string `json:"description"`
	// Count counts each record once, however many of its values are at fault.
	Count int `json:"count"`
	// Cases are the first of those records.
	Cases []Case `json:"records,omitempty"`
}

// Case is a record that breaks a rule.
type Case struct {
	// ID is empty if a file gave none. In a plain graph it is the focus node.
	ID       string   `json:"identifier,omitempty"`
	Title    string   `json:"title,omitempty"`
	File     string   `json:"file,omitempty"`
	Row      int      `json:"row,omitempty"`
	Messages []string `json:"messages"`
}

// Field says how many records have a value for an element.
type Field struct {
	Key      vocab.Key `json:"field"`
	Label    string    `json:"label"`
	Required bool      `json:"required"`
	Filled   int       `json:"filled"`
}

// Complete gives s empty lists for nil ones, which gob leaves and JSON would write as null.
func (s Summary) Complete() Summary {
	s.Rules, s.Unchecked, s.Fields = append([]Rule{}, s.Rules...), append([]Rule{}, s.Unchecked...), append([]Field{}, s.Fields...)
	return s
}

// worstFirst returns the broken rules by severity, then by how many records break them.
func worstFirst(rules []Rule) []Rule {
	rules = slices.DeleteFunc(slices.Clone(rules), func(r Rule) bool { return r.Count == 0 })
	slices.SortStableFunc(rules, func(a, b Rule) int {
		return cmp.Or(cmp.Compare(rank(a.Severity), rank(b.Severity)), cmp.Compare(b.Count, a.Count))
	})
	return rules
}

// Percent writes a share, and never rounds to all or none what is not.
func Percent(part, whole int) string {
	switch share := (200*part + whole) / max(2*whole, 1); {
	case share == 0 && part > 0:
		return "<1%"
	case share == 100 && part < whole:
		return ">99%"
	default:
		return fmt.Sprintf("%d%%", share)
	}
}
