package resolve

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/message"
	"github.com/twiggen/twiggen/internal/runtime/tplname"
)

// ConstantNames returns the names in an expression that is a constant string or
// a sequence of them.
func ConstantNames(x ast.Expr) (names []string, ok bool) {
	list, isList := ast.Unparen(x).(*ast.Sequence)
	if !isList {
		name, ok := message.Constant(x)
		return []string{name}, ok
	}
	for _, item := range list.Items {
		name, ok := message.Constant(item)
		if !ok {
			return nil, false
		}
		names = append(names, name)
	}
	return names, true
}

// alternatives returns the expressions of which x yields one, if it chooses.
func alternatives(x ast.Expr) []ast.Expr {
	switch x := ast.Unparen(x).(type) {
	case *ast.Conditional:
		if x.Then == nil {
			return []ast.Expr{x.Cond, x.Else}
		}
		if x.Else != nil {
			return []ast.Expr{x.Then, x.Else}
		}
	case *ast.Binary:
		if x.Op == "??" {
			return []ast.Expr{x.X, x.Y}
		}
	case *ast.Filter:
		if x.Name.Name == "default" && len(x.Args) == 1 {
			return []ast.Expr{x.X, x.Args[0].Value}
		}
	}
	return nil
}

// Choices returns the expressions that may give the name that x computes: x itself, or
// what stands in its conditionals, fallbacks and sequences.
func Choices(x ast.Expr) (leaves []ast.Expr) {
	inner := alternatives(x)
	if list, ok := ast.Unparen(x).(*ast.Sequence); ok {
		inner = list.Items
	}
	if inner == nil {
		return []ast.Expr{x}
	}
	for _, choice := range inner {
		leaves = append(leaves, Choices(choice)...)
	}
	return leaves
}

// Targets are the templates that an expression may name, whether or not they exist.
type Targets struct {
	Names    []string // in their normal form
	Self     bool     // the template that it stands in
	Computed bool     // any other
}

// TargetsOf returns the templates that x may name.
func TargetsOf(x ast.Expr) (targets Targets) {
	for _, choice := range Choices(x) {
		switch name, constant := message.Constant(choice); {
		case constant:
			name, _ = tplname.Clean(name)
			targets.Names = append(targets.Names, name)
		case isSelf(choice):
			targets.Self = true
		default:
			targets.Computed = true
		}
	}
	return targets
}

// templates loads the templates that x names by constants, and reports those
// that must exist and do not. Of a sequence, only the first that exists counts.
func (w walker) templates(x ast.Expr, optional bool) (found []*Template) {
	if either := alternatives(x); either != nil {
		for _, choice := range either {
			found = append(found, w.templates(choice, optional)...)
		}
		return found
	}
	if list, ok := ast.Unparen(x).(*ast.Sequence); ok {
		for _, item := range list.Items {
			found = append(found, w.templates(item, true)...)
			if _, constant := message.Constant(item); constant && w.names(item) {
				return found
			}
		}
		if names, constant := ConstantNames(x); constant && !optional {
			w.errorf(x, "there is none of the templates %q", names)
		}
		return found
	}
	file := w.file(x, optional)
	if file == nil {
		return nil
	}
	t := w.add(file)
	t.Referenced = t.Referenced || t.File != w.t.File
	w.References = append(w.References, Reference{w.t.Span(x), t})
	return []*Template{t}
}

// names reports whether the constant x is the name of a template.
func (w walker) names(x ast.Expr) bool {
	name, _ := message.Constant(x)
	return w.Lookup(name) != nil
}

// file returns the file that x names, if x is a constant and there is one.
func (w walker) file(x ast.Expr, optional bool) *diag.File {
	name, constant := message.Constant(x)
	if !constant {
		return nil
	}
	file, err := w.read(name)
	if errors.Is(err, fs.ErrNotExist) && !optional {
		at := w.t.Span(x)
		if literal, ok := x.(*ast.String); ok && literal.Quote != 0 {
			at.Start, at.End = at.Start+1, at.End-1
		}
		w.report(diag.Errorf(at, "%v", err).Suggest(name, w.Config.Sources.Names()))
	}
	return file
}

// sources loads the files that the argument of source names by constants.
func (w walker) sources(x ast.Expr, optional bool) {
	for _, choice := range alternatives(x) {
		w.sources(choice, optional)
	}
	if file := w.file(x, optional); file != nil {
		w.Program.Sources[file.Name] = file
	}
}

// fromString compiles the argument of template_from_string.
func (w walker) fromString(call *ast.Call, text ast.Expr) {
	source, constant := message.Constant(text)
	if !constant {
		w.errorf(text, "template_from_string needs a constant string: templates are compiled at build time, so their source cannot come from data")
		return
	}
	name := fmt.Sprintf("string-template-%.6x", sha256.Sum256([]byte(source)))
	line, column := w.t.File.Position(text.Pos())
	t := w.add(&diag.File{Name: name, Path: fmt.Sprintf("%s:%d:%d: string", w.t.File.Path, line, column), Text: source})
	t.Referenced, w.Inline[call] = true, t
}

// A Pattern describes the names that an expression can give.
type Pattern struct {
	Prefix, Suffix string
	Exact          bool // the name is Prefix
}

// Matches reports whether a template's name fits the pattern.
func (p Pattern) Matches(name string) bool {
	if p.Exact {
		clean, _ := tplname.Clean(p.Prefix)
		return name == clean
	}
	return strings.HasPrefix(name, p.Prefix) && strings.HasSuffix(name, p.Suffix)
}

// Patterns returns what can be told about the template names that x computes:
// 'icons/' ~ name ~ '.twig' stays within icons.
func Patterns(x ast.Expr) (patterns []Pattern) {
	for _, choice := range Choices(x) {
		patterns = append(patterns, patternOf(choice))
	}
	return patterns
}

// Prefixes returns the constant text that each of the strings which x may give starts with.
func Prefixes(x ast.Expr) (prefixes []string) {
	for _, choice := range Choices(x) {
		prefixes = append(prefixes, edge(choice, true))
	}
	return prefixes
}

func patternOf(x ast.Expr) Pattern {
	if name, ok := message.Constant(x); ok {
		return Pattern{Prefix: name, Exact: true}
	}
	// Text that is not in the normal form of a name tells nothing.
	normal := func(name string) bool { clean, _ := tplname.Clean(name); return clean == name }
	var p Pattern
	if prefix := edge(x, true); normal(prefix + "x") {
		p.Prefix = prefix
	}
	if suffix := edge(x, false); normal("x"+suffix) && !strings.Contains(suffix, "/") {
		p.Suffix = suffix
	}
	return p
}

// edge returns the constant text that a concatenation starts or ends with.
func edge(x ast.Expr, first bool) string {
	switch x := ast.Unparen(x).(type) {
	case *ast.String:
		return x.Value
	case *ast.Binary:
		switch {
		case x.Op != "~":
		case first:
			return edge(x.X, first)
		default:
			return edge(x.Y, first)
		}
	case *ast.Interpolation:
		switch {
		case len(x.Parts) == 0:
		case first:
			return edge(x.Parts[0], first)
		default:
			return edge(x.Parts[len(x.Parts)-1], first)
		}
	}
	return ""
}
