package main

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

// pastVersion is one version of a resource, with what it changed.
type pastVersion struct {
	Version int                  `json:"version"`
	Time    time.Time            `json:"time"`
	Run     uint64               `json:"run"`
	Action  catalog.Action       `json:"action"`
	Actor   string               `json:"actor"`
	Subject string               `json:"subject"`
	Removal string               `json:"removal,omitempty"`
	Changes []catalog.Difference `json:"changes,omitempty"`
}

var historyCall = newCall("history", func(_ context.Context, site folder.Site, id string) (versions []pastVersion, err error) {
	history, err := site.Catalog.Staff().History(id)
	var earlier catalog.Revision
	for _, r := range history {
		versions = append(versions, pastVersion{
			Version: r.Number, Time: r.Time, Run: r.Run.Number, Action: r.Run.Action, Actor: r.Run.Actor, Subject: r.Run.Subject,
			Removal: r.Removal, Changes: r.Differences(earlier),
		})
		earlier = r
	}
	return versions, err
})

var runsCall = newCall("runs", func(_ context.Context, site folder.Site, _ folder.None) ([]catalog.Run, error) {
	return site.Catalog.Runs(), nil
})

func (p *program) historyCommand() *cobra.Command {
	list := listing[catalog.Run]{
		none: "Nothing has been stored yet.", heading: []string{"RUN", "TIME (UTC)", "ACTION", "BY", "VERSIONS", "SUBJECT"},
		cells: func(r catalog.Run) []string {
			return []string{strconv.FormatUint(r.Number, 10), r.Time.Format(time.DateTime), string(r.Action), r.Actor, strconv.Itoa(r.Revisions), r.Subject}
		},
	}
	cmd := &cobra.Command{
		Use:   "history [ID]",
		Short: "List the imports and edits, or the versions of one resource",
		Long: `History lists every run, with the number that undo takes. With an identifier it lists
that resource's versions and what each changed, withheld values included.`,
		Example: `  etdgraph history
  etdgraph history D10000001`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				runs, err := runsCall.ask(cmd.Context(), p, false)
				if err != nil {
					return err
				}
				return list.print(p, runs)
			}
			versions, err := historyCall.ask(cmd.Context(), p, resourceID(args[0]))
			if err != nil {
				return err
			}
			if list.asJSON {
				return writeJSON(p.stdout, versions)
			}
			p.printVersions(versions)
			return nil
		},
	}
	list.register(cmd)
	return cmd
}

func (p *program) printVersions(versions []pastVersion) {
	line := func(format string, args ...any) {
		fmt.Fprintln(p.stdout, printable(fmt.Sprintf(format, args...), false))
	}
	for i, v := range versions {
		if i > 0 {
			line("")
		}
		line("Version %d, %s UTC, run %d by %s: %s %s", v.Version, v.Time.Format(time.DateTime), v.Run, cmp.Or(v.Actor, "etdgraph"), v.Action, v.Subject)
		if v.Removal != "" {
			line("  out of the collection: %s", v.Removal)
		}
		for _, d := range v.Changes {
			for _, value := range d.Removed {
				line("  - %s: %s", d.Label, value)
			}
			for _, value := range d.Added {
				line("  + %s: %s", d.Label, value)
			}
		}
	}
}
