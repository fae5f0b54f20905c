package api

import (
	"context"
	"net"
	"net/http"
	"sync"
)

// net/http writes a response through a buffer of 4 KB, so one of a usual size takes
// two system calls and wakes its client twice. Bodies between these sizes are gathered into one.
const (
	leastGathered = 2 << 10
	mostGathered  = 64 << 10
)

// gatheringListener gives its TCP connections the means to gather writes.
type gatheringListener struct{ net.Listener }

func (l gatheringListener) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	if tcp, ok := c.(*net.TCPConn); ok {
		return &gatheringConn{TCPConn: tcp}, err
	}
	return c, err
}

// gatheringConn is written to only by the goroutine that answers its requests.
type gatheringConn struct {
	*net.TCPConn
	// held is nil except while writes are gathered.
	held *[]byte
}

var heldBytes = sync.Pool{New: func() any { return new([]byte) }}

func (c *gatheringConn) Write(p []byte) (int, error) {
	if c.held == nil {
		return c.TCPConn.Write(p)
	}
	*c.held = append(*c.held, p...)
	return len(p), nil
}

// gather sends in one piece all that write writes.
func (c *gatheringConn) gather(write func()) {
	held := heldBytes.Get().(*[]byte)
	defer func() {
		c.held, *held = nil, (*held)[:0]
		heldBytes.Put(held)
	}()
	c.held = held
	write()
	if _, err := c.TCPConn.Write(*held); err != nil {
		// The server takes the response for sent, and must not put another after part of it.
		_ = c.Close()
	}
}

type connKey struct{}

// withConn lets writeBody find a request's connection.
func withConn(ctx context.Context, c net.Conn) context.Context {
	return context.WithValue(ctx, connKey{}, c)
}

// writeBody writes all of a body whose length the header gives. That fails only when the client has gone.
func writeBody(w http.ResponseWriter, r *http.Request, body []byte) {
	c, ok := r.Context().Value(connKey{}).(*gatheringConn)
	if !ok || len(body) < leastGathered || len(body) > mostGathered {
		_, _ = w.Write(body)
		return
	}
	c.gather(func() {
		_, _ = w.Write(body)
		_ = http.NewResponseController(w).Flush()
	})
}
