package codegen

import (
	"cmp"
	"io/fs"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/source"
)

// A Config says what to compile, and how. Only Roots is required. Paths are
// absolute or relative to the current folder.
//
// A glob without "/" matches a template's base name at any depth. One with "/"
// matches the whole name, and "**" in it any number of folders.
type Config struct {
	// Roots hold the templates. The first that has a name wins.
	Roots []Root
	// Match holds globs for the files that are templates, by default "*.twig".
	// A file that a template names with a constant is read regardless.
	Match []string
	// Charset is the encoding of files that are not UTF-8 and have no
	// byte-order mark, such as "windows-1252".
	Charset string

	// OutDir is the folder that the files are meant for, by default "tpl". It
	// need not exist. Go types are looked up from its module.
	OutDir string
	// Package is the generated package's name, by default that of the Go files
	// in OutDir, or else the folder's name.
	Package string
	// Export holds globs for the templates that get Go functions, by default
	// those where no element of the path starts with "_".
	Export []string
	// NoByName leaves out Render and View, and with them the untyped copies of
	// layouts and partials that only they need.
	NoByName bool
	// LineDirectives adds //line comments that point at the templates.
	LineDirectives bool
	// Profile makes templates report their times to a profiler.
	Profile bool

	// Ext lists the Go packages with //twig: directives, by import path or as
	// "./folder".
	Ext []string
	// Tags are the build tags for loading Go packages.
	Tags []string

	// Autoescape is "name" (by file extension; the default), "off",
	// "contextual", or a strategy such as "html".
	Autoescape string
	// Lenient turns Twig's strict_variables off.
	Lenient bool
	// DateFormat and IntervalFormat are the date filter's default formats, by
	// default Twig's: "F j, Y H:i" and "%d days".
	DateFormat, IntervalFormat string
	// NumberFormat, if not nil, replaces the number_format filter's defaults.
	NumberFormat *NumberFormat
	// Sandbox, if not nil, is the policy for sandboxed templates.
	Sandbox *Sandbox

	// Warn names the warnings to give besides the default ones, such as
	// "dynamic-lookup". To drop a warning, look at its Diagnostic.Rule.
	Warn []string

	// Transforms are applied to each template, in order.
	Transforms []Transform
}

// A Root is a tree of templates, Twig's loader. Its file system must be able to
// list folders.
type Root struct {
	Namespace string // if not empty, the templates are named "@Namespace/file"
	FS        fs.FS
	Dir       string // what diagnostics put before a file's path in FS; may be empty
}

// A Transform changes the syntax tree of the named template in place, after it
// is parsed and before it is checked, like a node visitor in Twig. A node that
// it adds should have the range of one nearby: errors are reported there.
type Transform func(name string, file *ast.File)

// A NumberFormat holds the default arguments of the number_format filter.
type NumberFormat struct {
	Decimals           int
	DecimalPoint       string
	ThousandsSeparator string
}

// A Sandbox lists what sandboxed templates may use.
type Sandbox struct {
	Templates []string // globs for the templates that are always sandboxed
	Tags      []string
	Filters   []string
	Functions []string
	Tests     []string
	Fields    []string // such as "models.User.Name" or "models.User.*"
	Methods   []string // likewise
}

// translate returns the compiler's own form of cfg, or what is wrong with it.
func (cfg Config) translate() (compile.Config, []diag.Diagnostic) {
	s := cfg.settings()
	problems := s.Validate()
	invalid := func(format string, args ...any) {
		problems = append(problems, diag.Errorf(diag.Span{}, format, args...))
	}
	internal := compile.NewConfig(s)
	if len(cfg.Roots) == 0 {
		invalid("Config.Roots is empty")
	}
	for i, root := range cfg.Roots {
		if root.FS == nil {
			invalid("Config.Roots[%d].FS is nil", i)
		}
		if err := source.CheckNamespace(root.Namespace); err != nil {
			invalid("Config.Roots[%d]: %v", i, err)
		}
		internal.Roots = append(internal.Roots, source.Root(root))
	}
	for i, transform := range cfg.Transforms {
		if transform == nil {
			invalid("Config.Transforms[%d] is nil", i)
		}
		internal.Transforms = append(internal.Transforms, transform)
	}
	return internal, problems
}

func (cfg Config) settings() config.Settings {
	s := config.Default()
	s.Match, s.Charset = cfg.Match, cfg.Charset
	s.Out, s.Package, s.Export = cfg.OutDir, cfg.Package, cfg.Export
	s.LineDirectives, s.Profile = cfg.LineDirectives, cfg.Profile
	s.Warnings.Enable = cfg.Warn
	s.ByName = !cfg.NoByName
	s.Ext, s.Tags = cfg.Ext, cfg.Tags
	s.Autoescape = cmp.Or(cfg.Autoescape, s.Autoescape)
	s.Strict = !cfg.Lenient
	s.DateFormat = cmp.Or(cfg.DateFormat, s.DateFormat)
	s.IntervalFormat = cmp.Or(cfg.IntervalFormat, s.IntervalFormat)
	if cfg.NumberFormat != nil {
		s.NumberFormat = config.NumberFormat(*cfg.NumberFormat)
	}
	s.Sandbox = (*config.Sandbox)(cfg.Sandbox)
	return s
}
