// Package watch regenerates a project when its files change, brings its
// application up to date and reloads the browser.
//
// One loop waits for a burst of changes to end, has the project generated in the
// background, and then sends the application the new templates (live.go) or
// restarts it, and tells the proxy. While there are errors the old application keeps
// running and the proxy shows the errors in place of its pages.
package watch

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/url"
	"time"
)

// A Project is the templates and settings that are being watched.
type Project interface {
	// Scope is called before each Generate, so that a folder is watched before
	// it is read. The two never run at once.
	Scope() Scope
	Generate() Outcome
}

// A Scope says where a project's files are. The folders need not exist.
type Scope struct {
	Templates []string // trees in which any file matters
	Module    string   // a tree in which Go files matter; may be empty
	Folders   []string // single folders in which Go files and twiggen.toml matter
}

// An Outcome is how a generation went.
type Outcome struct {
	Errors  string   // the diagnostics as plain text, if it failed
	Changed bool     // the output differs from that of the last success
	GoFiles []string // the files that Go types were read from
	Live    *Live    // nil unless it succeeded, and templates are to be live
}

// Options say what to do besides generating.
type Options struct {
	Run string // a shell command that runs the application; may be empty

	Target   *url.URL     // the application's address; nil for no proxy
	Listener net.Listener // for the proxy; Run closes it

	Stdout, Stderr io.Writer // must be safe for concurrent use
}

// Run watches the project until ctx ends. When it returns, the application and
// all its children have ended.
func Run(ctx context.Context, project Project, options Options) error {
	s := &session{Options: options, project: project, status: newStatus()}
	if s.Target != nil {
		stop := serveProxy(s.Listener, s.Target, s.status)
		defer stop()
		s.logf("serving %s at http://%s", s.Target, s.Listener.Addr())
	}
	defer s.close()
	if err := s.generate(); err != nil {
		return err
	}
	return s.loop(ctx.Done())
}

// loop deals with whatever happens, until it is told to stop.
func (s *session) loop(stop <-chan struct{}) (err error) {
	for err == nil {
		var exited <-chan struct{}
		if s.app != nil {
			exited = s.app.exited
		}
		select {
		case <-stop:
			s.finishGenerating()
			return nil
		case <-exited:
			s.appExited()
		case event := <-s.files.events:
			if change := s.files.settle(event); change != nothing {
				err = s.filesChanged(change)
			}
		case <-s.generationDue:
			err = s.generate()
		case <-s.previewDue:
			s.showPreview()
		case outcome := <-s.generating:
			err = s.generated(outcome)
		}
	}
	return err
}

// finishGenerating brings the files up to date with the edits that the page already shows.
func (s *session) finishGenerating() {
	if s.generating != nil {
		<-s.generating
		s.generating = nil
	}
	if s.generationDue != nil || s.outdated {
		s.project.Scope() // which reads the settings
		s.project.Generate()
	}
}

// A session is the state of Run's loop.
type session struct {
	Options
	project Project
	files   watcher
	status  *status

	generating chan Outcome  // nil unless a generation is under way
	started    time.Time     // when that began
	outdated   bool          // files have changed since
	took       time.Duration // by the last generation

	generationDue <-chan time.Time // nil unless one has been put off

	errors     string // those that browsers are shown
	changed    bool   // the output has, since the application and browsers were last told
	app        *app   // nil if none is running
	appFailure string // how the application last ended, if badly
	restartDue bool   // Go code has changed since the application started
	liveState
}

func (s *session) close() {
	s.files.close()
	s.stopApp()
	if s.generating != nil {
		<-s.generating // so that nothing is half written
	}
	s.removeFolder()
}

func (s *session) filesChanged(c change) error {
	s.restartDue = s.restartDue || c == restart
	s.preparePreview()
	if s.previewDue == nil || s.took < slowGeneration {
		return s.generate()
	}
	s.showPreview()
	s.outdated, s.generationDue = true, time.After(slowGeneration)
	return nil
}

// generate starts a generation, or asks for one after that which is under way.
func (s *session) generate() error {
	s.generationDue = nil
	s.outdated = s.generating != nil
	if s.outdated {
		return nil
	}
	s.started = time.Now()
	if err := s.files.cover(s.project.Scope()); err != nil {
		return err
	}
	done := make(chan Outcome, 1)
	go func() { done <- s.project.Generate() }()
	s.generating = done
	return nil
}

// generated deals with the outcome of a generation.
func (s *session) generated(outcome Outcome) error {
	s.generating, s.changed = nil, s.changed || outcome.Changed
	s.took = time.Since(s.started)
	switch {
	case s.generationDue != nil:
		return nil
	case s.outdated:
		return s.generate()
	}
	if err := s.files.include(outcome.GoFiles); err != nil {
		return err
	}
	s.previewDue = nil
	if outcome.Errors != "" {
		s.withdrawPreview()
		if outcome.Errors != s.errors {
			s.errors = outcome.Errors
			s.logf("generating failed; waiting for changes")
			s.status.publish(s.errors)
		}
		return nil
	}
	changed, mended := s.changed, s.errors != ""
	s.changed, s.errors, s.latest = false, "", outcome.Live
	if changed || mended {
		s.logf("generated in %v", s.took.Round(time.Millisecond))
	}
	switch isLive := s.isLive(); {
	case isLive && s.updateApp(mended):
	case s.Run != "" && (changed || s.restartDue || isLive):
		s.restartApp()
	case changed || mended:
		s.status.publish(s.appFailure)
	}
	return nil
}

// restartApp tells browsers only once the old application is gone, so that the
// request with which they reload waits for the new one.
func (s *session) restartApp() {
	s.stopApp()
	s.restartDue, s.appFailure = false, ""
	env := s.prepareBuild()
	s.logf("running %s", s.Run)
	var err error
	if s.app, err = startApp(s.Run, s.Stdout, s.Stderr, env...); err != nil {
		s.appFailure = fmt.Sprintf("cannot run %s: %v", s.Run, err)
		s.logf("%s", s.appFailure)
	}
	s.status.publish(s.appFailure)
}

func (s *session) appExited() {
	app := s.app
	s.stopApp()
	if app.err == nil {
		s.logf("%s has finished; waiting for changes", s.Run)
		return
	}
	if s.buildIsToBlame(app.stderr.String()) {
		s.restartApp()
		return
	}
	s.logf("%s failed (%v); waiting for changes", s.Run, app.err)
	s.appFailure = fmt.Sprintf("%s failed (%v)\n\n%s", s.Run, app.err, app.stderr)
	if s.errors == "" {
		s.status.publish(s.appFailure)
	}
}

func (s *session) stopApp() {
	if s.app != nil {
		s.app.stop()
		s.app = nil
	}
}

func (s *session) logf(format string, args ...any) {
	_, _ = fmt.Fprintf(s.Stdout, "twiggen: "+format+"\n", args...)
}
