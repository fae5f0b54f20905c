package api

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"
)

const (
	headerTimeout = 10 * time.Second
	readTimeout   = 30 * time.Second
	writeTimeout  = 60 * time.Second
	idleTimeout   = 2 * time.Minute
	// shutdownGrace ends before the 30 s after which a supervisor commonly kills.
	shutdownGrace  = 20 * time.Second
	maxHeaderBytes = 64 << 10
)

// Serve answers requests on l with h until ctx ends. It then takes no more
// connections, gives the requests in flight 20 seconds to finish, cuts off any
// that have not, and returns nil. It closes l.
func Serve(ctx context.Context, l net.Listener, h http.Handler) error {
	server := &http.Server{
		Handler:           h,
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       readTimeout,
		WriteTimeout:      writeTimeout,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeaderBytes,
		ConnContext:       withConn,
	}
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(gatheringListener{l}) }()
	select {
	case err := <-stopped:
		return errors.Join(fmt.Errorf("serve on %s: %w", l.Addr(), err), server.Close())
	case <-ctx.Done():
	}

	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	err := server.Shutdown(grace)
	if errors.Is(err, context.DeadlineExceeded) {
		err = server.Close()
	}
	if cause := <-stopped; !errors.Is(cause, http.ErrServerClosed) {
		return errors.Join(cause, err)
	}
	return err
}
