package main

import (
	"github.com/spf13/pflag"

	"example.org/etdgraph/cmd/etdgraph/internal/settings"
	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/internal/limit"
	"example.org/etdgraph/vocab"
)

// readFlags say how to read a file, whether it holds theses or terms.
type readFlags struct {
	mapping  settings.Pairs
	encoding string
	limits   *limit.Set
}

// register adds the flags, of which some set limits. target is what --map reads a column as.
func (f *readFlags) register(flags *pflag.FlagSet, limits *limit.Set, target string) {
	f.mapping = settings.Pairs{Form: "Column=key", NamesMayHoldEquals: true}
	f.limits, *limits = limits, limits.WithDefaults()

	flags.Var(&f.mapping, "map", "read a column as a "+target+" (repeatable)")
	flags.StringVar(&f.encoding, "encoding", "", "the character encoding, by `name`, such as windows-1250 (default: detected)")
	flags.Var((*settings.Size)(&f.limits.Value), "max-value-size", "the largest value")
	flags.Var((*settings.Size)(&f.limits.Record), "max-record-size", "the largest record")
	flags.Var((*settings.Size)(&f.limits.Unpacked), "max-unpacked-size", "the most that a workbook, archive or compressed file may unpack to")
	flags.Int64Var(&f.limits.Values, "max-values", f.limits.Values, "the most values in one record")
	flags.Int64Var(&f.limits.Depth, "max-depth", f.limits.Depth, "the deepest nesting in XML, JSON, Turtle or archives")
}

func (f *readFlags) options() (crosswalk.ReadOptions, error) {
	opts := crosswalk.ReadOptions{Map: map[string]vocab.Key{}, Encoding: f.encoding, Limits: *f.limits}
	for column, names := range f.mapping.Values {
		key, err := fieldKey("--map", names[len(names)-1])
		if err != nil {
			return opts, err
		}
		opts.Map[column] = key
	}
	return opts, nil
}
