package folder

import (
	"bufio"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"iter"
	"net"
)

// Task is the part of a command that needs the store. It takes a request and a
// stream of inputs, and gives a stream of outputs. All three must suit encoding/gob.
type Task[Request, In, Out any] struct {
	Name string
	// Run must not emit more than a few outputs before it has read its last input.
	Run func(ctx context.Context, site Site, request Request, inputs iter.Seq2[In, error], emit func(Out) error) error
}

// None is the type of a request or input that a task does not have.
type None bool

// nothing is a stream with no items.
func nothing[T any](func(T, error) bool) {}

// hello opens a conversation. The request and the inputs follow it, and the outputs come back.
type hello struct {
	Task, Version string
	Database      bool
}

// frame is one item of a stream, or its end.
type frame[T any] struct {
	Item  T
	End   bool
	Error string
}

var errHungUp = errors.New("the server stopped before it had finished; run the command again")

// Do runs the task, here or in the folder's server. inputs may be nil.
func (t Task[Request, In, Out]) Do(ctx context.Context, f *Folder, request Request, inputs iter.Seq2[In, error], emit func(Out) error) error {
	if inputs == nil {
		inputs = nothing[In]
	}
	if f.local != nil {
		return t.Run(ctx, *f.local, request, inputs, emit)
	}
	conn, err := f.dial(ctx)
	if err != nil {
		return errHungUp
	}
	// Hanging up is what tells the server to stop.
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	context.AfterFunc(ctx, func() { _ = conn.Close() })

	out := newSender(conn)
	out.send(hello{Task: t.Name, Version: f.version, Database: f.database})
	out.send(&request)
	for item, err := range inputs {
		if err != nil {
			return err
		}
		if out.send(frame[In]{Item: item}); out.err != nil {
			break // the server has given up, and its answer says why
		}
	}
	out.send(frame[In]{End: true})
	// A server that has hung up may have said why. Any other failure leaves it waiting.
	if err := out.flush(); err != nil && !errors.As(err, new(*net.OpError)) {
		return fmt.Errorf("hand the work to the server: %w", err)
	}

	for item, err := range receive[Out](gob.NewDecoder(conn)) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err == nil {
			err = emit(item)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Handler is a Task of any type, as a server holds it.
type Handler interface {
	name() string
	handle(ctx context.Context, site Site, conn net.Conn, in *gob.Decoder, out *sender) error
}

func (t Task[Request, In, Out]) name() string { return t.Name }

func (t Task[Request, In, Out]) handle(ctx context.Context, site Site, conn net.Conn, in *gob.Decoder, out *sender) error {
	var request Request
	if err := in.Decode(&request); err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	inputs := func(yield func(In, error) bool) {
		for item, err := range receive[In](in) {
			if !yield(item, err) {
				return
			}
		}
		go func() {
			// Nothing more is sent, so this returns when the command hangs up.
			_, _ = io.Copy(io.Discard, conn)
			cancel()
		}()
	}
	// A task that has no inputs would not read as far as their end, and so would miss a hang-up.
	if _, none := any(*new(In)).(None); none {
		for _, err := range inputs {
			if err != nil {
				return err
			}
		}
		inputs = nothing[In]
	}
	return t.Run(ctx, site, request, inputs, func(item Out) error {
		out.send(frame[Out]{Item: item})
		return out.flush()
	})
}

// sender writes gobs until the first error.
type sender struct {
	buffer  *bufio.Writer
	encoder *gob.Encoder
	err     error
}

func newSender(conn net.Conn) *sender {
	buffer := bufio.NewWriterSize(conn, 64<<10)
	return &sender{buffer: buffer, encoder: gob.NewEncoder(buffer)}
}

func (s *sender) send(value any) {
	if s.err == nil {
		s.err = s.encoder.Encode(value)
	}
}

func (s *sender) flush() error {
	if s.err == nil {
		s.err = s.buffer.Flush()
	}
	return s.err
}

// receive reads a stream. One that is cut off before its end frame gives an error.
func receive[T any](in *gob.Decoder) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for {
			var f frame[T]
			switch err := in.Decode(&f); {
			case err != nil:
				yield(f.Item, errHungUp)
				return
			case f.Error != "":
				yield(f.Item, errors.New(f.Error))
				return
			case f.End, !yield(f.Item, nil):
				return
			}
		}
	}
}
