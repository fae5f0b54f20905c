package main

import (
	"context"
	"crypto/md5"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
	"example.org/etdgraph/vocab"
)

var checksumsCall = newCall("checksums", func(_ context.Context, site folder.Site, id string) (checksums []string, err error) {
	doc, err := site.Catalog.Staff().Document(id, catalog.Page{})
	for _, v := range doc.Record.Values[vocab.Checksum] {
		checksums = append(checksums, v.Text)
	}
	return checksums, err
})

func (p *program) verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "verify ID FILE",
		Short:   "Check a file against a thesis's stored checksum",
		Long:    "Verify exits with 0 if the file has one of the thesis's checksums, and with 1 if it has not.",
		Example: "  etdgraph verify D10000001 thesis.pdf",
		Args:    arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			id, path := resourceID(args[0]), args[1]
			found, err := checksumsOf(path)
			if err != nil {
				return err
			}
			stored, err := checksumsCall.ask(cmd.Context(), p, id)
			if err != nil {
				return err
			}
			if len(stored) == 0 {
				return fmt.Errorf("%s has no checksum; to give it this file's, import %s in the column checksum", id, found[0])
			}
			if i := slices.IndexFunc(found, func(sum string) bool { return slices.Contains(stored, sum) }); i >= 0 {
				fmt.Fprintln(p.stdout, printable(fmt.Sprintf("%s matches %s: %s", path, id, found[i]), false))
				return nil
			}
			fmt.Fprintln(p.stdout, printable(fmt.Sprintf("%s does not match %s", path, id), false))
			fmt.Fprintf(p.stdout, "  stored: %s\n  found:  %s\n", strings.Join(stored, " "), strings.Join(found, " "))
			return errRefused
		},
	}
}

// checksumsOf returns a file's digests in the forms that records hold, the stronger first.
func checksumsOf(path string) ([]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	strong, weak := sha256.New(), md5.New()
	if _, err := io.Copy(io.MultiWriter(strong, weak), file); err != nil {
		return nil, err
	}
	return []string{fmt.Sprintf("sha256:%x", strong.Sum(nil)), fmt.Sprintf("md5:%x", weak.Sum(nil))}, nil
}
