//go:build unix

package catalog_test

import (
	"bytes"
	"errors"
	"io"
	"net"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"example.org/etdgraph/catalog"
	"example.org/etdgraph/internal/testenv"
	"example.org/etdgraph/vocab"
)

// TestNodes has one server for all its parts, since making one is slow.
func TestNodes(t *testing.T) {
	server := testenv.StartPostgres(t)
	for name, test := range map[string]func(*testing.T, *testenv.Postgres, string){
		"share all that is written":      nodesShareWrites,
		"end an embargo once":            nodesEndAnEmbargoOnce,
		"all erase what is purged":       nodesEraseWhatIsPurged,
		"do not settle past a write":     nodesSettleBehindAWrite,
		"settle an unanswered commit":    nodesSettleAnUnansweredCommit,
		"read while the database is off": nodesReadThroughAnOutage,
		"refuse the wrong database":      nodesRefuseTheWrongDatabase,
		"come and go by migration":       nodesMigrate,
	} {
		t.Run(name, func(t *testing.T) { test(t, server, server.NewDatabase()) })
	}
}

func (s *store) awaitSame(as *store) {
	s.t.Helper()
	testenv.Eventually(s.t, "the node has followed", func() bool { return s.Public().Mark() == as.Public().Mark() })
}

func nodesShareWrites(t *testing.T, server *testenv.Postgres, name string) {
	site := newSite(t, testenv.URL(name, server))
	a, b := site.start(), site.start()
	a.load(counts{1, 0, 0, 0}, moss)
	b.load(counts{1, 0, 1, 0}, moss, lichen)
	a.reserve("D10000003")
	b.reserve("D10000004")
	b.loadTopics("Mosses")
	secret, err := a.CreateToken(t.Context(), "desk", time.Time{})
	must(t, err)
	a.load(counts{1, 0, 0, 0}, moss.with("title", "New", "topic", "Mosses (old)"))
	a.expect("D10000005", vocab.Topic, "topic/mosses")
	b.awaitSame(a)
	b.expectEverything(a.everything())
	b.expectHits("new", 1)
	b.expectSound()
	lists := b.Lists()
	a.reserve("D10000006")
	if b.reserve("D10000007"); b.Lists() != lists {
		t.Error("another node's write has replaced the lists")
	}
	session, err := a.StartSession(secret, time.Hour)
	must(t, err)
	_, err = b.Session(session)
	must(t, errors.Join(err, b.RevokeToken(t.Context(), "desk")))
	testenv.Eventually(t, "the token is revoked everywhere", func() bool {
		_, err := a.Authenticate(secret)
		return errors.Is(err, catalog.ErrDenied)
	})
}

func nodesEndAnEmbargoOnce(t *testing.T, server *testenv.Postgres, name string) {
	site := newSite(t, testenv.URL(name, server))
	a, b := site.start(), site.start()
	a.load(counts{1, 0, 0, 0}, moss.with("availability", "none", "embargoUntil", "2025-03-05"))
	b.awaitSame(a)
	site.clock.Add(int64(10 * 24 * time.Hour))
	for _, node := range []*store{a, b} {
		testenv.Eventually(t, "the embargo has ended", func() bool { return node.Public().LastEvent("").Kind == catalog.Update })
	}
	a.close()
	b.close()
	if runs := site.start().Runs(); len(runs) != 2 {
		t.Errorf("runs %v", runs)
	}
}

