package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
)

func (p *program) restoreCommand() *cobra.Command {
	var opts catalog.RestoreOptions
	cmd := &cobra.Command{
		Use:   "restore FILE|-",
		Short: "Make a store from a backup",
		Long: `Restore verifies a backup and builds its store aside, and only then puts it in the folder.
A server on that folder must be stopped first; one on another folder can go on running.`,
		Example: `  etdgraph restore theses.tar.gz --data restored
  etdgraph restore theses.tar.gz --dry-run`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return p.restore(cmd.Context(), args[0], opts) },
	}
	cmd.Flags().BoolVar(&opts.Replace, "force", false, "replace the store that the folder has, and lose what was written since the backup")
	cmd.Flags().BoolVar(&opts.DryRun, "dry-run", false, "only verify the backup, in a temporary folder")
	return cmd
}

func (p *program) restore(ctx context.Context, path string, opts catalog.RestoreOptions) error {
	if p.database != "" && !opts.DryRun {
		return errors.New("restore makes a store in a folder; run it without --database, then migrate that folder to an empty database")
	}
	from, name := p.stdin, "standard input"
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // it was only read
		from, name = file, path
	}
	restored, err := catalog.Restore(ctx, p.data, from, opts)
	switch {
	case errors.Is(err, catalog.ErrBusy):
		return fmt.Errorf("a server or another command is using %s; stop it and run this again, or restore to another folder with --data and then serve that", p.data)
	case errors.Is(err, catalog.ErrConflict):
		return fmt.Errorf("%w; name another folder with --data, or replace it with --force", err)
	case err != nil:
		return fmt.Errorf("restore %s: %w", name, err)
	}
	content := counted(restored.Theses, "public thesis", "public theses")
	if !restored.Changed.IsZero() {
		content += ", last changed " + restored.Changed.Format(time.RFC3339)
	}
	if opts.DryRun {
		fmt.Fprintf(p.stdout, "The backup is sound: %s\n", content)
	} else {
		fmt.Fprintf(p.stdout, "Restored to %s: %s\n", p.data, content)
	}
	return nil
}
