package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/folder"
	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/shapes"
	"example.org/etdgraph/vocab"
)

const (
	mostFormRows = 10_000
	// mostChoices is the longest loaded list that is of use as a dropdown.
	mostChoices = 500
)

var templateTasks = []folder.Handler{templateCall}

func (p *program) templateCommand() *cobra.Command {
	var output, profileName string
	var rows int
	cmd := &cobra.Command{
		Use:   "template --output FILE.xlsx",
		Short: "Write a blank entry form for a profile",
		Long: `Template writes a workbook with a column for each element of a profile, dropdowns for its
lists, and a sheet of guidance. Each row has an identifier that no other form or import will
be given. Fill it in with any spreadsheet program, and import it.`,
		Example: "  etdgraph template --output form.xlsx --profile pratt --rows 50",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if output != "-" && !strings.EqualFold(filepath.Ext(output), ".xlsx") {
				return usageError(cmd, errors.New("name the workbook to write with --output, ending in .xlsx"))
			}
			if rows < 0 || rows > mostFormRows {
				return fmt.Errorf("--rows is from 0 to %d; rows beyond those get their identifiers on import", mostFormRows)
			}
			profile, err := p.profile(cmp.Or(profileName, "core"))
			if err != nil {
				return err
			}
			return p.writeForm(cmd.Context(), output, profile, rows)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `file` to write, or - for standard output")
	cmd.Flags().StringVar(&profileName, "profile", "core", "the profile: a `name` such as pratt, or a .ttl file")
	cmd.Flags().IntVar(&rows, "rows", 20, "how many identifiers to reserve")
	return cmd
}

func (p *program) writeForm(ctx context.Context, output string, profile *shapes.Profile, rows int) error {
	if hasEntries(ctx, output) {
		return fmt.Errorf("%s has been filled in; name another file, or remove that one first", output)
	}
	elements, err := formElements(profile)
	if err != nil {
		return err
	}
	var site formValues
	// The file is opened first, so that a bad path uses up no identifiers.
	err = p.writeOutput(output, 0o666, func(w io.Writer) error {
		err := p.withFolder(ctx, rows == 0, func(f *folder.Folder) (err error) {
			site, err = templateCall.on(ctx, f, rows)
			return err
		})
		if err != nil && !errors.Is(err, catalog.ErrNoStore) {
			return err
		}
		return crosswalk.WriteForm(w, site.form(profile.Title(), elements))
	})
	if ids := site.Identifiers; err == nil && len(ids) > 0 {
		p.notice("Wrote the %s form with %s reserved, from %s", profile.Name(), counted(len(ids), "identifier", "identifiers"), ids[0])
	}
	return err
}

// hasEntries reports whether a file holds a thesis, and so somebody's work.
func hasEntries(ctx context.Context, path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	input, err := crosswalk.Open([]string{path}, crosswalk.ReadOptions{})
	if err != nil {
		return false
	}
	defer input.Close() //nolint:errcheck // an ordinary file has no temporary copy
	for _, err := range input.Entries(ctx) {
		return err == nil
	}
	return false
}

// formElements returns a profile's elements with the identifier first, and with what core requires of every record.
func formElements(profile *shapes.Profile) ([]shapes.Element, error) {
	core, err := shapes.Builtin("core")
	if err != nil {
		return nil, err
	}
	elements := profile.Elements()
	for _, e := range slices.Backward(core.Elements()) {
		i := slices.IndexFunc(elements, func(own shapes.Element) bool { return own.Field == e.Field })
		switch {
		case i >= 0 && e.Field == vocab.Identifier:
			own := elements[i]
			elements = slices.Insert(slices.Delete(elements, i, i+1), 0, own)
		case i >= 0:
			elements[i].Required = elements[i].Required || e.Required
		case e.Required || e.Field == vocab.Identifier:
			elements = slices.Insert(elements, 0, e)
		}
	}
	return elements, nil
}

// formValues is what a form takes from the store.
type formValues struct {
	Identifiers []string
	// Choices has the labels of each short loaded list, by field.
	Choices map[vocab.Key][]string
}

func (v formValues) form(title string, elements []shapes.Element) crosswalk.Form {
	form := crosswalk.Form{Title: title + ": thesis entry form", Identifiers: v.Identifiers}
	for _, e := range elements {
		if loaded := v.Choices[e.Field]; len(loaded) > 0 && !e.Closed {
			e.Choices = loaded
		}
		form.Fields = append(form.Fields, crosswalk.FormField{
			Key: e.Field, Label: e.Label, Guidance: e.Description, Required: e.Required, Max: e.Max, Choices: e.Choices, Closed: e.Closed,
			Identifier: crosswalk.FormDetail{Label: e.Identifier.Label, Guidance: e.Identifier.Description},
			Role:       crosswalk.FormDetail{Label: e.Role.Label, Guidance: e.Role.Description},
		})
	}
	return form
}

var templateCall = newCall("template", func(_ context.Context, site folder.Site, rows int) (v formValues, err error) {
	v.Choices = map[vocab.Key][]string{}
	for _, list := range []vocab.Key{vocab.Institution, vocab.College, vocab.Department, vocab.Degree, vocab.Topic, vocab.Contributor} {
		for _, t := range site.Catalog.Lists().Terms(list, mostChoices) {
			v.Choices[list] = append(v.Choices[list], t.Label)
		}
		v.Choices[list] = slices.Compact(v.Choices[list])
	}
	v.Choices[vocab.Advisor] = v.Choices[vocab.Contributor]
	v.Identifiers, err = site.Catalog.Reserve(rows)
	return v, err
})
