package turtle

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.org/etdgraph/graph"
)

func TestLongestAgreesWithTryingEveryPrefix(t *testing.T) {
	legalLocal := regexp.MustCompile(`^(\w([\w.-]*[\w-])?)?$`)
	random := rand.New(rand.NewPCG(5, 6))
	randomIRI := func(most int) string {
		iri := []byte("x:")
		for range random.IntN(most) {
			iri = append(iri, "aa//.-"[random.IntN(6)])
		}
		return string(iri)
	}
	// The list is changed in place, which must not leave the last table in use.
	prefixes := make([]graph.Prefix, 4)
	for range 2000 {
		prefixes[random.IntN(len(prefixes))] = graph.Prefix{Name: string(rune('p' + random.IntN(6))), Namespace: randomIRI(4)}
		for range 10 {
			value, want := randomIRI(6), -1
			for i, p := range prefixes {
				local, ok := strings.CutPrefix(value, p.Namespace)
				repeated := slices.ContainsFunc(prefixes[:i], func(q graph.Prefix) bool { return q.Name == p.Name })
				if ok && p.Namespace != "" && !repeated && legalLocal.MatchString(local) && !strings.HasSuffix(value, ".") &&
					(want < 0 || len(p.Namespace) > len(prefixes[want].Namespace)) {
					want = i
				}
			}
			if got := tableOf(prefixes).longest(value); got != want {
				t.Fatalf("%s takes prefix %d of %v, want %d", value, got, prefixes, want)
			}
		}
	}
}
