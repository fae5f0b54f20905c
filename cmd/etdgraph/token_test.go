package main

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"example.org/etdgraph/catalog"
)

func TestTokenCommands(t *testing.T) {
	sh := newShell(t)
	before, _ := sh.run(exitDone, "token", "create", "ilse")
	_, address := sh.serve()
	beside, _ := sh.run(exitDone, "token", "create", "script", "--expires", "2999-06-30")
	post := func(printed string, want int) {
		t.Helper()
		r, err := http.NewRequestWithContext(t.Context(), http.MethodPost, strings.TrimSuffix(address, "/")+"/imports", strings.NewReader("title,creator\nMoss,Min Kesh\n"))
		must(t, err)
		r.Header.Set("Authorization", "Bearer "+strings.TrimSuffix(printed, "\n"))
		answer, err := http.DefaultClient.Do(r)
		must(t, err)
		if must(t, answer.Body.Close()); answer.StatusCode != want {
			t.Errorf("status %d, want %d", answer.StatusCode, want)
		}
	}
	post(before, http.StatusOK)
	post(beside, http.StatusOK)
	list, _ := sh.run(exitDone, "token", "list")
	contains(t, list, "ilse", "never expires", "script", "expires 2999-06-30")

	sh.run(exitDone, "token", "revoke", "ilse")
	post(before, http.StatusUnauthorized)
	for _, args := range [][]string{{"revoke", "ilse"}, {"create", "script"}, {"create", catalog.LocalActor}, {"create", "a", "--expires", "soon"}, {"create"}} {
		if stdout, _ := sh.run(2, append([]string{"token"}, args...)...); stdout != "" {
			t.Errorf("%v printed %q", args, stdout)
		}
	}
}

func TestParseExpiry(t *testing.T) {
	now := time.Date(2030, 1, 1, 9, 0, 0, 0, time.UTC)
	for written, want := range map[string]string{
		"12h": "2030-01-01T21:00:00Z", "31D": "2030-02-01T09:00:00Z", "2031-06-30": "2031-06-30T00:00:00Z",
		"2031-06-30T10:00:00+02:00": "2031-06-30T08:00:00Z", "": "0001-01-01T00:00:00Z",
	} {
		if got, err := parseExpiry(written, now); err != nil || got.UTC().Format(time.RFC3339) != want {
			t.Errorf("%q gives %v, %v; want %s", written, got, err, want)
		}
	}
}
