package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

type revertRequest struct {
	ID      string
	Version int
}

var revertCall = newCall("revert", func(ctx context.Context, site folder.Site, r revertRequest) (string, error) {
	saved, err := site.Catalog.Editor(catalog.LocalActor).Revert(ctx, r.ID, r.Version)
	if !saved.Changed {
		return fmt.Sprintf("%s is the same as its version %d already.", r.ID, r.Version), err
	}
	return fmt.Sprintf("%s is as it was in version %d.", r.ID, r.Version), err
})

func (p *program) revertCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "revert ID VERSION",
		Short:   "Restore an earlier version, as a new one",
		Example: "  etdgraph revert D10000001 2",
		Args:    arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			version, err := strconv.Atoi(args[1])
			if err != nil {
				return usageError(cmd, fmt.Errorf("%q is not a version's number; etdgraph history %s lists them", args[1], args[0]))
			}
			return say(cmd.Context(), p, revertCall, revertRequest{ID: resourceID(args[0]), Version: version})
		},
	}
}

type undoRequest struct {
	// Run is 0 for the last import.
	Run   uint64
	Force bool
}

var undoCall = newCall("undo", func(ctx context.Context, site folder.Site, r undoRequest) (string, error) {
	for _, run := range slices.Backward(site.Catalog.Runs()) {
		if run.Number == r.Run || r.Run == 0 && run.Action == catalog.ActionImport {
			undone, err := site.Catalog.Editor(catalog.LocalActor).Undo(ctx, run.Number, r.Force)
			return fmt.Sprintf("Run %d (%s %s) is undone: %s restored, %d removed.",
				run.Number, run.Action, run.Subject, counted(undone.Restored, "thesis", "theses"), undone.Removed), err
		}
	}
	return "", errors.New("there is no such run to undo; etdgraph history lists them")
})

func (p *program) undoCommand() *cobra.Command {
	var request undoRequest
	cmd := &cobra.Command{
		Use:   "undo [RUN]",
		Short: "Take back a whole import or edit",
		Long: `Undo takes back a run that history lists, by default the last import, as a new run.
The theses that it changed are restored, and the URIs of those that it made answer 410.`,
		Example: `  etdgraph undo
  etdgraph undo 12`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if len(args) > 0 {
				if request.Run, err = strconv.ParseUint(args[0], 10, 64); err != nil || request.Run == 0 {
					return usageError(cmd, fmt.Errorf("%q is not a run's number; etdgraph history lists them", args[0]))
				}
			}
			return say(cmd.Context(), p, undoCall, request)
		},
	}
	cmd.Flags().BoolVar(&request.Force, "force", false, "go ahead even where a thesis has changed again since, and lose that change")
	return cmd
}
