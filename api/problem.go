package api

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strings"
	"syscall"

	"example.org/etdgraph/api/internal/accept"
	"example.org/etdgraph/api/internal/page"
	"example.org/etdgraph/catalog"
	"example.org/etdgraph/vocab"
)

const problemType = "application/problem+json"

// refusal is an error whose words are meant for the client.
type refusal page.Problem

func (r *refusal) Error() string { return r.Detail }

func refuse(status int, detail string, choices ...string) *refusal {
	if len(choices) > 0 {
		detail += " The choices are " + strings.Join(choices, ", ") + "."
	}
	return &refusal{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: detail, Choices: choices}
}

var (
	// errNotFound says nothing of the request, so a hidden record and an unknown one get the same bytes.
	errNotFound = refuse(http.StatusNotFound, "Nothing is published at this address. Check it for a slip: a thesis is at /id/ followed by D and eight digits, and a person by P and eight digits.")
	errGone     = refuse(http.StatusGone, "What was published at this address has been removed. The address will not be given to anything else.")
	errInternal = refuse(http.StatusInternalServerError, "The server could not answer. Its log gives the cause.")
	errDiskFull = refuse(http.StatusInsufficientStorage, "The server's disk is full. Send this again once there is room.")
	// errClientLeft has the status that nginx gives it, so that metrics do not count it as the server's failure.
	errClientLeft = refuse(499, "The client left before the answer was ready.")
)

func (s *site) withdrawn(t *catalog.Tombstone) *refusal {
	problem := refuse(http.StatusGone, strings.TrimSpace(t.Error()))
	problem.Withdrawn = &page.Withdrawal{ID: t.ID, Title: t.Title, Date: t.Date, Reason: t.Reason, Successor: t.Successor}
	if vocab.KindOf(t.Successor) != 0 {
		problem.Withdrawn.Successor, problem.Withdrawn.SuccessorID = vocab.URI(s.base, t.Successor), t.Successor
	}
	return problem
}

// problemOffers give a page only to a client that prefers one to any data.
var problemOffers = []accept.Offer{
	{Type: problemType, Aliases: []string{"application/json", jsonLDType, turtleFormat.Type, nTriplesFormat.Type, rdfXMLFormat.Type}},
	htmlFormat.Offer,
}

// fail answers with a problem document, or with a page for a browser.
func (s *site) fail(w http.ResponseWriter, r *http.Request, err error) {
	if moved, ok := errors.AsType[*catalog.Moved](err); ok && (r.Method == http.MethodGet || r.Method == http.MethodHead) {
		s.redirectMerged(w, r, moved)
		return
	}
	var problem *refusal
	var tombstone *catalog.Tombstone
	switch {
	case errors.As(err, &problem):
	case errors.As(err, &tombstone):
		problem = s.withdrawn(tombstone)
	case errors.Is(err, catalog.ErrNotFound):
		problem = errNotFound
	case errors.Is(err, catalog.ErrGone):
		problem = errGone
	case errors.Is(err, context.Canceled) && r.Context().Err() != nil:
		problem = errClientLeft
	default:
		s.log.ErrorContext(r.Context(), "request failed", "method", r.Method, "path", r.URL.Path, "error", err)
		if problem = errInternal; errors.Is(err, syscall.ENOSPC) {
			problem = errDiskFull
		}
	}

	h := w.Header()
	for _, name := range []string{"Content-Encoding", "Content-Location", "Content-Disposition", "ETag", "Last-Modified", "Link"} {
		h.Del(name)
	}
	h.Set("Cache-Control", "no-cache")
	h.Set("Vary", "Accept")
	if gone := problem.Withdrawn; gone != nil && gone.Successor != "" {
		h.Set("Link", "<"+toURI(gone.Successor)+`>; rel="successor-version"`)
	}
	if accept.Choose(r.Header.Values("Accept"), problemOffers) == 1 {
		body, err := s.pages.Problem(page.Problem(*problem))
		if err == nil {
			write(w, r, problem.Status, htmlFormat.contentType, body)
			return
		}
		s.log.ErrorContext(r.Context(), "error page failed", "error", err)
	}
	body, _ := json.MarshalIndent(problem, "", "  ") // strings and a number always encode
	write(w, r, problem.Status, problemType, append(body, '\n'))
}
