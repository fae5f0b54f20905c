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
	compressed := accept.Gzip(r.Header["Accept-Encoding"])
	tag := entityTag(contentType, body, compressed)
	// HTTP dates have whole seconds, and must not lie ahead.
	if now := time.Now(); modified.After(now) {
		modified = now
	}
	modified = modified.Truncate(time.Second)

	h := w.Header()
	vary := strings.Join(append(h["Vary"], "Accept-Encoding"), ", ")
	setFields(h, headerField{"Etag", tag}, headerField{"Last-Modified", modified.UTC().Format(http.TimeFormat)}, headerField{"Vary", vary})
	if !preconditionHolds(r.Header, tag, modified) {
		return refuse(http.StatusPreconditionFailed, "The document is not the version that If-Match or If-Unmodified-Since asks for.")
	}
	if isFresh(r.Header, tag, modified) {
		w.WriteHeader(http.StatusNotModified)
		return nil
	}
	if compressed {
		z := compressors.Get().(*compressor)
		defer z.release()
		var err error
		if body, err = z.compress(body); err != nil {
			return fmt.Errorf("compress the response: %w", err)
		}
		h.Set("Content-Encoding", "gzip")
	}
	write(w, r, http.StatusOK, contentType, body)
	return nil
}

func write(w http.ResponseWriter, r *http.Request, status int, contentType string, body []byte) {
	setFields(w.Header(), headerField{"Content-Type", contentType}, headerField{"Content-Length", strconv.Itoa(len(body))})
	w.WriteHeader(status)
	if r.Method != http.MethodHead {
		writeBody(w, r, body)
	}
}

// headerField has its name in canonical form.
type headerField struct{ name, value string }

// setFields is [http.Header.Set] with one allocation for all.
func setFields(h http.Header, fields ...headerField) {
	values := make([]string, len(fields))
	for i, field := range fields {
		values[i] = field.value
		h[field.name] = values[i : i+1 : i+1]
	}
}

// entityTag is strong: it differs with the bytes, their type and their coding.
func entityTag(contentType string, body []byte, compressed bool) string {
	tag := strconv.AppendUint(append(make([]byte, 0, 32), '"'), xxhash.Sum64(body)^xxhash.Sum64String(contentType), 16)
	if compressed {
		tag = append(tag, "-gzip"...)
	}
	return string(append(tag, '"'))
}

// preconditionHolds takes steps 1 and 2 of RFC 9110, section 13.2.2.
func preconditionHolds(h http.Header, tag string, modified time.Time) bool {
	if lines := h["If-Match"]; len(lines) > 0 {
		return listsTag(lines, tag, false)
	}
	since, ok := headerTime(h, "If-Unmodified-Since")
	return !ok || !modified.After(since)
}

// isFresh takes steps 3 and 4: a date counts only where no tag is given.
func isFresh(h http.Header, tag string, modified time.Time) bool {
	if lines := h["If-None-Match"]; len(lines) > 0 {
		return listsTag(lines, tag, true)
	}
	since, ok := headerTime(h, "If-Modified-Since")
	return ok && !modified.After(since)
}

// headerTime needs the name in canonical form.
func headerTime(h http.Header, name string) (time.Time, bool) {
	lines := h[name]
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

// gzipLevel takes half the time of the default, for 7% more bytes.
const gzipLevel = 2

// compressor is a gzip writer with room for its output, kept for the next response.
type compressor struct {
	zip *gzip.Writer
	out bytes.Buffer
}

var compressors = sync.Pool{New: func() any {
	zip, _ := gzip.NewWriterLevel(nil, gzipLevel) // the level is valid
	return &compressor{zip: zip}
}}

// compress returns bytes that last until the compressor is released.
func (z *compressor) compress(body []byte) ([]byte, error) {
	z.out.Reset()
	z.zip.Reset(&z.out)
	if _, err := z.zip.Write(body); err != nil {
		return nil, err
	}
	err := z.zip.Close()
	return z.out.Bytes(), err
}

func (z *compressor) release() {
	if z.out.Cap() > mostKept {
		z.out = bytes.Buffer{}
	}
	compressors.Put(z)
}
