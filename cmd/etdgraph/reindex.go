package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

func (p *program) reindexCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "reindex",
		Short:   "Build the indexes again from the journal",
		Long:    "Reindex throws away all that is derived from the journal and builds it again. No record changes.",
		Example: "  etdgraph reindex",
		Args:    arguments(0, 0),
		RunE:    func(cmd *cobra.Command, _ []string) error { return say(cmd.Context(), p, reindexCall, false) },
	}
}

var reindexCall = newCall("reindex", func(ctx context.Context, site folder.Site, _ folder.None) (string, error) {
	if err := site.Catalog.Reindex(ctx, cmp.Or(site.BaseURL, defaultBaseURL)); err != nil {
		return "", err
	}
	return "Indexed " + counted(site.Catalog.Public().Theses(catalog.Page{}).Total, "public thesis", "public theses"), nil
})
