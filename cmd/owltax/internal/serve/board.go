package serve

import (
	"context"
	"net/http"
	"sync"
	"time"
)

// A state is how things stand. Its exported fields are what the page is told.
type state struct {
	version *version // the latest; nil until a run has ended well

	Since   time.Time `json:"since,omitzero"`    // when that came, which also tells it from those of an earlier server
	Failure *failure  `json:"failure,omitempty"` // of the last run that ended, if it gave no version

	Phase string `json:"phase,omitempty"` // of the run that is under way, if one is
	Done  int    `json:"done,omitempty"`
	Total int    `json:"total,omitempty"`
}

// isStale reports whether the files have been saved since the version was read.
func (s state) isStale() bool { return s.Failure != nil || s.Phase != "" }

// A board holds the state, for any number of goroutines to read or to wait for.
type board struct {
	mutex    sync.Mutex
	state    state
	changed  chan struct{} // closed and replaced at each change
	reported time.Time     // when progress was last posted
}

func newBoard() *board { return &board{changed: make(chan struct{})} }

// read returns the state, and a channel that is closed once there is a newer one.
func (b *board) read() (state, <-chan struct{}) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.state, b.changed
}

// post lets change edit the state, and wakes all who wait if it returns true.
func (b *board) post(change func(*state) bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if change(&b.state) {
		close(b.changed)
		b.changed = make(chan struct{})
	}
}

// progress posts each new phase of a run, and how far it has come ten times a second.
func (b *board) progress(phase string, done, total int) {
	b.post(func(s *state) bool {
		if phase == s.Phase && time.Since(b.reported) < 100*time.Millisecond {
			return false
		}
		s.Phase, s.Done, s.Total, b.reported = phase, done, total, time.Now()
		return true
	})
}

func (b *board) publish(v *version) {
	b.post(func(s *state) bool { *s = state{version: v, Since: time.Now()}; return true })
}

func (b *board) fail(f *failure) {
	b.post(func(s *state) bool { *s = state{version: s.version, Since: s.Since, Failure: f}; return true })
}

// usable returns a state that has a version. It waits for the first one, for as long as a run is under way.
func (b *board) usable(ctx context.Context) (state, error) {
	for {
		now, changed := b.read()
		if now.version != nil {
			return now, nil
		} else if now.Failure != nil && now.Phase == "" {
			return now, refusal{http.StatusServiceUnavailable, now.Failure.String()}
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return now, context.Cause(ctx)
		}
	}
}