func nodesEraseWhatIsPurged(t *testing.T, server *testenv.Postgres, name string) {
	site := newSite(t, testenv.URL(name, server))
	a, b, away := site.start(), site.start(), site.start()
	marked := moss.with("title", "Zqxvw", "creator", "Zqxvw, Min")
	away.load(counts{2, 0, 0, 0}, marked, lichen)
	away.close()
	// This change to the author does not show in the thesis, so the feed has no event for that.
	must(t, a.staff().Describe(t.Context(), vocab.Entity{ID: "P10000001", Label: "Zqxvw, Min", Aliases: []string{"Zqxvw, M."}}))
	b.awaitSame(a)
	b.expectHits("zqxvw", 1)
	inDatabase := func() string {
		return server.SQL(name, "SELECT count(*) > 0 FROM etdgraph_journal WHERE position('Zqxvw' IN value) > 0")
	}
	before := inDatabase()
	_, err := a.staff().Purge(t.Context(), "D10000001")
	if must(t, err); before != "t" || inDatabase() != "f" {
		t.Error("the database did not hold the text, or still does")
	}
	b.reserve("D10000003") // a write waits for the node to catch up
	want := a.everything()
	for _, node := range []*store{a, b, site.open(away.dir), site.start()} {
		node.expectEverything(want)
		if node.close(); len(filesHolding(t, node.dir, "zqxvw")) > 0 {
			t.Error("a node holds what was purged")
		}
	}
}

func nodesSettleBehindAWrite(t *testing.T, server *testenv.Postgres, name string) {
	site := newSite(t, testenv.URL(name, server))
	a := site.start()
	a.load(counts{1, 0, 0, 0}, moss)
	began := site.now()
	var b *store
	_, err := a.staff().If(func(vocab.Document) error {
		site.clock.Add(int64(time.Hour))
		if b = site.start(); !b.Public().Settled().Equal(began) {
			t.Errorf("settled at %v while another node writes", b.Public().Settled())
		}
		return nil
	}).Replace(t.Context(), "D10000001", vocab.Entry{Record: lichen.record()}, catalog.ImportOptions{})
	must(t, err)
	site.clock.Add(int64(time.Hour))
	testenv.Eventually(t, "the time settles", func() bool { return b.Public().Settled().After(began.Add(90 * time.Minute)) })
	b.expect("D10000001", vocab.Title, "Lichen on Lead")
}

// relay passes connections on to a server. Once armed, it cuts the next that commits, before or after the server hears of it.
type relay struct {
	before, after atomic.Bool
}

func (r *relay) listen(t *testing.T, server string) (host string) {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { must(t, l.Close()) })
	go func() {
		for client, err := l.Accept(); err == nil; client, err = l.Accept() {
			go r.pass(client, server)
		}
	}()
	return l.Addr().String()
}

func (r *relay) pass(client net.Conn, address string) {
	defer func() { _ = client.Close() }()
	server, err := net.Dial("tcp", address)
	if err != nil {
		return
	}
	defer func() { _ = server.Close() }()
	go func() {
		_, _ = io.Copy(client, server)
		_ = client.Close()
	}()
	buffer := make([]byte, 64<<10)
	for n, err := client.Read(buffer); err == nil; n, err = client.Read(buffer) {
		commits := bytes.Contains(buffer[:n], []byte("COMMIT\x00"))
		if commits && r.before.Swap(false) {
			return
		}
		if commits && r.after.Swap(false) {
			_ = client.Close()
		}
		_, _ = server.Write(buffer[:n])
	}
}

func nodesSettleAnUnansweredCommit(t *testing.T, server *testenv.Postgres, name string) {
	var r relay
	site := newSite(t, strings.Replace(testenv.URL(name, server), server.Host, r.listen(t, server.Host), 1))
	s := site.start()
	r.before.Store(true)
	if _, err := s.Import(t.Context(), entries(moss), catalog.ImportOptions{}); !errors.Is(err, catalog.ErrUnavailable) {
		t.Errorf("a commit that never arrived gives error %v", err)
	}
	r.after.Store(true)
	s.load(counts{1, 0, 0, 0}, lichen)
	s.expect("D10000001", vocab.Title, "Lichen on Lead")
	if site.start().expectEverything(s.everything()); r.after.Load() {
		t.Error("no connection was cut")
	}
}

