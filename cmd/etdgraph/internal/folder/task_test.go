package folder_test

import (
	"context"
	"errors"
	"iter"
	"testing"
	"time"

	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

func TestAServersTaskEndsWhenItsCommandHangsUp(t *testing.T) {
	dir := t.TempDir()
	open := func() *folder.Folder {
		f, err := folder.Open(t.Context(), dir, folder.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	command, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	ended := make(chan struct{})
	task := folder.Task[folder.None, folder.None, folder.None]{
		Name: "wait",
		Run: func(ctx context.Context, _ folder.Site, _ folder.None, _ iter.Seq2[folder.None, error], _ func(folder.None) error) error {
			defer close(ended)
			interrupt()
			<-ctx.Done()
			return ctx.Err()
		},
	}
	server := open()
	stop, err := server.Share(task)
	if err != nil {
		t.Fatal(err)
	}
	if err := task.Do(command, open(), false, nil, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("the command ends with error %v", err)
	}
	select {
	case <-ended:
	case <-time.After(time.Minute):
		t.Error("the task goes on")
	}
	if err := errors.Join(stop(), server.Close()); err != nil {
		t.Error(err)
	}
}
