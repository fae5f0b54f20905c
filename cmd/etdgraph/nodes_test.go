//go:build unix

package main

import (
	"io"
	"net/http"
	"net/url"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"example.org/etdgraph/internal/testenv"
)

// node is a server process with a folder of its own, as a client sees it.
type node struct {
	*shell
	server  *exec.Cmd
	address string
}

type reply struct {
	status int
	header http.Header
	body   string
}

// send makes one request, and follows no redirect.
func (n node) send(t *testing.T, method, path, body string, fields ...string) reply {
	t.Helper()
	r, err := http.NewRequestWithContext(t.Context(), method, n.address+path, strings.NewReader(body))
	must(t, err)
	for _, field := range fields {
		name, value, _ := strings.Cut(field, ": ")
		r.Header.Add(name, value)
	}
	response, err := http.DefaultTransport.RoundTrip(r)
	must(t, err)
	defer func() { must(t, response.Body.Close()) }()
	content, err := io.ReadAll(response.Body)
	must(t, err)
	return reply{response.StatusCode, response.Header, string(content)}
}

// await asks until the answer has a status.
func (n node) await(t *testing.T, status int, path string, fields ...string) {
	t.Helper()
	testenv.Eventually(t, path+" is "+http.StatusText(status), func() bool { return n.send(t, "GET", path, "", fields...).status == status })
}

func (r reply) is(t *testing.T, status int) reply {
	t.Helper()
	if r.status != status {
		t.Fatalf("status %d, want %d\n%.1000s", r.status, status, r.body)
	}
	return r
}

const (
	asJSON = "Content-Type: application/json"
	asForm = "Content-Type: application/x-www-form-urlencoded"
)

// pair is two nodes on one database, and a token for both.
type pair struct {
	database *testenv.Postgres
	a, b     node
	bearer   string
}

func (p pair) newToken(name string) string {
	secret, _ := p.a.run(exitDone, "token", "create", name)
	return strings.TrimSpace(secret)
}

// post sends an invented thesis.
func (p pair) post(t *testing.T, to node, title string) reply {
	t.Helper()
	return to.send(t, "POST", "/theses", `{"title": "`+title+`", "creator": "Kesh, Min"}`, p.bearer, asJSON)
}

// create returns the path of a new thesis's document, which the node that took it must have at once.
func (p pair) create(t *testing.T, at node, title string) string {
	t.Helper()
	doc := "/doc/" + resourceID(p.post(t, at, title).is(t, 201).header.Get("Location"))
	contains(t, at.send(t, "GET", doc, "").is(t, 200).body, title)
	return doc
}

func TestTwoNodesOverHTTP(t *testing.T) {
	p := pair{database: testenv.StartPostgres(t)}
	start := func(files ...string) node {
		n := node{shell: newShell(t)}
		n.server, n.address = n.serve(append(files,
			"--database", testenv.URL("postgres", p.database), "--base-url", "https://theses.example.org", "--oai-page-size", "2")...)
		return n
	}
	p.a = start(examples(t))
	p.bearer = "Authorization: Bearer " + p.newToken("deposit")
	p.b = start()

	t.Run("a harvest changes node at each page", p.harvest)
	t.Run("an edit is held to another node's", p.edit)
	t.Run("a session and its token end everywhere", p.session)
	t.Run("a node that is far behind is not ready", p.lag)
	t.Run("reads go on without the database", p.outage)
}

func (p pair) harvest(t *testing.T) {
	identifiers := func(page string) []string { return regexp.MustCompile(`<identifier>[^<]+`).FindAllString(page, -1) }
	var got []string
	args, pages := "&metadataPrefix=oai_dc", 0
	for ; args != ""; pages++ {
		page := get(t, []node{p.a, p.b}[pages%2].address+"/oai?verb=ListIdentifiers"+args)
		if got, args = append(got, identifiers(page)...), ""; oaiToken.MatchString(page) {
			args = "&resumptionToken=" + oaiToken.FindStringSubmatch(page)[1]
		}
		if pages == 0 {
			p.a.await(t, 200, p.create(t, p.b, "Written During a Harvest"))
		}
	}
	want := identifiers(strings.Join(oaiPages(t, p.a.address, "ListIdentifiers", "&metadataPrefix=oai_dc"), ""))
	if pages < 3 || !slices.Equal(got, want) {
		t.Errorf("%d pages give %v, and one node gives %v", pages, got, want)
	}
}

