package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

type withdrawRequest struct {
	ID string
	catalog.Withdrawal
}

var withdrawCall = newCall("withdraw", func(ctx context.Context, site folder.Site, r withdrawRequest) (string, error) {
	return r.ID + " is withdrawn, and its URI gives a tombstone.", site.Catalog.Editor(catalog.LocalActor).Withdraw(ctx, r.ID, r.Withdrawal)
})

func (p *program) withdrawCommand() *cobra.Command {
	var w catalog.Withdrawal
	cmd := &cobra.Command{
		Use:   "withdraw ID...",
		Short: "Take theses down, and leave a tombstone",
		Long: `Withdraw takes a thesis out of the collection. Its URI answers 410 with the title,
the date, the reason and any successor. Later imports leave it withdrawn.`,
		Example: `  etdgraph withdraw D10000001 --reason "At the author's request."`,
		Args:    arguments(1, -1),
		RunE: func(cmd *cobra.Command, names []string) error {
			if id := resourceID(w.Successor); strings.HasPrefix(id, "D") && !strings.Contains(w.Successor, "/") {
				w.Successor = id
			}
			for _, name := range names {
				if err := say(cmd.Context(), p, withdrawCall, withdrawRequest{resourceID(name), w}); err != nil {
					return err
				}
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&w.Reason, "reason", "", "the `text` that the tombstone gives the public")
	cmd.Flags().StringVar(&w.Successor, "successor", "", "the `identifier` or web address of what takes its place")
	return cmd
}

var reinstateCall = newCall("reinstate", func(ctx context.Context, site folder.Site, id string) (string, error) {
	return id + " is back in the collection.", site.Catalog.Editor(catalog.LocalActor).Reinstate(ctx, id)
})

func (p *program) reinstateCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "reinstate ID...",
		Short:   "Bring withdrawn theses back",
		Example: "  etdgraph reinstate D10000001",
		Args:    arguments(1, -1),
		RunE: func(cmd *cobra.Command, names []string) error {
			for _, name := range names {
				if err := say(cmd.Context(), p, reinstateCall, resourceID(name)); err != nil {
					return err
				}
			}
			return nil
		},
	}
}

var purgeCall = newCall("purge", func(ctx context.Context, site folder.Site, id string) (string, error) {
	erased, err := site.Catalog.Editor(catalog.LocalActor).Purge(ctx, id)
	return "Erased " + strings.Join(erased, ", ") + ". Earlier backups and exports still hold what was there.", err
})

func (p *program) purgeCommand() *cobra.Command {
	var sure bool
	cmd := &cobra.Command{
		Use:   "purge ID",
		Short: "Erase a thesis and its history for good",
		Long: `Purge is for legal requests. It erases every version of a thesis, and the people whom
no other thesis names. Their URIs answer 410, and imports do not bring the thesis back.
It cannot be undone; on a terminal it asks first.`,
		Example: "  etdgraph purge D10000001",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			id := resourceID(args[0])
			if file, ok := p.stdin.(*os.File); ok && !sure && term.IsTerminal(int(file.Fd())) {
				fmt.Fprintf(p.stderr, "This cannot be undone. Type %s to erase it: ", printable(id, false))
				if typed, _ := bufio.NewReader(file).ReadString('\n'); resourceID(strings.TrimSpace(typed)) != id {
					return errors.New("nothing was erased")
				}
			}
			return say(cmd.Context(), p, purgeCall, id)
		},
	}
	cmd.Flags().BoolVar(&sure, "yes", false, "do not ask first")
	return cmd
}
