// Package imports runs the imports of uploaded files, and tells how far they are.
package imports

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"net"
	"net/http"
	"strings"
	"syscall"
	"unicode"

	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/vocab"
)

// streamName is what the crosswalk calls a stream.
const streamName = "standard input"

// File is an upload, copied to disk. It can be read several times, by one goroutine at a time.
type File struct {
	name    string
	input   *crosswalk.Input
	notices []vocab.Problem
	// progress is told how many bytes have been read.
	progress func(done, total int64)
}

// Open copies an upload and finds its format. The caller closes it, or gives it to a [Queue].
func Open(content io.Reader, o Options) (f *File, err error) {
	name := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return -1
	}, o.Name)
	f = &File{name: cmp.Or(strings.ToValidUTF8(name[:min(len(name), 200)], ""), "upload"), progress: func(int64, int64) {}}
	o.Read.Stdin = content
	o.Read.Notice = func(p vocab.Problem) { f.notices = append(f.notices, f.placed(p)) }
	o.Read.Progress = func(done, total int64) { f.progress(done, total) }
	if f.input, err = crosswalk.Open([]string{"-"}, o.Read); err != nil {
		return nil, f.fault(err)
	}
	return f, nil
}

// Entries returns the records. An error that is the file's own is a [Fault].
func (f *File) Entries(ctx context.Context) iter.Seq2[vocab.Entry, error] {
	return func(yield func(vocab.Entry, error) bool) {
		for entry, err := range f.input.Entries(ctx) {
			if entry.File = f.named(entry.File); err != nil {
				err = f.fault(err)
			}
			for i, p := range entry.Problems {
				entry.Problems[i] = f.placed(p)
			}
			if !yield(entry, err) {
				return
			}
		}
	}
}

// Close removes the copy.
func (f *File) Close() error { return f.input.Close() }

func (f *File) named(text string) string { return strings.Replace(text, streamName, f.name, 1) }

func (f *File) placed(p vocab.Problem) vocab.Problem {
	p.File = f.named(p.File)
	return p
}

// fault passes on a reader's words, unless the trouble is with the disk or the connection.
func (f *File) fault(err error) error {
	if errors.As(err, new(*fs.PathError)) || errors.As(err, new(syscall.Errno)) || errors.As(err, new(*net.OpError)) ||
		errors.As(err, new(*http.MaxBytesError)) || errors.Is(err, context.Canceled) {
		return err
	}
	return Fault("Cannot read " + f.named(err.Error()))
}
