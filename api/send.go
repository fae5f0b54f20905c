package api

import (
	"bytes"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/cespare/xxhash/v2"
	"github.com/klauspost/compress/gzip"

	"example.org/etdgraph/api/internal/accept"
)

// send answers with one representation: validators, preconditions, content coding and all.
func send(w http.ResponseWriter, r *http.Request, contentType string, body []byte, modified time.Time) error {
	compressed := accept.Gzip(r.Header.Values("Accept-Encoding"))
	tag := entityTag(contentType, body, compressed)
	// HTTP dates have whole seconds, and must not lie ahead.
	if now := time.Now(); modified.After(now) {
		modified = now
	}
	modified = modified.Truncate(time.Second)

	h := w.Header()
	h.Set("Etag", tag) // the canonical spelling, which costs no copy
	h.Set("Last-Modified", modified.UTC().Format(http.TimeFormat))
	h.Set("Vary", strings.Join(append(h.Values("Vary"), "Accept-Encoding"), ", "))
	if !preconditionHolds(r.Header, tag, modified) {
		return refuse(http.StatusPreconditionFailed, "The document is not the version that If-Match or If-Unmodified-Since asks for.")
	}
	if isFresh(r.Header, tag, modified) {
		w.WriteHeader(http.StatusNotModified)
		return nil
	}
	if compressed {
		var err error
		if body, err = compress(body); err != nil {
			return fmt.Errorf("compress the response: %w", err)
		}
		h.Set("Content-Encoding", "gzip")
	}
	write(w, r, http.StatusOK, contentType, body)
	return nil
}

func write(w http.ResponseWriter, r *http.Request, status int, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	if r.Method != http.MethodHead {
		writeBody(w, r, body)
	}
}

// entityTag is strong: it differs with the bytes, their type and their coding.
func entityTag(contentType string, body []byte, compressed bool) string {
	digest := strconv.FormatUint(xxhash.Sum64(body)^xxhash.Sum64String(contentType), 16)
	if compressed {
		digest += "-gzip"
	}
	return `"` + digest + `"`
}

// preconditionHolds takes steps 1 and 2 of RFC 9110, section 13.2.2.
func preconditionHolds(h http.Header, tag string, modified time.Time) bool {
	if lines := h.Values("If-Match"); len(lines) > 0 {
		return listsTag(lines, tag, false)
	}
	since, ok := headerTime(h, "If-Unmodified-Since")
	return !ok || !modified.After(since)
}

// isFresh takes steps 3 and 4: a date counts only where no tag is given.
func isFresh(h http.Header, tag string, modified time.Time) bool {
	if lines := h.Values("If-None-Match"); len(lines) > 0 {
		return listsTag(lines, tag, true)
	}
	since, ok := headerTime(h, "If-Modified-Since")
	return ok && !modified.After(since)
}

func headerTime(h http.Header, name string) (time.Time, bool) {
	lines := h.Values(name)
	if len(lines) != 1 {
		return time.Time{}, false
	}
	t, err := http.ParseTime(lines[0])
	return t, err == nil
}

func listsTag(lines []string, tag string, weak bool) bool {
	for _, line := range lines {
		if line == "*" {
			return true
		}
		for listed := range strings.SplitSeq(line, ",") {
			if listed = strings.TrimSpace(listed); listed == tag || weak && listed == "W/"+tag {
				return true
			}
		}
	}
	return false
}

var compressors = sync.Pool{New: func() any { return gzip.NewWriter(nil) }}

func compress(body []byte) ([]byte, error) {
	out := bytes.NewBuffer(make([]byte, 0, len(body)/2))
	z := compressors.Get().(*gzip.Writer)
	defer compressors.Put(z)
	z.Reset(out)
	if _, err := z.Write(body); err != nil {
		return nil, err
	}
	err := z.Close()
	return out.Bytes(), err
}
