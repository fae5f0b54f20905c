package api_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"example.org/etdgraph/api"
)

func TestLongExportsAreRationed(t *testing.T) {
	table := []string{"title,creator", "Lichen on Lead,Orlun"}
	for i := range 1001 {
		table = append(table, fmt.Sprintf("Moss %d,Kesh", i))
	}
	store := newCatalog(t, nil)
	loadCSV(t, store, strings.Join(table, "\n"))
	c := publish(t, store, api.Options{Operation: api.OperationOptions{MaxRequests: 256}})

	sent := httptest.NewRecorder()
	c.handler.ServeHTTP(slowClient{sent, sync.OnceFunc(func() {
		for _, long := range []string{"/?format=ris", "/search.csv?q=moss"} {
			c.get(long).is(503, "Retry-After: 30", "Content-Type: application/problem+json").has("--max-requests")
		}
		c.get("/search.csv?q=lichen").is(200).has("Lichen on Lead")
		c.get("/search?q=moss").is(200)
		c.get("/").is(200)
	})}, httptest.NewRequest(http.MethodGet, "/?format=csv", nil))
	if rows := strings.Count(sent.Body.String(), "\n"); rows != len(table) {
		t.Errorf("the export has %d rows", rows)
	}
	c.do(http.MethodHead, "/?format=csv").is(200)
	c.get("/search.csv?q=moss").is(200).has("Moss 1000")
}
