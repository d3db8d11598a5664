// Package compile runs the compiler's stages in order:
//
//	source → parser → resolve → check → contextual → opt → emit
//
// It prints nothing and writes nothing.
package compile

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/compiler/check"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/contextual"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/emit"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/live"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/internal/compiler/opt"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/compiler/parallel"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/runtime/impl"
)

// A Result is the outcome of a compilation.
type Result struct {
	Files       []output.File     // none if there are errors
	Diagnostics []diag.Diagnostic // sorted

	// These are set by Inspect, unless Go's packages cannot be loaded.
	Program *resolve.Program
	Info    *check.Info

	// With Config.WithLive, one of these is set along with Files.
	Live    *live.Compilation
	NotLive error // why these templates cannot be evaluated

	// Preview is set with them. It compiles the templates as they are by then, only for the
	// evaluator. That is quicker than Run, and misses the mistakes that only types reveal.
	Preview func() (*live.Code, error)
}

// Run compiles the templates to Go files.
func Run(cfg Config) *Result { return newCompilation(cfg).run(nil) }

// Inspect checks the templates and, instead of Go files, returns what it has
// learned about them.
func Inspect(cfg Config) *Result { return newCompilation(cfg).run(check.NewInfo()) }

// Parse reports only syntax errors. It loads the extensions, which may add syntax.
func Parse(cfg Config) *Result {
	c := newCompilation(cfg)
	if c.load() {
		for _, file := range c.sources.Templates() {
			_, problems := c.parse(file)
			c.report(problems...)
		}
	}
	return c.result()
}

type compilation struct {
	Config
	Result
	sources *source.Set
	table   *ext.Table
	parse   func(*diag.File) (*ast.File, []diag.Diagnostic)
}

func newCompilation(cfg Config) *compilation {
	if cfg.Loader == nil {
		cfg.Loader = cfg.NewLoader()
	}
	c := &compilation{Config: cfg}
	c.sources, c.Diagnostics = source.Open(cfg.Roots, cfg.Match, cfg.Charset)
	return c
}

func (c *compilation) report(problems ...diag.Diagnostic) {
	c.Diagnostics = append(c.Diagnostics, problems...)
}

// succeeded reports err, unless it is nil.
func (c *compilation) succeeded(err error) bool {
	if err != nil {
		c.report(diag.Errorf(diag.Span{}, "%v", err))
	}
	return err == nil
}

func (c *compilation) result() *Result {
	c.Diagnostics = diag.Sort(c.Diagnostics)
	return &c.Result
}

// load finds the extensions, and with them the syntax.
func (c *compilation) load() bool {
	// Go's packages load best all at once, but which ones the templates name is
	// known only after parsing, which needs the extensions. A plain parse is a
	// good guess, and a name that it misses only costs time.
	if !c.succeeded(c.Loader.Load(c.guessGoNames(), c.Ext)) {
		return false
	}
	decls, problems := c.Loader.Extensions()
	c.report(problems...)
	c.table = builtin.Table().With(decls)
	options := resolve.ParserOptions(c.table)
	c.parse = func(file *diag.File) (*ast.File, []diag.Diagnostic) {
		tree, problems := resolve.Parse(file, options)
		if len(problems) == 0 {
			for _, transform := range c.Transforms {
				transform(file.Name, tree)
			}
		}
		message.ApplyDefaultDomain(tree)
		return tree, problems
	}
	return true
}

func (c *compilation) guessGoNames() []string {
	files := c.sources.Templates()
	found := make([][]string, len(files))
	parallel.Each(files, func(i int, file *diag.File) { found[i] = slices.Collect(resolve.GoNames(file)) })
	names := slices.Concat(found...)
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		_, isPHP := php.Constant(name)
		return isPHP
	})
}

