package main

import (
	"context"
	"fmt"
	"iter"

	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

// call is a task that has one request and one answer.
type call[Request, Answer any] struct {
	folder.Task[Request, folder.None, Answer]
}

func newCall[Request, Answer any](name string, run func(context.Context, folder.Site, Request) (Answer, error)) call[Request, Answer] {
	return call[Request, Answer]{folder.Task[Request, folder.None, Answer]{
		Name: name,
		Run: func(ctx context.Context, site folder.Site, request Request, _ iter.Seq2[folder.None, error], emit func(Answer) error) error {
			answer, err := run(ctx, site, request)
			if err != nil {
				return err
			}
			return emit(answer)
		},
	}}
}

// on makes the call on a folder that is open.
func (c call[Request, Answer]) on(ctx context.Context, f *folder.Folder, request Request) (answer Answer, err error) {
	err = c.Do(ctx, f, request, nil, func(a Answer) error {
		answer = a
		return nil
	})
	return answer, err
}

// ask makes the call on a store that exists.
func (c call[Request, Answer]) ask(ctx context.Context, p *program, request Request) (answer Answer, err error) {
	err = p.withFolder(ctx, true, func(f *folder.Folder) error {
		answer, err = c.on(ctx, f, request)
		return err
	})
	return answer, err
}

// say makes a call whose answer is a sentence, and prints it.
func say[Request any](ctx context.Context, p *program, c call[Request, string], request Request) error {
	sentence, err := c.ask(ctx, p, request)
	if err == nil {
		fmt.Fprintln(p.stdout, printable(sentence, false))
	}
	return err
}
