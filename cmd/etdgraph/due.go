package main

import (
	"context"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

var dueCall = newCall("due", func(ctx context.Context, site folder.Site, until time.Time) ([]catalog.Due, error) {
	return site.Catalog.Due(ctx, until)
})

func (p *program) dueCommand() *cobra.Command {
	var days uint16
	list := listing[catalog.Due]{
		none: "Nothing is due.", heading: []string{"DATE", "WHAT", "THESIS", "TITLE", "PROXY", "AUTHOR'S ADDRESS"},
		cells: func(d catalog.Due) []string {
			return []string{d.Date, d.Field.Label(), d.ID, shorten(d.Title, 40), strings.Trim(d.ProxyName+"; "+d.ProxyAddress, "; "), d.CreatorAddress}
		},
	}
	cmd := &cobra.Command{
		Use:   "due",
		Short: "List the notify dates that have come, and whom to contact",
		Long: `Due lists the notify dates that have come or are near, and the embargoes that end soon.
A notify date stays on the list until it is changed or cleared.`,
		Example: "  etdgraph due --within 90",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			due, err := dueCall.ask(cmd.Context(), p, time.Now().AddDate(0, 0, int(days)))
			if err != nil {
				return err
			}
			return list.print(p, due)
		},
	}
	cmd.Flags().Uint16Var(&days, "within", 30, "how many `days` to look ahead")
	list.register(cmd)
	return cmd
}
