package compile

import (
	"os"
	"path"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/tplname"
)

// A Config is everything that a compilation needs. NewConfig makes one with the
// defaults filled in.
type Config struct {
	Roots   []source.Root
	Match   []string // for source.Open
	Charset string   // for source.Open

	OutDir         string   // which need not exist
	Package        string   // the name of the generated package
	Export         []string // see Exports
	NoByName       bool     // leave out Render, View and all that only they need
	LineDirectives bool
	Profile        bool
	WithLive       bool // Run also compiles for the evaluator

	Dir  string   // what a relative OutDir or Ext starts from; empty for the current folder
	Ext  []string // patterns of the extension packages
	Tags []string // build tags, for loading Go packages

	// Autoescape is "name", "off", "contextual" or a strategy. With extensions,
	// which may add strategies, it is for the compiler to reject an unknown one.
	Autoescape     string
	Lenient        bool // Twig's strict_variables is off
	DateFormat     string
	IntervalFormat string
	NumberFormat   config.NumberFormat
	Sandbox        *config.Sandbox // nil without a policy
	Warnings       warning.Settings

	// Transforms run in order on the tree of each template that parsed without
	// errors, before anything else reads it.
	Transforms []func(name string, file *ast.File)

	// Loader, if not nil, keeps Go types loaded from one compilation to the
	// next. It must come from NewLoader, on a Config with the same Dir, OutDir
	// and Tags.
	Loader *gotypes.Loader
}

// NewConfig returns the Config that valid settings describe.
func NewConfig(s config.Settings) Config {
	cfg := Config{
		Match:          s.Match,
		Charset:        s.Charset,
		OutDir:         s.OutDir(),
		Package:        s.Package,
		Export:         s.Export,
		NoByName:       !s.ByName,
		LineDirectives: s.LineDirectives,
		Profile:        s.Profile,
		Ext:            s.Ext,
		Tags:           s.Tags,
		Autoescape:     s.Autoescape,
		Lenient:        !s.Strict,
		DateFormat:     s.DateFormat,
		IntervalFormat: s.IntervalFormat,
		NumberFormat:   s.NumberFormat,
		Sandbox:        s.Sandbox,
		Warnings:       s.Warnings,
	}
	if cfg.Package == "" {
		cfg.Package = output.PackageName(cfg.OutDir, cfg.Tags)
	}
	for _, dir := range s.Dirs {
		cfg.Roots = append(cfg.Roots, source.Root{FS: os.DirFS(dir), Dir: dir})
	}
	for _, p := range s.Path {
		namespace, dir := config.SplitPath(p)
		cfg.Roots = append(cfg.Roots, source.Root{Namespace: namespace, FS: os.DirFS(dir), Dir: dir})
	}
	return cfg
}

// NewLoader returns a loader of the Go packages that cfg's templates can name.
func (cfg Config) NewLoader() *gotypes.Loader {
	return gotypes.NewLoader(gotypes.Config{Dir: cfg.Dir, OutDir: cfg.OutDir, Tags: cfg.Tags})
}

// Exports reports whether the named template gets Go functions: if it matches
// Export or, without that, if no element of its path starts with "_".
func (cfg Config) Exports(name string) bool {
	if len(cfg.Export) > 0 {
		return source.Match(cfg.Export, name)
	}
	_, file := tplname.Split(name)
	return !strings.Contains(path.Join("/", file), "/_")
}
