package api

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"strconv"
	"testing"
)

// heldAtFlush notes what a connection has gathered once a response is flushed.
type heldAtFlush struct {
	http.ResponseWriter
	conn *gatheringConn
	held []byte
}

func (w *heldAtFlush) FlushError() error {
	err := http.NewResponseController(w.ResponseWriter).Flush()
	w.held = bytes.Clone(*w.conn.held)
	return err
}

func TestResponsesOfUsualSizeAreGathered(t *testing.T) {
	content := make([]byte, 2*mostGathered)
	_, _ = rand.NewChaCha8([32]byte{1}).Read(content) // it never fails
	answered := make(chan *heldAtFlush, 1)
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		size, _ := strconv.Atoi(r.URL.RawQuery)
		spy := &heldAtFlush{ResponseWriter: w, conn: r.Context().Value(connKey{}).(*gatheringConn)}
		write(spy, r, http.StatusOK, plainText, content[:size])
		answered <- spy
	})
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	served := make(chan error, 1)
	go func() { served <- Serve(ctx, l, handler) }()

	// Each follows the last on one connection, so a stray byte would spoil it.
	client := http.Client{Transport: &http.Transport{MaxConnsPerHost: 1}}
	for _, size := range []int{7000, 0, leastGathered - 1, leastGathered, 4096, mostGathered, mostGathered + 1, 8192, 1} {
		r, err := client.Get("http://" + l.Addr().String() + "/?" + strconv.Itoa(size))
		if err != nil {
			t.Fatal(err)
		}
		body, err := io.ReadAll(r.Body)
		if err := errors.Join(err, r.Body.Close()); err != nil || !bytes.Equal(body, content[:size]) {
			t.Fatalf("asked for %d bytes, and got %d others, error %v", size, len(body), err)
		}
		held := (<-answered).held
		whole := bytes.HasPrefix(held, []byte("HTTP/1.1 200")) && bytes.HasSuffix(held, body)
		if want := leastGathered <= size && size <= mostGathered; whole != want {
			t.Errorf("for a body of %d bytes, %d were gathered", size, len(held))
		}
	}
	stop()
	if err := <-served; err != nil {
		t.Error(err)
	}
}
