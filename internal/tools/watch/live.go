package watch

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/live"
	"github.com/twiggen/twiggen/internal/compiler/output"
)

// This file keeps an application running while its templates change; see package live.
// Whatever goes wrong here ends in a restart, with the files on disk if need be.
//
// A large project takes seconds to generate. So each change is first compiled for the
// evaluator alone, and that preview is shown while the generation goes on.

// previewDelay is how long a preview waits for the generation, which spares a small
// project the sight of a page that turns out to have errors.
const previewDelay = 40 * time.Millisecond

// slowGeneration is how long one must take for a preview not to wait. The generation then
// waits as long instead, and leaves the processors to the page and to a further edit.
const slowGeneration = 300 * time.Millisecond

// Live is what a generation gives for running its templates live.
type Live struct {
	Compilation *live.Compilation
	NotLive     error // why Compilation is nil

	OutDir  string
	Runtime *gotypes.Loader // for live.NewBuild

	// Preview compiles the templates as they are now, with this generation's settings.
	// It may run during Generate.
	Preview func() (*live.Code, error)
}

// liveState is the part of a session that concerns live templates.
type liveState struct {
	latest     *Live       // of the last success
	folder     live.Folder // empty until it is needed
	whyNotLive string      // as it was last logged

	build       *live.Build // nil if the application is built from the files on disk
	outDir      string      // the package that build stands in for
	usesOverlay bool        // the command has been seen to use such a build
	refusedID   string      // of a build that Go does not accept

	sent       *live.Code // what the application has
	preview    *live.Code
	previewDue <-chan time.Time
}

// isLive reports whether the application will take new templates.
func (s *session) isLive() bool {
	s.checkOverlay()
	return s.usesOverlay && s.build != nil && s.app != nil && !s.restartDue
}

// checkOverlay notes whether the command has built and started what the overlay gave it.
func (s *session) checkOverlay() {
	s.usesOverlay = s.usesOverlay || s.build != nil && s.folder.Started(s.build)
}

func (s *session) preparePreview() {
	s.previewDue = nil
	if !s.isLive() {
		return
	}
	if code, err := s.latest.Preview(); err == nil && s.build.Lacks(code) == "" && !code.RendersLike(s.sent) {
		s.preview, s.previewDue = code, time.After(previewDelay)
	}
}

func (s *session) showPreview() {
	s.previewDue = nil
	if s.isLive() && s.send(s.preview) == nil {
		s.errors = ""
		s.status.publish("")
	}
}

// withdrawPreview gives the application the last templates without errors.
func (s *session) withdrawPreview() {
	if s.build != nil && s.latest.Compilation != nil && s.sent != s.latest.Compilation.Code && s.send(s.latest.Compilation.Code) != nil {
		s.restartDue = true
	}
}

func (s *session) send(code *live.Code) error {
	s.sent = code
	return s.folder.Send(s.build, code)
}

// updateApp sends the latest templates, and has browsers reload if they are new or if
// mustReload is set. It reports false if the application has to be built again.
func (s *session) updateApp(mustReload bool) bool {
	if s.latest == nil || s.latest.Compilation == nil || s.latest.OutDir != s.outDir {
		return false
	}
	code := s.latest.Compilation.Code
	isNew := !code.RendersLike(s.sent)
	err := s.build.Fits(s.latest.Compilation)
	if err == nil {
		err = s.send(code)
	}
	if err != nil {
		s.logf("rebuilding: %v", err)
	} else if isNew || mustReload {
		s.status.publish("")
	}
	return err == nil
}

// prepareBuild returns the environment in which the command builds and runs an
// application with live templates, or nil if that cannot be.
func (s *session) prepareBuild() []string {
	s.checkOverlay() // before the last build is forgotten
	s.build = nil
	if s.latest == nil {
		return nil
	}
	env, err := s.writeBuild()
	if err == nil {
		s.whyNotLive = ""
		return env
	}
	s.build = nil
	if err.Error() != s.whyNotLive {
		s.whyNotLive = err.Error()
		s.logf("templates are not live, so each change rebuilds: %v", err)
	}
	return nil
}

func (s *session) writeBuild() (env []string, err error) {
	if s.latest.NotLive != nil {
		return nil, s.latest.NotLive
	}
	flags, err := exec.Command("go", "env", "GOFLAGS").Output() // the variable would hide what "go env -w" has set
	if err != nil {
		return nil, fmt.Errorf("go env: %w", err)
	}
	if bytes.Contains(flags, []byte("-overlay=")) {
		return nil, errors.New("GOFLAGS has an overlay already")
	}
	if s.folder == "" {
		dir, err := os.MkdirTemp("", "twiggen-live")
		if err != nil {
			return nil, err
		}
		s.folder = live.Folder(dir)
	}
	if s.build, err = live.NewBuild(s.latest.Compilation, s.latest.Runtime); err != nil {
		return nil, err
	}
	if s.build.ID == s.refusedID {
		return nil, errors.New("the application does not build that way")
	}
	s.outDir = s.latest.OutDir
	overlay, err := s.folder.Overlay(s.outDir, s.build)
	if err != nil {
		return nil, err
	}
	goFlags := strings.TrimSpace(string(flags) + quoteFlag("-overlay="+overlay))
	return []string{"GOFLAGS=" + strings.ReplaceAll(goFlags, "\n", " "), s.folder.Variable()}, s.send(s.latest.Compilation.Code)
}

// quoteFlag keeps a flag whole in GOFLAGS, which has quotes but no escapes.
func quoteFlag(flag string) string {
	switch {
	case !strings.ContainsAny(flag, " \t"):
		return flag
	case strings.Contains(flag, `"`):
		return "'" + flag + "'"
	}
	return `"` + flag + `"`
}

// buildIsToBlame reports whether the application has failed, with that output, because
// of its live build. That names every extension, even one that the files on disk do not
// use and that cannot be compiled with them.
func (s *session) buildIsToBlame(stderr string) bool {
	isNamed := func(file output.File) bool { return strings.Contains(stderr, file.Name+":") }
	if s.build == nil || s.folder.Started(s.build) || !slices.ContainsFunc(s.build.Files, isNamed) && !strings.Contains(stderr, "import cycle") {
		return false
	}
	s.refusedID = s.build.ID
	return true
}

func (s *session) removeFolder() {
	if s.folder != "" {
		_ = os.RemoveAll(string(s.folder))
	}
}
