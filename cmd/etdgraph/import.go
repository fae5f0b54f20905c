package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/vocab"
)

func (p *program) importCommand() *cobra.Command {
	var flags importFlags
	var asJSON, noIndex bool
	cmd := &cobra.Command{
		Use:   "import FILE|DIR|-...",
		Short: "Check records and store them",
		Long: `Import reads files, folders and archives, telling each format by its content. A record
that is stored already is updated and keeps its URI. A bad row is refused and the others
go in; a file that cannot be read changes nothing.`,
		Example: `  etdgraph import theses.xlsx --dry-run
  etdgraph import export/ --set 'institution=Example University' --rejects refused.csv`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return usageError(cmd, errors.New("name a file or folder to import"))
			}
			return p.withImport(paths, &flags, func(job *importJob) error {
				job.noIndex = noIndex
				return p.withFolderToImport(cmd.Context(), flags.DryRun, func(f *folder.Folder) error {
					return job.run(cmd.Context(), f, asJSON)
				})
			})
		},
	}
	flags.register(cmd.Flags())
	cmd.Flags().BoolVar(&flags.DryRun, "dry-run", false, "show what would change, and store nothing")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the report as one JSON object")
	cmd.Flags().BoolVar(&noIndex, "no-index", false, "return once the records are stored, and leave the search index to the server")
	return cmd
}

type importRequest struct {
	catalog.ImportOptions
	// NoIndex leaves the search index to the next server or import.
	NoIndex bool
}

// importStep is progress, or at last the report.
type importStep struct {
	Progress catalog.Progress
	// Indexing means that the progress is that of the search index.
	Indexing bool
	Report   catalog.Report
	Finished bool
}

var importTask = folder.Task[importRequest, vocab.Entry, importStep]{
	Name: "import",
	Run: func(ctx context.Context, site folder.Site, request importRequest, entries iter.Seq2[vocab.Entry, error], emit func(importStep) error) error {
		defer inBulk()()
		opts := request.ImportOptions
		opts.BaseURL = cmp.Or(site.BaseURL, defaultBaseURL)
		opts.Actor = catalog.LocalActor
		opts.Progress = func(p catalog.Progress) { _ = emit(importStep{Progress: p}) } // a command that hangs up cancels ctx
		report, err := site.Catalog.Import(ctx, entries, opts)
		if err != nil {
			return err
		}
		if !opts.DryRun && !request.NoIndex {
			if err := site.Catalog.Index(ctx, func(p catalog.Progress) { _ = emit(importStep{Progress: p, Indexing: true}) }); err != nil {
				return fmt.Errorf("the records are stored, but cannot be searched yet: %w", err)
			}
		}
		return emit(importStep{Report: report, Finished: true})
	},
}

// importJob is files that are open and ready to be imported.
type importJob struct {
	*program
	input   *crosswalk.Input
	opts    catalog.ImportOptions
	rejects string
	noIndex bool
	bar     *progress
	notices []vocab.Problem
}

// withImport opens the files before anything touches the store, so that a wrong
// name creates nothing, and a pipe from another command is drained while that has the store.
func (p *program) withImport(paths []string, flags *importFlags, use func(*importJob) error) error {
	read, opts, err := flags.options()
	if err != nil {
		return err
	}
	if opts.Profile, err = p.profile(flags.profile); err != nil {
		return err
	}
	if target, err := os.Stat(flags.rejects); err == nil && slices.ContainsFunc(paths, func(path string) bool {
		source, err := os.Stat(path)
		return err == nil && os.SameFile(source, target)
	}) {
		return fmt.Errorf("--rejects would overwrite %s, which is being imported; name another file", flags.rejects)
	}
	job := &importJob{program: p, opts: opts, rejects: flags.rejects, bar: p.newProgress()}
	read.Stdin = p.stdin
	read.Notice = func(notice vocab.Problem) { job.notices = append(job.notices, notice) }
	read.Progress = func(done, total int64) { job.bar.show("Reading", done, total) }
	if job.input, err = crosswalk.Open(paths, read); err != nil {
		return err
	}
	err = use(job)
	return cmp.Or(job.input.Close(), err)
}

func (job *importJob) run(ctx context.Context, f *folder.Folder, asJSON bool) error {
	var report catalog.Report
	store := func() error {
		err := importTask.Do(ctx, f, importRequest{job.opts, job.noIndex}, job.input.Entries(ctx), func(step importStep) error {
			if step.Finished {
				report = step.Report
			}
			phase := "Storing"
			if step.Indexing {
				phase = "Indexing"
			}
			job.bar.show(phase, int64(step.Progress.Done), int64(step.Progress.Total))
			return nil
		})
		report.Problems = append(append([]vocab.Problem{}, job.notices...), report.Problems...)
		return err
	}
	var err error
	if job.rejects == "" {
		err = store()
	} else {
		// The file is opened first, so that a bad path is found while nothing has changed.
		err = job.writeOutput(job.rejects, 0o666, func(w io.Writer) error {
			if err := store(); err != nil {
				return err
			}
			return job.input.WriteRejects(ctx, w, report.Problems)
		})
	}
	job.bar.clear()
	if err != nil {
		return err
	}

	if asJSON {
		err = writeJSON(job.stdout, report)
	} else {
		job.printReport(report)
	}
	if err == nil && report.Rejected > 0 {
		return errRefused
	}
	return err
}
