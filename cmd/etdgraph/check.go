package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

func (p *program) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check",
		Short: "Compare the indexes with the journal",
		Long: `Check reads the whole journal and compares with it all that is derived from it.
It ends with status 1 if anything differs. Reads go on meanwhile, and writes wait.`,
		Example: "  etdgraph check",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			findings, err := checkCall.ask(cmd.Context(), p, false)
			if err != nil {
				return err
			}
			return p.showFindings(findings)
		},
	}
}

func (p *program) showFindings(findings []catalog.Finding) error {
	advice := ""
	for _, f := range findings {
		fmt.Fprintf(p.stdout, "%-13s %s\n", f.Part, printable(cmp.Or(f.Difference, "ok"), false))
		if f.Difference != "" && f.Part == "journal" {
			advice = "The journal is damaged: restore a backup. A node of a database can start again with an empty folder."
		} else if f.Difference != "" {
			advice = "The journal is sound, so nothing is lost: run etdgraph reindex."
		}
	}
	if advice == "" {
		return nil
	}
	p.notice("%s", advice)
	return errRefused
}

var checkCall = newCall("check", func(ctx context.Context, site folder.Site, _ folder.None) ([]catalog.Finding, error) {
	return site.Catalog.Check(ctx, cmp.Or(site.BaseURL, defaultBaseURL))
})
