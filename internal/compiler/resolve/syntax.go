package resolve

import (
	"iter"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/parser"
)

// ParserOptions returns the syntax that the users' declarations of a table add.
func ParserOptions(table *ext.Table) parser.Options {
	var opts parser.Options
	for _, kind := range []ext.Kind{ext.Tag, ext.Branch, ext.Operator, ext.Test} {
		for _, name := range table.Names(kind) {
			overloads, _ := table.Lookup(kind, name)
			for _, d := range overloads {
				switch {
				case d.Builtin:
				case kind == ext.Tag, kind == ext.Branch:
					opts.Tags = append(opts.Tags, parser.Tag{
						Name: d.Keyword(), Body: d.TakesBody(), Syntax: d.Syntax, Else: d.Else, BranchOf: d.BranchOf(), Alias: d.Alias,
					})
				case kind == ext.Operator:
					opts.Operators = append(opts.Operators, parser.Operator{Name: name, Unary: len(d.Params) == 1, Precedence: d.Precedence})
				case !strings.Contains(name, "*"):
					args := d.Arguments()
					opts.Tests = append(opts.Tests, parser.Test{Name: name, OneArg: len(args) == 1 && !args[0].Optional && !d.Variadic})
				}
			}
		}
	}
	return opts
}

// Parse parses a file, and returns its syntax errors as diagnostics.
func Parse(file *diag.File, opts parser.Options) (*ast.File, []diag.Diagnostic) {
	tree, errs := parser.Parse(file.Text, opts)
	span := func(r ast.Range) diag.Span { return diag.Span{File: file, Start: r.From, End: r.To} }
	var problems []diag.Diagnostic
	for _, err := range errs {
		d := diag.Diagnostic{Span: span(err.Range), Message: err.Message}
		for _, note := range err.Notes {
			d.Notes = append(d.Notes, diag.Note{Span: span(note.Range), Message: note.Message})
		}
		if fix := err.Fix; fix != nil {
			d.Fix = &diag.Fix{Message: fix.Message, Edits: []diag.Edit{{Start: fix.From, End: fix.To, Text: fix.Text}}}
		}
		problems = append(problems, d)
	}
	return tree, problems
}

// GoNames returns the type strings, and the names of constants and enums, that a
// file has when it is parsed without extensions.
func GoNames(file *diag.File) iter.Seq[string] {
	return func(yield func(string) bool) {
		if !slices.ContainsFunc([]string{"types", "constant", "enum"}, func(word string) bool { return strings.Contains(file.Text, word) }) {
			return
		}
		tree, _ := parser.Parse(file.Text, parser.Options{})
		more := true
		named := func(callee *ast.Ident, args []*ast.Arg) {
			if len(args) == 1 && slices.Contains([]string{"constant", "enum", "enum_cases"}, callee.Name) {
				if name, ok := message.Constant(args[0].Value); ok && !ext.IsClassName(name) {
					more = more && yield(name)
				}
			}
		}
		ast.Inspect(tree, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.TypeDecl:
				more = more && yield(n.Type.Value)
			case *ast.Call:
				named(n.Name, n.Args)
			case *ast.Test:
				named(n.Name, n.Args)
			}
			return more
		})
	}
}
