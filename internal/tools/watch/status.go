package watch

import (
	"crypto/rand"
	"sync/atomic"
)

// A status is what the loop tells the proxy: the latest of a series of states.
type status struct{ current atomic.Pointer[state] }

// A state is one version of the site. A page of another version is out of date.
type state struct {
	version    string
	failure    string        // what to show in place of pages, if anything
	superseded chan struct{} // closed when there is a newer state
}

func newStatus() *status {
	s := &status{}
	s.publish("")
	return s
}

// publish starts a new version, which makes browsers reload.
func (s *status) publish(failure string) {
	if old := s.current.Swap(&state{rand.Text(), failure, make(chan struct{})}); old != nil {
		close(old.superseded)
	}
}
