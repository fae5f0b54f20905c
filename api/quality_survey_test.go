package api

import (
	"errors"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestWaitingRequestsShareASurvey(t *testing.T) {
	for _, changing := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			c, finish, taken := newSurveys(), make(chan struct{}), 0
			var version atomic.Int64
			key := func() string {
				if changing {
					version.Add(1)
				}
				return strconv.FormatInt(version.Load(), 10)
			}
			var requests sync.WaitGroup
			for range 20 {
				requests.Go(func() {
					if _, err := c.get(t.Context(), key, func() (*survey, error) { taken++; <-finish; return &survey{}, nil }); err != nil {
						t.Error(err)
					}
				})
				synctest.Wait()
			}
			close(finish)
			requests.Wait()
			// If the store changed during the first, those who came later share a second.
			if want := map[bool]int{false: 1, true: 2}[changing]; taken != want {
				t.Errorf("changing %v: %d surveys, want %d", changing, taken, want)
			}
		})
	}
}

func TestARequestDoesNotWaitOutALongSurvey(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c, key := newSurveys(), func() string { return "" }
		slow := func() (*survey, error) { time.Sleep(10 * surveyPatience); return &survey{}, nil }
		var first sync.WaitGroup
		first.Go(func() { _, _ = c.get(t.Context(), key, slow) })
		synctest.Wait()
		if _, err := c.get(t.Context(), key, nil); !errors.Is(err, errSurveying) {
			t.Errorf("during the survey: error %v", err)
		}
		first.Wait()
		if _, err := c.get(t.Context(), key, nil); err != nil {
			t.Errorf("after the survey: error %v", err)
		}
	})
}
