package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

type mergeRequest struct{ From, Into string }

var mergeCall = newCall("merge", func(ctx context.Context, site folder.Site, r mergeRequest) (string, error) {
	return r.From + " is merged into " + r.Into + ", to which its URI now leads.", site.Catalog.Editor(catalog.LocalActor).Merge(ctx, r.From, r.Into)
})

func (p *program) mergeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "merge OLD... KEPT",
		Short: "Make one person, thesis, organisation or topic of several",
		Long: `Merge keeps the last resource that is named. The URIs of the others answer 301 to it,
and later imports leave the merge standing. Split or undo takes it back.`,
		Example: `  etdgraph merge P10000007 P10000002
  etdgraph merge topic/moss topic/mosses`,
		Args: arguments(2, -1),
		RunE: func(cmd *cobra.Command, names []string) error {
			last := len(names) - 1
			for _, name := range names[:last] {
				if err := say(cmd.Context(), p, mergeCall, mergeRequest{From: resourceID(name), Into: resourceID(names[last])}); err != nil {
					return err
				}
			}
			return nil
		},
	}
}

var splitCall = newCall("split", func(ctx context.Context, site folder.Site, ids []string) (string, error) {
	other, err := site.Catalog.Editor(catalog.LocalActor).Split(ctx, ids[0], ids[1:]...)
	return other + " is now a separate person.", err
})

func (p *program) splitCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "split PERSON [THESIS...]",
		Short: "Make two people of one",
		Long: `Split gives the named theses to another person: the one that they had before a merge,
or else a new one. With no theses it takes back a merge.`,
		Example: `  etdgraph split P10000002 D10000005 D10000009
  etdgraph split P10000007`,
		Args: arguments(1, -1),
		RunE: func(cmd *cobra.Command, names []string) error {
			for i, name := range names {
				names[i] = resourceID(name)
			}
			return say(cmd.Context(), p, splitCall, names)
		},
	}
}

var duplicatesCall = newCall("duplicates", func(ctx context.Context, site folder.Site, _ folder.None) ([]catalog.Duplicate, error) {
	return site.Catalog.Duplicates(ctx)
})

func (p *program) duplicatesCommand() *cobra.Command {
	label := func(s catalog.Suggested) string {
		if s.Theses == 0 {
			return shorten(s.Label, 80)
		}
		return fmt.Sprintf("%s (%s)", shorten(s.Label, 80), counted(s.Theses, "thesis", "theses"))
	}
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "duplicates",
		Short:   "Suggest what may need merging",
		Long:    "Duplicates lists pairs that may be one, and changes nothing. Each comes with the command that would merge it.",
		Example: "  etdgraph duplicates",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			duplicates, err := duplicatesCall.ask(cmd.Context(), p, false)
			if err != nil {
				return err
			}
			if asJSON {
				return writeJSON(p.stdout, append([]catalog.Duplicate{}, duplicates...))
			}
			for _, d := range duplicates {
				fmt.Fprintln(p.stdout, printable(fmt.Sprintf("%s and %s: %s", label(d.Other), label(d.Keep), d.Reason), false))
				fmt.Fprintf(p.stdout, "    etdgraph merge %s %s\n", d.Other.ID, d.Keep.ID)
			}
			p.notice("%s found.", counted(len(duplicates), "pair", "pairs"))
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")
	return cmd
}
