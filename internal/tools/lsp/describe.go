package lsp

import (
	"go/types"
	"os"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// A subject is what a name stands for, as hover, completion and "go to
// definition" present it.
type subject struct {
	language string    // of code
	code     string    // its declaration, in short
	doc      string    // Markdown
	home     diag.Span // where it is defined, if that is known
}

// object describes a Go declaration.
func (a *analysis) object(obj types.Object) *subject {
	found := &subject{language: "go", code: types.ObjectString(obj, (*types.Package).Name)}
	switch obj := obj.(type) {
	case *types.TypeName:
		found.code = "type " + obj.Pkg().Name() + "." + obj.Name()
	case *types.Const:
		found.code += " = " + obj.Val().String()
	}
	decl := a.loader.Declaration(obj)
	found.doc = decl.Doc
	if at := decl.Position; at.IsValid() {
		found.home = diag.Span{File: a.goFile(at.Filename), Start: at.Offset, End: at.Offset + len(obj.Name())}
	}
	return found
}

func (a *analysis) goFile(path string) *diag.File {
	if a.goFiles[path] == nil {
		text, _ := os.ReadFile(path) // without it, a place is the file's start
		a.goFiles[path] = &diag.File{Path: path, Text: string(text)}
	}
	return a.goFiles[path]
}

// members returns the fields and methods of what a value of type t leads to.
func (a *analysis) members(t types.Type) *static.Members { return a.static.Members(a.contents(t)) }

// indirect returns what a pointer type points to, and any other type as it is.
func indirect(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// contextMember returns a field or method of the type that t declares for _context, or nil.
func (a *analysis) contextMember(t *resolve.Template, name string) types.Object {
	for _, decl := range t.Types {
		if data := a.info.Idents[decl.Name]; data != nil && decl.Name.Name == resolve.ContextName {
			members := a.members(data)
			if field := members.Field(name); field != nil {
				return field.Var
			}
			if method := members.Method(name); method != nil {
				return method
			}
		}
	}
	return nil
}

// declared describes a built-in or an extension.
func (a *analysis) declared(kind ext.Kind, name string) *subject {
	overloads, _ := a.table.Lookup(kind, name)
	if overloads == nil {
		return nil
	}
	d := overloads[len(overloads)-1]
	found := &subject{language: "twig", code: string(kind) + " " + d.Usage(), doc: ext.Summary(overloads)}
	switch {
	case d.Alias != "":
		found.home = d.Span
	case !d.Builtin:
		in := a.object(d.Object)
		found.home, found.doc = in.home, "```go\n"+in.code+"\n```\n\n"+found.doc
	}
	return found
}

func templateOf(t *resolve.Template) *subject {
	if t == nil {
		return nil
	}
	found := &subject{language: "twig", code: "template " + t.Name, home: diag.Span{File: t.File}}
	for _, decl := range t.Types {
		found.code += "\n  " + textOf(t.File, decl)
	}
	if len(t.Body) > 0 {
		if comment, ok := t.Body[0].(*ast.Comment); ok {
			found.doc = strings.TrimSpace(comment.Text)
		}
	}
	return found
}

// blockOf describes a block that t, which may be nil, defines or inherits.
func blockOf(t *resolve.Template, name string) *subject {
	if t == nil {
		return nil
	}
	for _, owner := range t.Lineage() {
		if b := owner.Block(name); b != nil {
			return blockSubject(b)
		}
	}
	return nil
}

func blockSubject(b *resolve.Block) *subject {
	return &subject{
		language: "twig",
		code:     "block " + b.Name.Name + " in " + b.Template.Name,
		doc:      commentBefore(b.Template, b.Block),
		home:     b.Template.Span(b.Name),
	}
}

// macroOf describes a macro of t, which may be nil.
func macroOf(t *resolve.Template, name string) *subject {
	if t == nil || t.Macro(name) == nil {
		return nil
	}
	m := t.Macro(name)
	return &subject{
		language: "twig",
		code:     "macro " + macroUsage(m.Template.File, m.Macro),
		doc:      commentBefore(m.Template, m.Macro),
		home:     m.Template.Span(m.Name),
	}
}

// commentBefore returns the comment directly above a node, or just before it.
func commentBefore(t *resolve.Template, n ast.Node) string {
	if t.Tree == nil {
		return ""
	}
	for _, c := range slices.Backward(t.Tree.Comments) {
		if c.End() > n.Pos() {
			continue
		}
		gap := t.File.Text[c.End():n.Pos()]
		if strings.TrimSpace(gap) == "" && strings.Count(gap, "\n") < 2 && (c.Doc || !c.Inline) {
			return strings.TrimSpace(c.Text)
		}
		break
	}
	return ""
}
