package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/vocab"
)

var authorityTasks = []folder.Handler{authorityLoadTask, authorityListCall}

func (p *program) authorityCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "authority",
		Short:   "Load controlled lists of organisations, subjects and names",
		Example: "  etdgraph authority load departments.csv",
		RunE: func(cmd *cobra.Command, _ []string) error {
			return usageError(cmd, errors.New("say what to do: load, list or remove"))
		},
	}
	cmd.AddCommand(p.authorityLoadCommand(), p.authorityListCommand(), p.authorityRemoveCommand())
	return cmd
}

type authorityFlags struct {
	readFlags
	list, name string
}

func (p *program) authorityLoadCommand() *cobra.Command {
	var flags authorityFlags
	cmd := &cobra.Command{
		Use:   "load FILE|-...",
		Short: "Load a controlled list: a table, SKOS or MADS",
		Long: `Load reads institutions, colleges and departments from a table, or subject and name
headings from SKOS or MADS, plain or gzipped. Values that match a term get its label and
link, in stored theses and in later imports. Loading a file of the same name again replaces
its terms. A file with a fault changes nothing.`,
		Example: `  etdgraph authority load departments.csv
  etdgraph authority load subjects.skosrdf.nt.gz`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 || len(paths) > 1 && flags.name != "" {
				return usageError(cmd, errors.New("name a file to load, and only one with --name"))
			}
			for _, path := range paths {
				if err := p.loadAuthority(cmd.Context(), path, flags); err != nil {
					return err
				}
			}
			return nil
		},
	}
	f := cmd.Flags()
	f.StringVar(&flags.list, "list", "", "the `list` to load: institution, college, department, degree, topic or contributor (default: as the file shows)")
	f.StringVar(&flags.name, "name", "", "the `name` to keep the terms under (default: the file's)")
	flags.register(f, new(catalog.Limits), "list")
	return cmd
}

func (p *program) loadAuthority(ctx context.Context, path string, flags authorityFlags) error {
	opts, err := flags.options()
	if err != nil {
		return err
	}
	opts.Stdin, opts.Notice = p.stdin, func(notice vocab.Problem) { p.notice("%s", notice) }
	if path == "-" && flags.name == "" {
		return errors.New("give standard input a name with --name, by which its terms can be replaced or removed")
	}
	file, err := crosswalk.OpenTerms(path, vocab.Key(flags.list), opts)
	if err != nil {
		return err
	}
	name := cmp.Or(flags.name, filepath.Base(path))
	err = p.withFolder(ctx, false, func(f *folder.Folder) error {
		return authorityLoadTask.Do(ctx, f, name, file.Terms(ctx), func(report catalog.AuthorityReport) error {
			if report.Replaced {
				p.notice("These terms replace those that were loaded as %s; to keep two lists, give one another --name", name)
			}
			_, err := fmt.Fprintf(p.stdout, "Loaded %s: %s; %s to stored records\n",
				printable(name, false), describeTerms(report.Terms), counted(report.Updated, "change", "changes"))
			return err
		})
	})
	return cmp.Or(file.Close(), err)
}

// describeTerms gives counts by list: "2 colleges, 1 institution".
func describeTerms(counts map[vocab.Key]int) string {
	var parts []string
	for _, list := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, counted(counts[list], string(list), string(list)+"s"))
	}
	return strings.Join(parts, ", ")
}

var authorityLoadTask = folder.Task[string, vocab.Term, catalog.AuthorityReport]{
	Name: "authority load",
	Run: func(ctx context.Context, site folder.Site, name string, terms iter.Seq2[vocab.Term, error], emit func(catalog.AuthorityReport) error) error {
		report, err := site.Catalog.LoadAuthority(ctx, name, terms)
		if err != nil {
			return err
		}
		return emit(report)
	},
}