func (p pair) edit(t *testing.T) {
	doc := p.create(t, p.a, "Moss on Thatch")
	current := "If-Match: " + p.a.send(t, "GET", doc, "", p.bearer).is(t, 200).header.Get("ETag")
	p.b.await(t, 200, doc)
	p.b.send(t, "PUT", doc, `{"title": "Moss on Tile", "creator": "Kesh, Min"}`, p.bearer, asJSON, current).is(t, 200)
	p.a.send(t, "PUT", doc, `{"title": "Moss on Lead", "creator": "Kesh, Min"}`, p.bearer, asJSON, current).is(t, 412)
	contains(t, p.a.send(t, "GET", doc, "").body, "Moss on Tile")
	contains(t, get(t, p.a.address+"/search.csv?q=tile"), "Moss on Tile")
	contains(t, get(t, p.a.address+"/sparql?query="+url.QueryEscape(`ASK { ?s ?p "Moss on Tile" }`)), "true")
}

func (p pair) session(t *testing.T) {
	secret := p.newToken("ilse")
	signIn := func() string {
		cookie, err := http.ParseSetCookie(p.a.send(t, "POST", "/staff/sign-in", "token="+secret, asForm).is(t, 303).header.Get("Set-Cookie"))
		must(t, err)
		return "Cookie: " + cookie.Name + "=" + cookie.Value
	}
	first, second := signIn(), signIn()
	p.b.await(t, 200, "/staff/", first)
	proof := regexp.MustCompile(`name="proof" value="([^"]+)"`).FindStringSubmatch(p.a.send(t, "GET", "/staff/", "", first).body)
	if proof == nil {
		t.Fatal("the page has no form")
	}
	p.b.send(t, "POST", "/staff/sign-out", "proof="+proof[1], asForm, first).is(t, 303)
	p.a.await(t, 303, "/staff/", first)
	p.a.send(t, "GET", "/staff/", "", second).is(t, 200)

	p.b.run(exitDone, "token", "revoke", "ilse")
	p.a.await(t, 303, "/staff/", second)
	p.a.send(t, "POST", "/theses", "{}", "Authorization: Bearer "+secret, asJSON).is(t, 401)
}

func (p pair) lag(t *testing.T) {
	// The node sleeps through a write, and wakes to find that it can see the step but that fetching it fails.
	p.b.await(t, 200, p.create(t, p.a, "Before the Sleep"))
	must(t, p.b.server.Process.Signal(syscall.SIGSTOP))
	doc := p.create(t, p.a, "During the Sleep")
	p.database.SQL("postgres", `ALTER TABLE etdgraph_journal RENAME TO aside;
		CREATE VIEW etdgraph_journal AS SELECT key, value, version / 0 AS version FROM aside`)
	must(t, p.b.server.Process.Signal(syscall.SIGCONT))

	p.b.await(t, 503, "/readyz")
	contains(t, get(t, p.b.address+"/metrics"), "etdgraph_up_to_date 0")
	p.b.send(t, "GET", "/healthz", "").is(t, 200)
	p.b.send(t, "GET", "/doc/D10000001", "").is(t, 200)
	p.a.send(t, "GET", "/readyz", "").is(t, 200)

	p.database.SQL("postgres", "DROP VIEW etdgraph_journal; ALTER TABLE aside RENAME TO etdgraph_journal")
	p.b.await(t, 200, "/readyz")
	p.b.send(t, "GET", doc, "").is(t, 200)
}

func (p pair) outage(t *testing.T) {
	doc := p.create(t, p.b, "Before the Outage")
	current := "If-Match: " + p.b.send(t, "GET", doc, "", p.bearer).header.Get("ETag")
	p.database.Crash()
	for name, r := range map[string]reply{
		"create":   p.post(t, p.b, "Lichen on Lead"),
		"replace":  p.b.send(t, "PUT", doc, `{"title": "Other", "creator": "Kesh, Min"}`, p.bearer, asJSON, current),
		"withdraw": p.b.send(t, "DELETE", doc, "", p.bearer, current),
		"import":   p.b.send(t, "POST", "/imports", "title,creator\nFern,\"Orlun, Pia\"\n", p.bearer, "Content-Type: text/csv"),
	} {
		if r.status != 503 || r.header.Get("Retry-After") == "" || strings.Contains(r.body, p.database.Host) {
			t.Errorf("%s gives %+v", name, r)
		}
	}
	for _, path := range []string{doc, "/search?q=outage", "/oai?verb=ListRecords&metadataPrefix=oai_dc", "/sparql?query=ASK%7B%7D", "/changes", "/readyz"} {
		p.b.send(t, "GET", path, "").is(t, 200)
	}
	p.database.Start()
	p.a.await(t, 200, p.create(t, p.b, "Lichen on Lead"))
}
