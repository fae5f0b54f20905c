package match

import (
	"slices"
	"strings"

	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

// maxCandidates bounds how many theses with one title and author are compared with a row.
const maxCandidates = 32

// find returns the thesis that row i describes, or nil for a new one. It
// returns false if the row must be refused, and reports why.
func (p *planner) find(i int) (*group, bool) {
	row := &p.rows[i].Print
	if g := p.byIdentifier(row.ID); g != nil {
		if !row.plainlyDifferent(&g.print) {
			return g, true
		}
		if !p.remint {
			p.report(i, vocab.Violation, "identifier-taken", "%s belongs to another thesis, %q by %s; --remint gives this row a fresh identifier",
				row.ID, g.print.Title, g.print.Author)
			return nil, false
		}
		p.report(i, vocab.Info, "identifier-reminted", "%s belongs to another thesis, so this row does not keep it", row.ID)
		row.ID = ""
	}

	found, clash, clashKind := p.byKeys(row)
	if len(found) == 0 && row.ID == "" {
		found = p.byCitation(row)
	}
	switch found = prefer(found); {
	case len(found) == 1:
		return found[0], true
	case len(found) > 1:
		names := make([]string, 0, len(found))
		for _, g := range found[:min(len(found), 10)] {
			names = append(names, p.name(g, i))
		}
		p.report(i, vocab.Violation, "match-several", "the record matches several theses: %s; give the identifier of the one that is meant",
			strings.Join(names, ", "))
		return nil, false
	case clash == nil:
	case clashKind.unique() && !p.remint && row.ID == "":
		p.report(i, vocab.Violation, "match-other-thesis", "its %s is that of another thesis, %s, %q by %s; --remint stores it as a new thesis",
			clashKind, p.name(clash, i), clash.print.Title, clash.print.Author)
		return nil, false
	case clashKind != kindLocal && clashKind != kindTail:
		p.report(i, vocab.Warning, "match-shared", "its %s is also that of a different thesis, %s", clashKind, p.name(clash, i))
	}
	return nil, true
}

// prefer settles a match with several theses that curation has brought about. A row
// that made a merged thesis stays that one's, and does not overwrite its survivor.
// Otherwise a retired thesis gives way.
func prefer(found []*group) []*group {
	if len(found) < 2 {
		return found
	}
	kept := slices.DeleteFunc(slices.Clone(found), func(g *group) bool {
		return g.Stored && slices.ContainsFunc(found, func(other *group) bool { return other.mergedInto == g.ID })
	})
	if live := slices.DeleteFunc(slices.Clone(kept), func(g *group) bool { return g.retired }); len(live) > 0 {
		return live
	}
	return kept[:1]
}

func (p *planner) byIdentifier(id string) *group {
	if id == "" {
		return nil
	}
	if stored := p.store.Print(id); stored != nil {
		return p.storedGroup(stored)
	}
	return p.byID[id]
}

// byKeys returns the theses that share an identifier with a row, and apart from
// them one that shares an identifier but is plainly different.
func (p *planner) byKeys(row *Print) (found []*group, clash *group, clashKind kind) {
	for _, k := range row.keys {
		holders := p.holders(k.hash, sharedBy)
		if len(holders) >= sharedBy {
			continue
		}
		for _, g := range holders {
			switch {
			case slices.Contains(found, g):
			case row.ID != "" && (g.claimed || !g.Stored):
				// Two rows with different D- identifiers are two theses.
			case k.kind == kindTail && slices.Contains(g.print.keys, k):
				// Two URLs that end alike say nothing.
			case !k.kind.unique() && row.keys.tellApart(g.print.keys, kindDOI):
			case row.plainlyDifferent(&g.print):
				if clash == nil || k.kind < clashKind {
					clash, clashKind = g, k.kind
				}
			default:
				found = append(found, g)
			}
		}
	}
	return found, clash, clashKind
}

// byCitation returns the theses that have a row's title, first author and year,
// and that no identifier tells apart from it. Only if there are none does a
// name that is spelled more briefly count, and after that a missing year.
func (p *planner) byCitation(row *Print) []*group {
	if row.citation == 0 {
		return nil
	}
	apart := func(g *group) bool { return row.keys.tellApart(g.print.keys, kindLocal) || !row.sameAuthor(&g.print) }
	if found := slices.DeleteFunc(p.holders(row.citation, maxCandidates), apart); len(found) > 0 {
		return found
	}
	var sameYear, noYear []*group
	for _, g := range slices.DeleteFunc(p.holders(row.titleFamily, maxCandidates), apart) {
		if g.print.Year == row.Year {
			sameYear = append(sameYear, g)
		} else if g.print.Year == 0 || row.Year == 0 {
			noYear = append(noYear, g)
		}
	}
	if len(sameYear) > 0 {
		return sameYear
	}
	return noYear
}

// reportNear names a thesis that a new one may be a duplicate of.
func (p *planner) reportNear(i int) {
	const tried = 4
	row := &p.rows[i].Print
	if row.citation == 0 {
		return
	}
	for _, g := range p.holders(row.titleFamily, tried) {
		if row.sameAuthor(&g.print) {
			p.report(i, vocab.Warning, "match-near", "may be a duplicate of %s, which has the same title and author but another identifier or year", p.name(g, i))
			return
		}
	}
	for _, g := range p.holders(row.authorYear, tried) {
		if similarTitles(text.Fold(row.Title), text.Fold(g.print.Title)) {
			p.report(i, vocab.Warning, "match-near", "may be a duplicate of %s, which has the same author and year and the title %q", p.name(g, i), g.print.Title)
			return
		}
	}
}

// similarTitles reports whether two folded titles differ by a subtitle or a few letters.
func similarTitles(a, b string) bool {
	limit := min(1+len(a)/10, 8)
	return strings.HasPrefix(a, b+" ") || strings.HasPrefix(b, a+" ") || text.Distance(a, b, limit) <= limit
}

// Resembles says why two stored theses may be one, or returns "".
func (p *Print) Resembles(other *Print) string {
	switch {
	case p.citation == 0 || other.citation == 0:
	case p.title == other.title && p.sameAuthor(other):
		return "the same title and author"
	case p.Year == other.Year && p.sameAuthor(other) && similarTitles(text.Fold(p.Title), text.Fold(other.Title)):
		return "the same author and year, and nearly the same title"
	}
	return ""
}
