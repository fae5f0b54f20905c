package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/cmd/etdgraph/internal/settings"
	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/internal/text"
	"example.org/etdgraph/vocab"
)

// importFlags are the flags of every command that takes in files.
type importFlags struct {
	catalog.ImportOptions
	reading                     readFlags
	set, split                  settings.Pairs
	dateOrder, rejects, profile string
}

func (f *importFlags) register(flags *pflag.FlagSet) {
	f.set.Form, f.split.Form = "key=value", "key=SEP"
	f.reading.register(flags, &f.Limits, "field")

	flags.StringVar(&f.profile, "profile", "", "a profile to hold records to as well as core: a `name` such as csu, or a .ttl file")
	flags.BoolVar(&f.Atomic, "atomic", false, "store nothing unless every record can go in")
	flags.BoolVar(&f.Remint, "remint", false, "give a fresh identifier to a row whose own belongs to another thesis")
	flags.Var(&f.set, "set", "a value for the records whose source has none (repeatable)")
	flags.Var(&f.split, "split", "the separator between a field's values in one cell (repeatable)")
	flags.StringVar(&f.dateOrder, "date-order", "", "how to read 03/06/2019: `dmy|mdy`")
	flags.StringVar(&f.rejects, "rejects", "", "write the refused rows and their reasons to a CSV `file`")
	flags.StringVar(&f.Holder, "holder", "", "the `name` of the library that holds the theses which name none")
}

// options checks the flags and returns them as the reader and the catalogue take them.
func (f *importFlags) options() (crosswalk.ReadOptions, catalog.ImportOptions, error) {
	store := f.ImportOptions
	store.Set = map[vocab.Key][]string{}
	read, err := f.reading.options()
	if err != nil {
		return read, store, err
	}
	read.Split, read.DateOrder = map[vocab.Key]string{}, vocab.DateOrder(strings.ToLower(f.dateOrder))
	if read.DateOrder != "" && read.DateOrder != vocab.DayFirst && read.DateOrder != vocab.MonthFirst {
		return read, store, fmt.Errorf("--date-order is dmy or mdy, not %q", f.dateOrder)
	}
	for name, values := range f.set.Values {
		key, err := fieldKey("--set", name)
		if err != nil {
			return read, store, err
		}
		for _, value := range values {
			store.Set[key] = append(store.Set[key], strings.Split(value, "||")...)
		}
	}
	for name, separators := range f.split.Values {
		key, err := fieldKey("--split", name)
		if err != nil {
			return read, store, err
		}
		read.Split[key] = separators[len(separators)-1]
	}
	return read, store, nil
}

// fieldKey returns the field that has a key or label, in any letter case.
func fieldKey(flag, name string) (vocab.Key, error) {
	var keys []string
	for f := range vocab.Fields() {
		if folded := text.Fold(name); folded == text.Fold(string(f.Key)) || folded == text.Fold(f.Label) {
			return f.Key, nil
		}
		keys = append(keys, string(f.Key))
	}
	return "", fmt.Errorf("%s: %q is not a field; the fields are %s", flag, name, strings.Join(keys, ", "))
}
