package api

import (
	"context"
	"errors"
	"net"
	"net/http"
	"strconv"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"example.org/etdgraph/api/internal/access"
	"example.org/etdgraph/api/internal/imports"
	"example.org/etdgraph/api/internal/observe"
	"example.org/etdgraph/catalog"
)

// retryAfter is the seconds that a client should leave a busy or cut-off server alone.
const retryAfter = "30"

// explain turns the errors of writing into refusals, and sets the header fields that go with them.
func (d *desk) explain(h http.Header, err error) error {
	var (
		throttled *access.Throttled
		fault     imports.Fault
		exists    *catalog.Exists
		moved     *catalog.Moved
	)
	switch {
	case errors.Is(err, access.ErrAnonymous):
		h.Set("WWW-Authenticate", access.Challenge)
		return refuse(http.StatusUnauthorized, "Send a token as Authorization: Bearer TOKEN. The command etdgraph token create makes one.")
	case errors.Is(err, catalog.ErrDenied):
		h.Set("WWW-Authenticate", access.Challenge+`, error="invalid_token"`)
		return refuse(http.StatusUnauthorized, sentence(err))
	case errors.As(err, &throttled):
		h.Set("Retry-After", strconv.Itoa(throttled.Seconds))
		return refuse(http.StatusTooManyRequests, throttled.Error())
	case errors.Is(err, access.ErrForged):
		return refuse(http.StatusForbidden, "The form came from another site or an earlier session, so nothing was changed. Open its page again.")
	case errors.Is(err, access.ErrStale):
		return refuse(http.StatusPreconditionFailed, "The record has changed since it was read, so nothing was stored. Read it again.")
	case errors.Is(err, syscall.ENOSPC):
		d.log.Error("a write failed", "error", err, observe.IDKey, h.Get(observe.IDField))
		return errDiskFull
	case errors.Is(err, catalog.ErrUnavailable):
		d.log.Error("a write failed", "error", err, observe.IDKey, h.Get(observe.IDField))
		h.Set("Retry-After", retryAfter)
		return refuse(http.StatusServiceUnavailable, "The store cannot be written to now: its disk is full, or its database is out of reach. Send this again later.")
	case errors.As(err, new(*http.MaxBytesError)), errors.As(err, new(*net.OpError)):
		return d.uploads.refusal(err)
	case errors.As(err, &fault):
		return refuse(http.StatusBadRequest, fault.Error())
	case errors.Is(err, imports.ErrUnknown):
		return refuse(http.StatusNotFound, sentence(err))
	case errors.Is(err, imports.ErrBusy):
		h.Set("Retry-After", retryAfter)
		return refuse(http.StatusServiceUnavailable, sentence(err))
	case errors.As(err, &exists):
		h.Set("Location", d.absolute("/id/"+exists.ID))
		return refuse(http.StatusConflict, sentence(exists))
	case errors.Is(err, catalog.ErrConflict):
		return refuse(http.StatusConflict, sentence(err))
	case errors.As(err, &moved):
		return refuse(http.StatusGone, sentence(moved))
	case errors.Is(err, catalog.ErrKeyReused), errors.As(err, new(*catalog.Invalid)):
		return refuse(http.StatusUnprocessableEntity, sentence(err))
	case errors.Is(err, context.Canceled):
		h.Set("Retry-After", retryAfter)
		return refuse(http.StatusServiceUnavailable, "The work was stopped before it had finished. Send it again.")
	}
	return err
}

// sentence gives an error's words a capital and a full stop.
func sentence(err error) string {
	words := err.Error()
	// An ID keeps its case.
	if first, _, _ := strings.Cut(words, " "); !strings.Contains(first, "/") {
		initial, size := utf8.DecodeRuneInString(words)
		words = string(unicode.ToUpper(initial)) + words[size:]
	}
	return strings.TrimSuffix(words, ".") + "."
}

// refusalFor returns what a client may be told of any error.
func (d *desk) refusalFor(h http.Header, err error) *refusal {
	if problem, ok := errors.AsType[*refusal](d.explain(h, err)); ok {
		return problem
	}
	switch {
	case errors.Is(err, catalog.ErrNotFound):
		return refuse(http.StatusNotFound, sentence(err))
	case errors.Is(err, catalog.ErrGone):
		return refuse(http.StatusGone, sentence(err))
	}
	return errInternal
}
