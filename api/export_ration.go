package api

import (
	"cmp"
	"fmt"
	"iter"
	"net/http"
	"sync/atomic"

	"example.org/etdgraph/vocab"
)

const (
	// longExport is the most theses in an export that needs no place.
	longExport = 1000
	// exportShare is the part of the requests in flight that may be long exports: one in so many.
	exportShare = 256
)

// longExports counts those in flight. Each holds memory in proportion to the
// collection for as long as its client takes, and all sites share that memory.
var longExports atomic.Int64

// rationed returns the theses of a list of some length, or a refusal if too many long lists are being sent.
func (s *site) rationed(w http.ResponseWriter, length int, theses iter.Seq2[vocab.Document, error]) iter.Seq2[vocab.Document, error] {
	if length <= longExport {
		return theses
	}
	return func(yield func(vocab.Document, error) bool) {
		most := max(cmp.Or(s.opts.Operation.MaxRequests, defaultMaxRequests)/exportShare, 1)
		defer longExports.Add(-1)
		if longExports.Add(1) <= int64(most) {
			theses(yield)
			return
		}
		w.Header().Set("Retry-After", retryAfter)
		yield(vocab.Document{}, refuse(http.StatusServiceUnavailable, fmt.Sprintf(
			"The server is busy with other exports of more than %d theses: the limit is %d at once, and each %d of --max-requests allows one. Try again shortly.",
			longExport, most, exportShare)))
	}
}
