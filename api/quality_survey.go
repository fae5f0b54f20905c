package api

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cespare/xxhash/v2"

	"example.org/etdgraph/internal/audit"
	"example.org/etdgraph/shapes"
	"example.org/etdgraph/vocab"
)

// surveyPatience is how long a request waits for another's survey, while it holds a place that searches need.
const surveyPatience = 30 * time.Second

var (
	errAbandoned = refuse(http.StatusServiceUnavailable, "The request was given up before it could be answered.")
	errSurveying = refuse(http.StatusServiceUnavailable, "The theses are still being checked, as they are after each start. Try again in a minute.")
)

// survey is the public theses at one moment, held to every profile.
type survey struct {
	// key changes with the theses, the lists and the profiles.
	key string
	// number counts the surveys that had begun when this one did.
	number int64
	made   time.Time
	*audit.Survey
}

// surveys keeps the latest survey, and lets one be made at a time.
type surveys struct {
	latest atomic.Pointer[survey]
	begun  atomic.Int64
	turn   chan struct{}

	// The surveyor is kept while the profiles and lists are. They belong to whoever has the turn.
	surveyor *audit.Surveyor
	profiles uint64
	lists    vocab.Lists
	// mark is the state of the catalogue that the surveyor has seen.
	mark string

	// life ends when the server stops.
	life  context.Context
	end   context.CancelFunc
	watch sync.Once
}

func newSurveys() *surveys {
	c := &surveys{turn: make(chan struct{}, 1)}
	c.life, c.end = context.WithCancel(context.Background())
	return c
}

// get returns a survey with the current key or, if the store keeps changing, one
// that began after the call. An older one could count a record that is now hidden.
func (c *surveys) get(ctx context.Context, key func() string, take func() (*survey, error)) (*survey, error) {
	before := c.begun.Load()
	if latest := c.latest.Load(); latest != nil && latest.key == key() {
		return latest, nil
	}
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return nil, errAbandoned
	case <-time.After(surveyPatience):
		return nil, errSurveying
	}
	if latest := c.latest.Load(); latest != nil && (latest.number > before || latest.key == key()) {
		return latest, nil
	}
	number, current := c.begun.Add(1), key()
	taken, err := take()
	if err != nil {
		return nil, err
	}
	taken.key, taken.number = current, number
	c.latest.Store(taken)
	return taken, nil
}

// survey returns the figures for the public view as it is now.
func (s *site) survey(w http.ResponseWriter, r *http.Request) (*survey, error) {
	profiles, err := s.allProfiles(r)
	if err != nil {
		return nil, err
	}
	digest := xxhash.New()
	for _, p := range profiles {
		_, _ = fmt.Fprintf(digest, "%s\x00%s\x00", p.Name(), p.Turtle()) // a digest takes all
	}
	// The time for a response starts once there is one. Not every writer has a deadline to move.
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Time{})
	defer func() { _ = control.SetWriteDeadline(time.Now().Add(time.Minute)) }()

	key := func() string { return fmt.Sprintf("%s %p %d", s.public().Mark(), s.lists(), digest.Sum64()) }
	if server, ok := r.Context().Value(http.ServerContextKey).(*http.Server); ok {
		s.surveys.watch.Do(func() { server.RegisterOnShutdown(s.surveys.end) })
	}
	// The work is finished even if this client leaves, since others may be waiting for it.
	taken, err := s.surveys.get(r.Context(), key, func() (*survey, error) { return s.takeSurvey(profiles, digest.Sum64()) })
	if errors.Is(err, errSurveying) || errors.Is(err, context.Canceled) {
		w.Header().Set("Retry-After", retryAfter)
		return nil, errSurveying
	}
	return taken, err
}

// takeSurvey checks the theses that have changed since the last, or all if the standards have.
func (s *site) takeSurvey(profiles []*shapes.Profile, digest uint64) (taken *survey, err error) {
	c, lists := s.surveys, s.lists()
	// Loading a list gives the catalogue a new Lists.
	if c.profiles != digest || c.lists != lists {
		c.mark = ""
	}
	changes := s.public().Since(c.mark)
	if changes.Whole {
		standards := make([]audit.Standard, len(profiles))
		for i, p := range profiles {
			if standards[i], err = audit.NewStandard(p, lists); err != nil {
				return nil, err
			}
		}
		c.surveyor, c.profiles, c.lists, c.mark = audit.NewSurveyor(standards), digest, lists, ""
	}
	taken = &survey{made: time.Now()}
	if taken.Survey, err = c.surveyor.Update(changes.Theses(c.life), changes.Removed); err != nil {
		return nil, err
	}
	c.mark = changes.Mark
	for i := range taken.Summaries {
		// The public view has no such field, so a figure for it would say nothing.
		taken.Summaries[i].Fields = slices.DeleteFunc(taken.Summaries[i].Fields, func(f audit.Field) bool {
			field, _ := f.Key.Field()
			return field.Private
		})
	}
	return taken, nil
}
