package match

import (
	"fmt"
	"slices"
	"strings"

	"example.org/etdgraph/vocab"
)

// Row is one incoming record.
type Row struct {
	Print Print
	File  string
	Row   int
	// Refused marks a row that is not to be stored. It is matched, so that it
	// can be checked as it would stand, but combined with no other.
	Refused bool
}

// Store is the theses that rows are matched against.
type Store interface {
	// Print returns the print of a stored thesis, or nil.
	Print(id string) *Print
	// Holders returns up to limit of the prints that are filed under a hash.
	Holders(hash uint64, limit int) []*Print
}

// Group is the rows of a run that describe one thesis.
type Group struct {
	// Rows are places in the run, in order.
	Rows []int
	// ID is the stored or given identifier, or "" if one is to be minted.
	ID string
	// Stored reports whether the thesis is in the store already.
	Stored bool
}

// group is a Group while rows are being placed.
type group struct {
	Group
	print   Print
	claimed bool // whether a row names it by its D- identifier
	whole   bool // whether print is that of a row with a title and an author
	number  uint32
	// These are the stored print's.
	retired    bool
	mergedInto string
}

// Plan is the outcome of matching a run.
type Plan struct {
	// Groups are in the order of their first rows. A row that is in none was refused for its identity.
	Groups []Group
	// Problems holds what was found, by place in the run.
	Problems map[int][]vocab.Problem
}

type planner struct {
	groups   []*group
	problems map[int][]vocab.Problem

	rows   []Row
	store  Store
	remint bool
	byID   map[string]*group
	index  Index // of groups, by the hashes that the run's rows bring
}

// NewPlan groups rows by the thesis that they describe. With remint, a row whose
// identifier belongs to a plainly different thesis is treated as having none.
//
// Rows with better evidence are placed first, whatever their order in the run.
// That way a vague row meets the same candidates in a first import as in a second.
func NewPlan(rows []Row, store Store, remint bool) Plan {
	dropShared(rows)
	p := &planner{rows: rows, store: store, remint: remint, byID: map[string]*group{}}
	p.problems = map[int][]vocab.Problem{}
	var passes [6][]int
	for i := range rows {
		pass := p.evidence(&rows[i])
		passes[pass] = append(passes[pass], i)
	}
	for _, i := range slices.Concat(passes[:]...) {
		p.place(i)
	}
	return p.plan()
}

// plan returns the outcome, which keeps none of the prints in memory.
func (p *planner) plan() Plan {
	groups, rows := make([]Group, 0, min(len(p.groups), len(p.rows))), make([]int, 0, len(p.rows))
	for _, g := range p.groups {
		if len(g.Rows) > 0 {
			slices.Sort(g.Rows)
			rows = append(rows, g.Rows...)
			groups = append(groups, Group{Rows: slices.Clip(rows[len(rows)-len(g.Rows):]), ID: strings.Clone(g.ID), Stored: g.Stored})
		}
	}
	slices.SortFunc(groups, func(a, b Group) int { return a.Rows[0] - b.Rows[0] })
	return Plan{Groups: groups, Problems: p.problems}
}

// evidence ranks a row, best first.
func (p *planner) evidence(row *Row) int {
	switch {
	case row.Refused:
		return 5
	case row.Print.ID != "" && p.store.Print(row.Print.ID) != nil:
		return 0
	case row.Print.ID != "":
		return 1
	case len(row.Print.keys) > 0:
		return 2
	case row.Print.Year != 0:
		return 3
	}
	return 4
}

func (p *planner) place(i int) {
	row := &p.rows[i]
	g, ok := p.find(i)
	switch {
	case !ok:
		return
	case row.Refused:
		alone := p.newGroup()
		alone.Rows = []int{i}
		if g != nil && g.Stored {
			alone.ID, alone.Stored = g.ID, true
		}
		return
	case g == nil:
		p.reportNear(i)
		g = p.newGroup()
		g.ID = row.Print.ID
	case row.Print.ID != "" && row.Print.ID != g.ID:
		p.report(i, vocab.Warning, "identifier-unused", "%s was not used, since the thesis already has the identifier %s", row.Print.ID, g.ID)
	}
	if row.Print.ID != "" {
		p.byID[row.Print.ID] = g
		g.claimed = g.claimed || g.ID == row.Print.ID
	}
	p.join(g, i)
}

func (p *planner) newGroup() *group {
	g := &group{number: uint32(len(p.groups))}
	p.groups = append(p.groups, g)
	return g
}

// storedGroup returns the group that stands for a stored thesis.
func (p *planner) storedGroup(stored *Print) *group {
	g := p.byID[stored.ID]
	if g == nil {
		g = p.newGroup()
		g.ID, g.Stored, g.print = stored.ID, true, *stored
		g.retired, g.mergedInto = stored.Retired, stored.MergedInto
		g.print.keys = slices.Clip(stored.keys)
		p.byID[g.ID] = g
	}
	return g
}

// join adds a row to a group, which from then on is found by that row's identifiers too.
func (p *planner) join(g *group, i int) {
	row := &p.rows[i].Print
	g.Rows = append(g.Rows, i)
	var before, after [16]uint64
	known := g.print.Hashes(before[:0])
	// Later rows are compared with the first whole row, and not with what is
	// stored, so that they fare the same in a first import as in a second.
	if !g.whole && (row.citation != 0 || g.print.citation == 0) {
		g.whole = row.citation != 0
		keys := g.print.keys
		g.print = *row
		g.print.keys = keys
	}
	for _, k := range row.keys {
		g.print.addKey(k)
	}
	for _, hash := range g.print.Hashes(after[:0]) {
		if !slices.Contains(known, hash) {
			p.index.Add(hash, g.number)
		}
	}
}

// holders returns up to limit of the stored theses, and as many of the run's, that are filed under a hash.
func (p *planner) holders(hash uint64, limit int) []*group {
	var groups []*group
	for _, stored := range p.store.Holders(hash, limit) {
		groups = append(groups, p.storedGroup(stored))
	}
	numbers := p.index.Holders(hash)
	for _, number := range numbers[:min(limit, len(numbers))] {
		groups = append(groups, p.groups[number])
	}
	return groups
}

func (p *planner) report(i int, severity vocab.Severity, rule, format string, args ...any) {
	problem := vocab.Problem{Severity: severity, Rule: rule, Message: fmt.Sprintf(format, args...)}
	if strings.HasPrefix(rule, "identifier-") {
		problem.Field = vocab.Identifier
	}
	p.problems[i] = append(p.problems[i], problem)
}

// name says which thesis a group is, for a message about row i.
func (p *planner) name(g *group, i int) string {
	if g.Stored {
		return g.ID
	}
	first := p.rows[g.Rows[0]]
	if first.File == p.rows[i].File {
		return fmt.Sprintf("row %d", first.Row)
	}
	return fmt.Sprintf("row %d of %s", first.Row, first.File)
}
