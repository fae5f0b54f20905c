package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"iter"
	"os"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

func (p *program) backupCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "backup FILE|-",
		Short: "Write the whole store to one file",
		Long: `Backup writes every version of every record, the settings, tokens, loaded lists and
your own profiles to one checksummed file. A server can go on serving and taking writes.
The file holds all that is withheld from the public, so only you can read it.`,
		Example: `  etdgraph backup theses.tar.gz
  etdgraph backup - | gpg --encrypt --recipient archive@example.org > theses.tar.gz.gpg`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if out, ok := p.stdout.(*os.File); ok && args[0] == "-" && term.IsTerminal(int(out.Fd())) {
				return errors.New("a backup is not text; name a file, or pipe it to another program")
			}
			return p.withFolder(cmd.Context(), true, func(f *folder.Folder) error { return p.backup(cmd.Context(), f, args[0]) })
		},
	}
}

func (p *program) backup(ctx context.Context, f *folder.Folder, path string) error {
	size := 0
	err := p.writeOutput(path, 0o600, func(out io.Writer) error {
		return backupTask.Do(ctx, f, false, nil, func(piece []byte) error {
			size += len(piece)
			_, err := out.Write(piece)
			return err
		})
	})
	if err == nil && path != "-" {
		p.notice("Backed up %s to %s (%s)", p.data, path, humanize.IBytes(uint64(size)))
	}
	return err
}

var backupTask = folder.Task[folder.None, folder.None, []byte]{
	Name: "backup",
	Run: func(ctx context.Context, site folder.Site, _ folder.None, _ iter.Seq2[folder.None, error], emit func([]byte) error) error {
		out := bufio.NewWriterSize(pieces(emit), 256<<10)
		if err := site.Catalog.Backup(ctx, out); err != nil {
			return err
		}
		return out.Flush()
	},
}

// pieces is a writer that hands on each write.
type pieces func([]byte) error

func (emit pieces) Write(piece []byte) (int, error) { return len(piece), emit(piece) }
