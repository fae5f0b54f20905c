package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"example.org/etdgraph/cmd/etdgraph/internal/folder"
	"example.org/etdgraph/vocab"
)

func (p *program) curationCommands() []*cobra.Command {
	return []*cobra.Command{
		p.withdrawCommand(), p.reinstateCommand(), p.purgeCommand(), p.mergeCommand(), p.splitCommand(), p.duplicatesCommand(),
		p.historyCommand(), p.revertCommand(), p.undoCommand(), p.dueCommand(), p.verifyCommand(),
	}
}

var curationTasks = []folder.Handler{
	withdrawCall, reinstateCall, purgeCall, mergeCall, splitCall, duplicatesCall, historyCall, runsCall, revertCall, undoCall, dueCall, checksumsCall,
}

// resourceID returns the ID that an identifier in any letter case, or a URI, stands for.
func resourceID(name string) string {
	if _, rest, isURI := strings.Cut(name, "/id/"); isURI && vocab.KindOf(name) == 0 {
		name = rest
	}
	if upper := strings.ToUpper(name); vocab.KindOf(upper) != 0 {
		return upper
	}
	return name
}

// listing is the --json flag of a command that prints a list.
type listing[T any] struct {
	asJSON bool
	// none is said of an empty list, on standard error.
	none    string
	heading []string
	cells   func(T) []string
}

func (l *listing[T]) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&l.asJSON, "json", false, "print the list as JSON")
}

func (l *listing[T]) print(p *program, items []T) error {
	if l.asJSON {
		return writeJSON(p.stdout, append([]T{}, items...))
	}
	if len(items) == 0 {
		p.notice("%s", l.none)
		return nil
	}
	table := tabwriter.NewWriter(p.stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, strings.Join(l.heading, "\t"))
	for _, item := range items {
		cells := l.cells(item)
		for i := range cells {
			cells[i] = printable(cells[i], false)
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	return table.Flush()
}

// shorten cuts a text to a number of characters.
func shorten(text string, length int) string {
	if runes := []rune(text); len(runes) > length {
		return string(runes[:length-1]) + "…"
	}
	return text
}