func (c *compilation) run(info *check.Info) *Result {
	if !c.load() || !c.checkAutoescape() {
		return c.result()
	}
	resolved := c.resolve()
	cfg := c.checkConfig(resolved)
	if cfg.Info = info; c.WithLive {
		cfg.Findings = check.NewFindings()
	}
	program, problems := check.Check(cfg)
	c.report(problems...)
	var insights contextual.Insights
	switch {
	case !cfg.Contextual:
		problems = contextual.Warn(program, resolved)
	case c.WithLive:
		problems, insights = contextual.EscapeWithInsights(program, resolved)
	default:
		problems = contextual.Escape(program, resolved)
	}
	c.report(problems...)
	c.finishWarnings(resolved)
	switch {
	case info != nil:
		c.Program, c.Info = resolved, info
	case !diag.HasErrors(c.Diagnostics):
		if c.NoByName { // only now, so that every template has been checked
			program.NoByName = true
			program.Collect()
		}
		opt.Optimize(program)
		opt.Economize(program)
		if files, err := emit.Files(program, c.emitConfig(resolved, c.Loader)); c.succeeded(err) {
			c.Files = files
		}
		if c.WithLive && c.Files != nil {
			c.addLive(cfg, program, insights)
		}
	}
	return c.result()
}

func (c *compilation) resolve() *resolve.Program {
	resolved, problems := resolve.Resolve(resolve.Config{Sources: c.sources, Table: c.table, Autoescape: c.Autoescape, Lenient: c.Lenient, Parse: c.parse})
	c.report(problems...)
	return resolved
}

func (c *compilation) checkConfig(resolved *resolve.Program) check.Config {
	return check.Config{
		Program: resolved, Go: c.Loader, Exports: c.Exports, Settings: c.settings(),
		Sandbox: c.Sandbox, Contextual: c.Autoescape == "contextual", Profile: c.Profile, Lines: c.LineDirectives, NoByName: c.NoByName,
		WarnOfLookUps: c.Warnings.Wants(warning.DynamicLookUp),
	}
}

// finishWarnings adds those that need only syntax, and drops those that are silenced.
func (c *compilation) finishWarnings(program *resolve.Program) {
	sound, trees := map[string]*ast.File{}, map[*diag.File]*ast.File{}
	for _, t := range program.Templates {
		trees[t.File] = t.Tree
		if !t.Broken {
			sound[t.Name] = t.Tree
		}
	}
	blocks := resolve.NewBlockIndex(sound, program.Table)
	for _, t := range program.Templates {
		if t.Name == t.File.Name {
			c.report(blocks.Unrendered(t.File)...)
		}
	}
	c.Diagnostics = c.Warnings.Filter(c.Diagnostics, func(file *diag.File) *ast.File { return trees[file] })
}

func (c *compilation) checkAutoescape() bool {
	known := append(resolve.Strategies(c.table), "name", "off", "contextual")
	if !slices.Contains(known, c.Autoescape) {
		c.report(diag.Errorf(diag.Span{}, "autoescape cannot be %q: it is one of %s", c.Autoescape, strings.Join(known, ", ")))
		return false
	}
	return true
}

func (c *compilation) settings() impl.Settings {
	s := impl.Settings{Lenient: c.Lenient}
	defaults := config.Default()
	if c.DateFormat != defaults.DateFormat {
		s.DateFormat = c.DateFormat
	}
	if c.IntervalFormat != defaults.IntervalFormat {
		s.IntervalFormat = c.IntervalFormat
	}
	if n := c.NumberFormat; n != defaults.NumberFormat {
		s.NumberFormat = &impl.NumberFormat{Decimals: n.Decimals, DecimalPoint: n.DecimalPoint, ThousandsSep: n.ThousandsSeparator}
	}
	if c.Sandbox != nil {
		s.SandboxFields, s.SandboxMethods = c.Sandbox.Fields, c.Sandbox.Methods
	}
	return s
}

func (c *compilation) emitConfig(program *resolve.Program, loader *gotypes.Loader) emit.Config {
	cfg := emit.Config{Package: c.Package, Path: loader.OutPath(), Taken: slices.Collect(maps.Keys(loader.OutNames()))}
	cfg.File = func(template string) *diag.File { return program.Lookup(template).File }
	if c.LineDirectives {
		cfg.Source = func(template string) string { return c.fromOutDir(program.Lookup(template).File) }
	}
	return cfg
}

// fromOutDir returns the path of a template relative to the output folder, or its
// name if there is no such path.
func (c *compilation) fromOutDir(file *diag.File) string {
	if _, err := os.Stat(file.Path); err != nil { // it is in memory, say
		return file.Name
	}
	out := c.OutDir
	if !filepath.IsAbs(out) {
		out = filepath.Join(c.Dir, out)
	}
	out, _ = filepath.Abs(out)
	path, _ := filepath.Abs(file.Path)
	if relative, err := filepath.Rel(out, path); err == nil {
		return filepath.ToSlash(relative)
	}
	return file.Name
}
