package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.org/etdgraph/crosswalk/internal/table/grid"
	"example.org/etdgraph/crosswalk/internal/table/header"
	"example.org/etdgraph/vocab"
)

// mostAdvice bounds the columns that one table's unknown names are guessed for.
const mostAdvice = 200

// twoNames may be two people, or one with two family names and two given ones.
var twoNames = regexp.MustCompile(`^\p{Lu}\pL+ \p{Lu}\pL+, \p{Lu}\pL+ \p{Lu}\p{Ll}+$`)

// mapFlag returns the flag that sends a column to a field, as a shell takes it.
func mapFlag(column string, key vocab.Key) string {
	return "--map '" + strings.ReplaceAll(header.Bare(column), "'", `'\''`) + "=" + string(key) + "'"
}

// advise tells, once for each column, of a flag that would read a row's values better.
func (s *sheet) advise(b *builder) {
	if s.advised == nil {
		s.advised = make(map[string]bool)
	}
	for i, cell := range b.cells[:min(len(b.cells), len(b.columns))] {
		c := &b.columns[i]
		unknown := !c.Known() && !c.ignored && b.traits.Dialect == header.Plain
		listed := c.Key == vocab.Keyword && c.semicolons && !c.commas && strings.Count(cell, ", ") >= 2 &&
			!strings.ContainsAny(cell, ";|") && !strings.Contains(cell, "--")
		paired := c.semicolons && c.field.Kind == vocab.KindPerson && strings.HasSuffix(strings.TrimSuffix(strings.ToLower(c.name), ")"), "s") &&
			twoNames.MatchString(cell)
		if cell == "" || !unknown && !listed && !paired || s.advised[c.name] || len(s.advised) >= mostAdvice {
			continue
		}
		s.advised[c.name] = true
		p := vocab.Problem{File: s.name, Severity: vocab.Info}
		if listed {
			p.Rule, p.Field, p.Column = "split-suggested", c.Key, c.name
			p.Message = fmt.Sprintf("%.60q is read as one keyword; if commas separate them, add --split keyword=,", cell)
		} else if paired {
			p.Rule, p.Field, p.Column = "split-suggested", c.Key, c.name
			p.Message = fmt.Sprintf("%.60q is read as one person; if commas separate people, add --split %s=,", cell, c.Key)
		} else if key := header.Suggest(c.name); key != "" && !b.words.Lookup(c.name).Known() {
			// Reports shorten a list of problems that have one rule and field, so the rule names the field.
			p.Rule = "map-suggested-" + string(key)
			p.Message = fmt.Sprintf("the column %q is not known; if it holds the field %s, add %s", c.name, key.Label(), mapFlag(c.name, key))
		} else {
			continue
		}
		s.opts.Notice(p)
	}
}

// likelyFlags returns the flags that would probably map a header of which nothing is known.
func likelyFlags(names []string) string {
	var flags []string
	for _, name := range names[:min(len(names), mostAdvice)] {
		if key := header.Suggest(name); key != "" {
			flags = append(flags, mapFlag(strings.ToValidUTF8(name, "?"), key))
		}
	}
	if len(flags) == 0 {
		return "--map 'Column=title'"
	}
	return strings.Join(flags, " ")
}

// describeHeader gives notice of what the user may not expect.
func (s *sheet) describeHeader() {
	if slices.ContainsFunc(s.head.rows, func(r grid.Row) bool { return r.Number < s.head.row && grid.Filled(r.Cells) > 1 }) {
		s.notice(vocab.Info, "header-below-top", fmt.Sprintf("the header is row %d; the rows above it are not read", s.head.row))
	}
	switch t := tallyOf(s.words.In(header.DialectOf(s.head.names)), s.head.names); {
	case t.identity, t.numbered > 0:
	case !t.title:
		s.notice(vocab.Warning, "title-column-missing", "no column holds the title; name it with --map 'Column=title'")
	case !t.creator && t.known < t.filled && t.fields > 3:
		s.notice(vocab.Warning, "author-column-missing", "no column holds the author, which every thesis needs; add one, or name it with --map 'Column=creator'")
	}
}
