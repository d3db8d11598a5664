package lsp

import (
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/compiler/check"
	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/tools/lint"
	"github.com/twiggen/twiggen/parser"
)

// An analysis is one compilation of a project.
type analysis struct {
	diagnostics []diag.Diagnostic
	table       *ext.Table
	syntax      parser.Options

	// These are nil if the compilation could not start.
	program *resolve.Program
	info    *check.Info
	exports func(template string) bool

	loader  *gotypes.Loader
	static  *static.Cache
	goFiles map[string]*diag.File
}

// analyze compiles the project with the given texts in place of their files.
func (p *project) analyze(texts map[string]string) *analysis {
	a := &analysis{
		diagnostics: slices.Clone(p.problems),
		table:       builtin.Table(),
		loader:      p.loader,
		static:      static.NewCache(),
		goFiles:     map[string]*diag.File{},
	}
	if p.loader == nil {
		return a
	}
	cfg := compile.NewConfig(p.settings)
	cfg.Loader, a.exports = p.loader, cfg.Exports
	for i, root := range cfg.Roots {
		cfg.Roots[i].FS = newOverlay(root.Dir, texts)
	}
	result := compile.Inspect(cfg)
	a.diagnostics = append(a.diagnostics, result.Diagnostics...)
	a.program, a.info = result.Program, result.Info
	if a.program != nil {
		a.table = a.program.Table
		a.syntax = resolve.ParserOptions(a.table)
	}
	p.syntax = a.syntax
	return a
}

// lint returns the linter's findings in the templates of an analysis.
func (p *project) lint(a *analysis) []diag.Diagnostic {
	if a.program == nil {
		return nil
	}
	chosen := p.settings.Lint
	cfg := lint.Config{Enable: chosen.Enable, Disable: chosen.Disable, Ignore: slices.Clone(chosen.Ignore)}
	cfg.Extensions, _ = p.loader.Extensions() // the compiler has reported their problems
	problems := cfg.Validate()
	for _, root := range compile.NewConfig(p.settings).Roots {
		globs, bad := lint.ReadIgnoreFile(root, p.settings.Charset)
		cfg.Ignore, problems = append(cfg.Ignore, globs...), append(problems, bad...)
	}
	var files []*diag.File
	for _, t := range a.program.Templates {
		if t.Matched {
			files = append(files, t.File)
		}
	}
	findings := slices.DeleteFunc(lint.Run(files, cfg), func(d diag.Diagnostic) bool { return d.Rule == "" })
	return append(problems, findings...)
}

// template returns the template in a file, or nil.
func (a *analysis) template(path string) *resolve.Template {
	if a.program == nil {
		return nil
	}
	for _, t := range a.program.Templates {
		if samePath(t.File.Path, path) {
			return t
		}
	}
	return nil
}

// variables returns the types of the variables at p, including those that other
// templates pass.
func (p place) variables() map[string]types.Type {
	for _, n := range slices.Backward(p.path) {
		if _, ok := n.(*ast.Macro); ok {
			break // which sees nothing of the template around it
		}
		if stmt, ok := n.(ast.Stmt); ok && p.info.Scopes[stmt] != nil {
			return p.info.Scopes[stmt]
		}
	}
	return nil
}

// boundType returns the type of a variable where it is introduced, or nil. Where
// the checker notes none, as for a macro's parameter, its first use has it.
func (p place) boundType(name *ast.Ident) types.Type {
	t := p.info.Idents[name]
	var scope ast.Node = p.t.Tree
	if macro, ok := innermost[*ast.Macro](p.path); ok {
		scope = macro
	}
	ast.Inspect(scope, func(n ast.Node) bool {
		if v, ok := n.(*ast.Var); ok && t == nil && v.Name == name.Name && v.Pos() > name.Pos() {
			t = p.info.Types[v]
		}
		_, isMacro := n.(*ast.Macro)
		return t == nil && (!isMacro || n == scope)
	})
	return t
}
