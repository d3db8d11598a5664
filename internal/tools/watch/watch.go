// Package watch regenerates a project when its files change, restarts its
// application and reloads the browser.
//
// One loop does everything in turn: it waits for a burst of changes to end,
// generates, restarts the application if the output or a Go file changed, and
// tells the proxy. While there are errors the old application keeps running and
// the proxy shows the errors in place of its pages.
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
	// it is read.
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
	defer s.stopApp()
	defer s.files.close()

	if err := s.update(); err != nil {
		return err
	}
	for {
		var exited <-chan struct{}
		if s.app != nil {
			exited = s.app.exited
		}
		select {
		case <-ctx.Done():
			return nil
		case <-exited:
			s.appExited()
		case event := <-s.files.events:
			change := s.files.settle(event)
			if change == nothing {
				continue
			}
			s.restartDue = s.restartDue || change == restart
			if err := s.update(); err != nil {
				return err
			}
		}
	}
}

// A session is the state of Run's loop.
type session struct {
	Options
	project Project
	files   watcher
	status  *status

	errors     string // of the last generation
	app        *app   // nil if none is running
	appFailure string // how the application last ended, if badly
	restartDue bool   // the code has changed since the application started
}

// update generates and deals with the outcome.
func (s *session) update() error {
	start := time.Now()
	if err := s.files.cover(s.project.Scope()); err != nil {
		return err
	}
	outcome := s.project.Generate()
	if err := s.files.include(outcome.GoFiles); err != nil {
		return err
	}
	news := outcome.Changed || outcome.Errors != s.errors
	s.errors = outcome.Errors
	if s.errors != "" {
		if news {
			s.logf("generating failed; waiting for changes")
			s.status.publish(s.errors)
		}
		return nil
	}
	if news {
		s.logf("generated in %v", time.Since(start).Round(time.Millisecond))
	}
	switch {
	case s.Run != "" && (outcome.Changed || s.restartDue):
		s.restartApp()
	case news:
		s.status.publish(s.appFailure)
	}
	return nil
}

// restartApp tells browsers only once the old application is gone, so that the
// request with which they reload waits for the new one.
func (s *session) restartApp() {
	s.stopApp()
	s.restartDue, s.appFailure = false, ""
	s.logf("running %s", s.Run)
	var err error
	if s.app, err = startApp(s.Run, s.Stdout, s.Stderr); err != nil {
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
