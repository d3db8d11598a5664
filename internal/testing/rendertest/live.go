package rendertest

import (
	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/live"
)

// liveState is what a module needs to run packages as the watch command does.
type liveState struct {
	folder  live.Folder
	runtime *gotypes.Loader
}

// GenerateLive is Generate for a package whose templates the program will evaluate.
func (m *Module) GenerateLive(cfg compile.Config) *live.Build {
	m.t.Helper()
	if m.runtime == nil {
		m.liveState = liveState{live.Folder(m.t.TempDir()), cfg.NewLoader()}
	}
	cfg.WithLive = true
	result := compile.Run(cfg)
	if diag.HasErrors(result.Diagnostics) || result.NotLive != nil {
		m.t.Fatalf("compiling %s: %v\n%s", cfg.Package, result.NotLive, Format(result.Diagnostics))
	}
	build, err := live.NewBuild(result.Live, m.runtime)
	if err != nil {
		m.t.Fatalf("building %s: %v", cfg.Package, err)
	}
	m.Add(cfg.Package, build.Files)
	m.Send(build, result.Live.Code)
	return build
}

// Send replaces the templates of a package that GenerateLive has made.
func (m *Module) Send(build *live.Build, code *live.Code) {
	m.t.Helper()
	if err := m.folder.Send(build, code); err != nil {
		m.t.Fatal(err)
	}
}
