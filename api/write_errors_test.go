package api_test

import (
	"io"
	"io/fs"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"example.org/etdgraph/api"
)

// An upload is copied to a temporary file. The error that a full disk gives that copy is put in at its other end.
func TestADiskThatFillsDuringAnUpload(t *testing.T) {
	var log strings.Builder
	d := newDepositor(t, api.Options{Logger: slog.New(slog.NewTextHandler(&log, nil))})
	full := &fs.PathError{Op: "write", Path: "/spool/upload", Err: syscall.ENOSPC}
	for _, path := range []string{"/imports", "/validate"} {
		log.Reset()
		r := httptest.NewRequest(http.MethodPost, path, io.MultiReader(strings.NewReader(postedTable), iotest.ErrReader(full)))
		r.Header.Set("Authorization", strings.TrimPrefix(d.bearer, "Authorization: "))
		w := httptest.NewRecorder()
		d.handler.ServeHTTP(w, r)
		response{t: t, request: path, status: w.Code, header: w.Header(), body: w.Body.String()}.is(507).has("disk is full")
		if !strings.Contains(log.String(), full.Err.Error()) {
			t.Errorf("%s logs %q", path, &log)
		}
	}
	d.get("/doc/D10000001").is(404)
}

func TestAMissingTemporaryFolderIsNotTheClientsFault(t *testing.T) {
	var log strings.Builder
	d := newDepositor(t, api.Options{Logger: slog.New(slog.NewTextHandler(&log, nil))})
	missing := filepath.Join(t.TempDir(), "missing")
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, missing)
	}
	for _, path := range []string{"/imports", "/validate"} {
		d.send(http.MethodPost, path, postedTable).is(500).lacks("missing")
	}
	if strings.Count(log.String(), "set TMPDIR") != 2 {
		t.Errorf("the log is %q", &log)
	}
}
