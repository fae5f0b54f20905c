// Command etdgraph publishes a library's thesis and dissertation metadata as linked data.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
	"example.org/etdgraph/cmd/etdgraph/internal/settings"
)

// Exit statuses.
const (
	exitDone    = 0
	exitRefused = 1
	exitFailed  = 2
)

// errRefused ends a command that did its work and has already reported the records that it refused.
var errRefused = errors.New("some records were refused")

// program is what every command shares.
type program struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	getenv         func(string) string
	data, database string
	// log is nil unless the command is serve, which has flags for it.
	log *slog.Logger
}

func main() {
	paceCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal stops the work in good order, and a second ends the process.
	context.AfterFunc(ctx, stop)
	p := &program{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, getenv: os.Getenv}
	os.Exit(p.run(ctx, os.Args[1:]))
}

func (p *program) run(ctx context.Context, args []string) int {
	root := p.rootCommand()
	root.SetArgs(args)
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return exitDone
	case errors.Is(err, errRefused):
		return exitRefused
	case errors.Is(err, context.Canceled):
		p.notice("etdgraph: interrupted; the store is whole, and the same command finishes the job")
	default:
		fmt.Fprintln(p.stderr, "etdgraph:", printable(err.Error(), true))
	}
	return exitFailed
}

func (p *program) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "etdgraph",
		Short: "Publish thesis and dissertation metadata as linked data",
		Long: `etdgraph reads a library's thesis metadata, checks it, gives each thesis and person
a URI for life, and serves them as Turtle, JSON-LD or HTML.

Every flag is also a variable (--base-url is ETDGRAPH_BASE_URL) and a key in the config file.
Exit status: 0 done; 1 done, but some records were refused; 2 could not run.`,
		Example:           "  etdgraph serve theses.csv",
		Version:           version(),
		SilenceUsage:      true,
		SilenceErrors:     true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return settings.Apply(cmd, p.getenv) },
	}
	root.SetIn(p.stdin)
	root.SetOut(p.stdout)
	root.SetErr(p.stderr)
	root.SetVersionTemplate("etdgraph {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.PersistentFlags().StringVar(&p.data, "data", "./etdgraph-data", "the `folder` that holds the store")
	root.PersistentFlags().StringVar(&p.database, "database", "", "the `URL` of a PostgreSQL database that holds the store for several nodes")
	root.PersistentFlags().String("config", "", "a TOML `file` of settings (default ./"+settings.DefaultFile+", if it exists)")
	p.addCommands(root)
	return root
}

// usageError adds a call that works to an error in the arguments.
func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nFor example:\n%s\nSee %s --help", err, cmd.Example, cmd.CommandPath())
}

// withFolder opens the data folder, or finds its server, for the length of use.
func (p *program) withFolder(ctx context.Context, mustExist bool, use func(*folder.Folder) error) error {
	f, err := folder.Open(ctx, p.data, folder.Options{
		Options: catalog.Options{MustExist: mustExist, Database: p.database, Logger: cmp.Or(p.log, slog.New(slog.NewTextHandler(p.stderr, nil)))},
		Version: version(),
		Waiting: func() { p.notice("Waiting for another etdgraph command to finish with %s", p.data) },
	})
	if errors.Is(err, catalog.ErrNoStore) {
		return fmt.Errorf("%w; import a file first, or name the store's folder with --data", err)
	}
	if err != nil {
		return err
	}
	err = use(f)
	if closeErr := f.Close(); closeErr != nil {
		return fmt.Errorf("close the store: %w", closeErr)
	}
	return err
}

// withFolderOrNone is for work that changes nothing. Where there is no store, it uses an empty one and throws that away.
func (p *program) withFolderOrNone(ctx context.Context, use func(*folder.Folder) error) error {
	err := p.withFolder(ctx, true, use)
	if !errors.Is(err, catalog.ErrNoStore) {
		return err
	}
	scratch := *p
	if scratch.data, err = os.MkdirTemp("", "etdgraph-*"); err != nil {
		return fmt.Errorf("%w; set TMPDIR to a folder with room", err)
	}
	return errors.Join(scratch.withFolder(ctx, false, use), os.RemoveAll(scratch.data))
}

// withFolderToImport makes a store if there is none, unless the run is dry.
func (p *program) withFolderToImport(ctx context.Context, dryRun bool, use func(*folder.Folder) error) error {
	if dryRun {
		return p.withFolderOrNone(ctx, use)
	}
	return p.withFolder(ctx, false, use)
}
