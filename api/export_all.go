package api

import (
	"errors"
	"io"
	"iter"
	"net/http"
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"

	"example.org/etdgraph/api/internal/accept"
	"example.org/etdgraph/crosswalk"
	"example.org/etdgraph/vocab"
)

// exportAll streams every thesis of a list, whatever its length, but for those that the format cannot hold.
func (s *site) exportAll(w http.ResponseWriter, r *http.Request, res resource, f *format) error {
	next, stop := iter.Pull2(res.all)
	defer stop()
	// A bad query or a lack of room shows itself here, while it can still be refused.
	d, err, more := next()
	if err != nil {
		return err
	}
	h := w.Header()
	h.Set("Content-Type", f.contentType)
	h.Set("Vary", strings.Join(append(h.Values("Vary"), "Accept-Encoding"), ", "))
	nameDownload(h, "theses", f)
	compressed := accept.Gzip(r.Header.Values("Accept-Encoding"))
	if compressed {
		h.Set("Content-Encoding", "gzip")
	}
	w.WriteHeader(http.StatusOK)
	if r.Method == http.MethodHead {
		return nil
	}
	err = s.writeTheses(unhurried{w}, f, compressed, func(yield func(vocab.Document, error) bool) {
		for more && yield(d, err) {
			d, err, more = next()
		}
	})
	if err != nil {
		if r.Context().Err() == nil {
			s.log.ErrorContext(r.Context(), "export failed", "path", r.URL.Path, "error", err)
		}
		panic(http.ErrAbortHandler) // so that the client does not take a part for the whole
	}
	return nil
}

func (s *site) writeTheses(out io.Writer, f *format, compressed bool, theses iter.Seq2[vocab.Document, error]) (err error) {
	if compressed {
		z := gzip.NewWriter(out)
		defer func() { err = errors.Join(err, z.Close()) }()
		out = z
	}
	opts := s.opts.Export
	opts.Collection = true
	writer, err := crosswalk.NewWriter(f.name, out, opts)
	if err != nil {
		return err
	}
	for d, err := range theses {
		if err == nil {
			err = writer.Write(d)
		}
		if err != nil && !isUnfit(err) {
			return errors.Join(err, writer.Close())
		}
	}
	return writer.Close()
}

// unhurried gives the client the time of a whole response to take each part of a long one.
type unhurried struct{ http.ResponseWriter }

func (w unhurried) Write(p []byte) (int, error) {
	_ = http.NewResponseController(w.ResponseWriter).SetWriteDeadline(time.Now().Add(writeTimeout)) // not every writer has a deadline
	return w.ResponseWriter.Write(p)
}
