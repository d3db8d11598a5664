package watch

import (
	"io"
	"slices"
	"sync"
	"testing"
	"time"
)

// A slowProject has one template, in memory. Its generations read that, and then wait.
type slowProject struct {
	started chan struct{} // takes a value once a generation has read the template
	proceed chan struct{} // closed to let generations end

	mu       sync.Mutex
	template string
	written  []string
}

func (p *slowProject) Scope() Scope { return Scope{} }

func (p *slowProject) Generate() Outcome {
	p.mu.Lock()
	text := p.template
	p.mu.Unlock()
	p.started <- struct{}{}
	<-p.proceed
	p.mu.Lock()
	defer p.mu.Unlock()
	p.written = append(p.written, text)
	return Outcome{Changed: true}
}

func (p *slowProject) edit(text string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.template = text
}

func TestFinishesGeneratingBeforeItEnds(t *testing.T) {
	underWay := func(t *testing.T, s *session, p *slowProject) {
		t.Helper()
		must(t, s.generate())
		<-p.started
	}
	for name, c := range map[string]struct {
		prepare func(*testing.T, *session, *slowProject)
		want    []string
	}{
		"idle":      {func(*testing.T, *session, *slowProject) {}, nil},
		"under way": {underWay, []string{"old"}},
		"edited meanwhile": {func(t *testing.T, s *session, p *slowProject) {
			t.Helper()
			underWay(t, s, p)
			p.edit("new")
			must(t, s.filesChanged(regenerate))
		}, []string{"old", "new"}},
		"put off after a preview": {func(_ *testing.T, s *session, p *slowProject) {
			p.edit("new")
			s.generationDue = make(chan time.Time)
		}, []string{"new"}},
	} {
		t.Run(name, func(t *testing.T) {
			p := &slowProject{template: "old", started: make(chan struct{}, 2), proceed: make(chan struct{})}
			s := &session{Options: Options{Stdout: io.Discard}, project: p, status: newStatus()}
			t.Cleanup(s.close)
			c.prepare(t, s, p)

			stop, ended := make(chan struct{}), make(chan error)
			go func() { ended <- s.loop(stop) }()
			stop <- struct{}{} // so the loop has seen it before any generation can end
			close(p.proceed)
			must(t, <-ended)
			if !slices.Equal(p.written, c.want) {
				t.Errorf("it has written %q, want %q", p.written, c.want)
			}
		})
	}
}
