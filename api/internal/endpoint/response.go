package endpoint

import (
	"io"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/klauspost/compress/gzip"

	"example.org/etdgraph/api/internal/accept"
)

const (
	// heldBack is how much of an answer is gathered before its status is sent.
	heldBack = 1 << 20
	// worthCompressing is about one packet.
	worthCompressing = 1400
)

var compressors = sync.Pool{New: func() any {
	z, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	return z
}}

// room holds an answer of usual size. One is put back when its bytes have been sent.
type room [64 << 10]byte

var rooms = sync.Pool{New: func() any { return new(room) }}

// Response sends an answer. It holds back the start, so that a query that fails
// early still gets an error status.
type Response struct {
	w           http.ResponseWriter
	r           *http.Request
	contentType string
	trial       bool
	deadline    time.Time
	room        *room
	held        []byte
	// out is nil until the status is sent.
	out io.Writer
	zip *gzip.Writer
}

// NewResponse returns a response that has sent nothing.
func NewResponse(w http.ResponseWriter, r *http.Request, contentType string) *Response {
	room := rooms.Get().(*room)
	return &Response{w: w, r: r, contentType: contentType, room: room, held: room[:0]}
}

// Begin forgets what is held. On trial, an answer that is too long to hold ends the trial.
// A client that reads slowly holds up the query for no longer than its time limit.
func (s *Response) Begin(trial bool, limit time.Duration) {
	s.held, s.trial, s.deadline = s.held[:0], trial, time.Now().Add(limit)
}

// Started reports whether it is too late for an error status. The only way left to
// tell of a failure is then to break the connection.
func (s *Response) Started() bool { return s.out != nil }

func (s *Response) Write(p []byte) (int, error) {
	if s.Started() {
		return s.out.Write(p)
	}
	if s.held = append(s.held, p...); len(s.held) <= heldBack {
		return len(p), nil
	}
	if s.trial {
		return 0, errHeavy
	}
	_ = http.NewResponseController(s.w).SetWriteDeadline(s.deadline) // not every writer has deadlines
	return len(p), s.start(false)
}

func (s *Response) start(whole bool) error {
	h := s.w.Header()
	h.Set("Content-Type", s.contentType)
	h.Set("Vary", "Accept, Accept-Encoding")
	s.out = s.w
	if len(s.held) > worthCompressing && accept.Gzip(s.r.Header.Values("Accept-Encoding")) {
		h.Set("Content-Encoding", "gzip")
		s.zip = compressors.Get().(*gzip.Writer)
		s.zip.Reset(s.w)
		s.out = s.zip
	} else if whole {
		h.Set("Content-Length", strconv.Itoa(len(s.held)))
	}
	_, err := s.out.Write(s.held)
	rooms.Put(s.room)
	s.room, s.held = nil, nil
	return err
}

// Close ends an answer that is complete.
func (s *Response) Close() error {
	if !s.Started() {
		if err := s.start(true); err != nil {
			return err
		}
	}
	if s.zip == nil {
		return nil
	}
	defer compressors.Put(s.zip)
	return s.zip.Close()
}
