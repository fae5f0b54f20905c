package observe

import (
	"context"
	"encoding/binary"
	"encoding/hex"
	"log/slog"
	"math/rand/v2"
	"net/http"
)

const (
	// IDField is the header field that holds a request's identifier.
	IDField = "X-Request-Id"
	// IDKey is its key in logs.
	IDKey = "request_id"

	maxIDLength = 64
)

type idKey struct{}

// exchange is a request's context, and in the same allocation all else that is kept for it.
type exchange struct {
	context.Context
	// id is an array so that it can serve as the header field's values.
	id  [1]string
	out response
}

// Value adds the identifier to the context's values.
func (x *exchange) Value(key any) any {
	if key == (idKey{}) {
		return x.id[0]
	}
	return x.Context.Value(key)
}

// requestID returns the identifier that a proxy gave, if it is safe to repeat, or a new one.
func requestID(h http.Header) string {
	if given := h[IDField]; len(given) == 1 && wellFormed(given[0]) {
		return given[0]
	}
	// It is no secret, and only has to differ from its neighbours in a log.
	var random [8]byte
	binary.BigEndian.PutUint64(random[:], rand.Uint64())
	return hex.EncodeToString(random[:])
}

func wellFormed(id string) bool {
	for _, c := range []byte(id) {
		switch {
		case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', '0' <= c && c <= '9', c == '-', c == '_', c == '.':
		default:
			return false
		}
	}
	return id != "" && len(id) <= maxIDLength
}

// Logger returns a logger that adds the identifier to each line logged with a request's context.
func Logger(log *slog.Logger) *slog.Logger { return slog.New(withID{log.Handler()}) }

type withID struct{ slog.Handler }

func (h withID) Handle(ctx context.Context, record slog.Record) error {
	if id, ok := ctx.Value(idKey{}).(string); ok {
		record = record.Clone()
		record.AddAttrs(slog.String(IDKey, id))
	}
	return h.Handler.Handle(ctx, record)
}

func (h withID) WithAttrs(attrs []slog.Attr) slog.Handler { return withID{h.Handler.WithAttrs(attrs)} }
func (h withID) WithGroup(name string) slog.Handler       { return withID{h.Handler.WithGroup(name)} }
