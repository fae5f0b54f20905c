package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

func (p *program) migrateCommand() *cobra.Command {
	var to string
	cmd := &cobra.Command{
		Use:   "migrate --database URL",
		Short: "Move the store to PostgreSQL, or back to its folder",
		Long: `Migrate moves the store with every identifier and version. After a move to a database,
the folder is the first node's copy. A move back leaves the database as it is, so stop the other nodes first.`,
		Example: `  etdgraph migrate --database postgres://etdgraph@db.example.org/theses
  etdgraph migrate --database postgres://etdgraph@db.example.org/theses --to folder`,
		Args: arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if to != "database" && to != "folder" {
				return usageError(cmd, errors.New("--to must be database or folder"))
			}
			if p.database == "" {
				return usageError(cmd, errors.New("name the database with --database"))
			}
			return p.migrate(cmd.Context(), migration{Database: p.database, Back: to == "folder"})
		},
	}
	cmd.Flags().StringVar(&to, "to", "database", "`where` the store goes: database or folder")
	return cmd
}

func (p *program) migrate(ctx context.Context, m migration) error {
	done := "The store is now in %s alone. From now on, leave out --database.\n"
	if !m.Back {
		done = "The store is now in the database, and %s is this node's copy. From now on, always give --database.\n"
		p.database = "" // the folder is not a node yet
	}
	_, err := migrateCall.ask(ctx, p, m)
	if err == nil {
		fmt.Fprintf(p.stdout, done, p.data)
	}
	return err
}

type migration struct {
	Database string
	Back     bool
}

var migrateCall = newCall("migrate", func(ctx context.Context, site folder.Site, m migration) (folder.None, error) {
	if m.Back {
		return false, site.Catalog.MoveToFolder(ctx)
	}
	return false, site.Catalog.MoveToDatabase(ctx, m.Database)
})