func nodesReadThroughAnOutage(t *testing.T, server *testenv.Postgres, name string) {
	site := newSite(t, testenv.URL(name, server))
	a, b := site.start(), site.start()
	a.load(counts{1, 0, 0, 0}, moss)
	b.awaitSame(a)
	want := a.everything()
	b.close()
	server.Crash()
	site.clock.Add(int64(time.Hour))
	expectRefusal(t, t.TempDir(), site.database, "out of reach")
	b = site.open(b.dir)
	for _, node := range []*store{a, b} {
		_, err := node.Import(t.Context(), entries(lichen), catalog.ImportOptions{})
		if !errors.Is(err, catalog.ErrUnavailable) || strings.Contains(err.Error(), testenv.PostgresPassword) {
			t.Errorf("a write gives error %v", err)
		}
		if node.expectEverything(want); node.Ready() != nil || node.Public().Settled().After(site.now().Add(-time.Hour)) {
			t.Errorf("ready: %v; settled at %v", node.Ready(), node.Public().Settled())
		}
	}
	server.Start()
	a.load(counts{1, 0, 0, 0}, lichen)
	b.awaitSame(a)

	// A node that can learn of a step and cannot fetch it falls behind.
	server.SQL(name, "INSERT INTO etdgraph_steps SELECT max(version) + 1, 'x', 1 FROM etdgraph_steps;"+
		`INSERT INTO etdgraph_journal SELECT '\x760000000000000003', '\xff', max(version) FROM etdgraph_steps`)
	testenv.Eventually(t, "the node is not ready", func() bool {
		site.clock.Add(int64(time.Second))
		return b.Ready() != nil
	})
}

func nodesRefuseTheWrongDatabase(t *testing.T, server *testenv.Postgres, name string) {
	database, other := testenv.URL(name, server), testenv.URL(server.NewDatabase(), server)
	site := newSite(t, database)
	s := site.start()
	s.load(counts{1, 0, 0, 0}, moss)
	s.load(counts{1, 0, 0, 0}, lichen)
	s.reopen() // without its database
	if _, err := s.Reserve(1); !errors.Is(err, catalog.ErrUnavailable) || s.Ready() == nil {
		t.Errorf("a write gives error %v; ready: %v", err, s.Ready())
	}
	s.expect("D10000002", vocab.Title, "Lichen on Lead")
	s.close()

	expectRefusal(t, s.dir, other, "it is empty")
	newSite(t, other).start().load(counts{1, 0, 0, 0}, moss)
	expectRefusal(t, s.dir, other, "another store")
	expectRefusal(t, s.dir, strings.Replace(database, "etd:", "etd:x", 1), "authentication failed")
	for _, mistyped := range []string{"etd:a@", "etd:a/", "etd:1/", "etd:%"} {
		expectRefusal(t, s.dir, strings.Replace(database, "etd:", mistyped, 1), "cannot be read")
	}
	server.SQL(name, "DELETE FROM etdgraph_steps WHERE version = 2; DELETE FROM etdgraph_journal WHERE version = 2")
	expectRefusal(t, s.dir, database, "ahead")
	site.start().load(counts{1, 0, 0, 0}, moss.with("title", "Another second step"))
	expectRefusal(t, s.dir, database, "ahead")

	own := newStore(t)
	own.load(counts{1, 0, 0, 0}, moss)
	own.close()
	expectRefusal(t, own.dir, database, "migrate")
}

func nodesMigrate(t *testing.T, server *testenv.Postgres, name string) {
	site, dir := newSite(t, testenv.URL(name, server)), t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/format-1")))
	s := openStore(t, dir)
	// The twin is the folder as a crash just after the database's commit would leave it.
	want, twin := s.everything(), openStore(t, restore(t, s.backup()))
	must(t, errors.Join(s.MoveToDatabase(t.Context(), site.database), twin.MoveToDatabase(t.Context(), site.database)))
	if err := newStore(t).MoveToDatabase(t.Context(), site.database); !errors.Is(err, catalog.ErrConflict) {
		t.Errorf("a database with a store gives error %v", err)
	}
	other := site.start()
	other.expectEverything(want)
	other.load(counts{1, 0, 0, 0}, moss.with("title", "New"))
	twin.awaitSame(other)

	must(t, s.MoveToFolder(t.Context()))
	s.reopen()
	s.expectEverything(other.everything())
	s.reserve("D10000004")
	other.reserve("D10000004")
}
