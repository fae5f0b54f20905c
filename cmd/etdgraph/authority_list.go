package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

func (p *program) authorityListCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "Show the lists that are loaded",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			lists, err := authorityListCall.ask(cmd.Context(), p, false)
			for _, a := range lists {
				fmt.Fprintf(p.stdout, "%s: %s\n", printable(a.Name, false), describeTerms(a.Terms))
			}
			return err
		},
	}
}

func (p *program) authorityRemoveCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "remove NAME",
		Short:   "Stop using a list; theses keep the labels and links that it gave them",
		Example: "  etdgraph authority remove departments.csv",
		RunE: func(cmd *cobra.Command, names []string) error {
			if len(names) != 1 {
				return usageError(cmd, errors.New("name one list, as authority list shows it"))
			}
			return p.withFolder(cmd.Context(), true, func(f *folder.Folder) error {
				return authorityLoadTask.Do(cmd.Context(), f, names[0], nil, func(report catalog.AuthorityReport) error {
					if !report.Replaced {
						return fmt.Errorf("no list is loaded as %q; see etdgraph authority list", names[0])
					}
					_, err := fmt.Fprintln(p.stdout, "Removed", printable(names[0], false))
					return err
				})
			})
		},
	}
}

var authorityListCall = newCall("authority list", func(_ context.Context, site folder.Site, _ folder.None) ([]catalog.Authority, error) {
	return site.Catalog.Authorities(), nil
})
