package lint

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

func untrustedRaw() Rule {
	return Rule{
		Name:    "untrusted-raw",
		Summary: "raw on text that comes from the data",
		Default: true,
		check:   checkUntrustedRaw,
	}
}

func checkUntrustedRaw(p *pass) {
	if !p.isHTML() {
		return
	}
	var trust *trust
	for _, f := range find[*ast.Filter](p.tree) {
		if f.Name.Name != "raw" || f.X == nil {
			continue
		}
		if trust == nil {
			trust = newTrust(p.tree)
		}
		if input := trust.input(f.X); input != nil {
			at := ast.Range{From: f.Pipe, To: f.To}
			d := p.report(f.Name, "raw turns off escaping for text from %q; if that is HTML you trust, pass it as runtime.Markup", input.Name)
			d.Fix = replace(at, "", changesOutput)
		}
	}
}

// A trust follows values through a template's variables, by name.
type trust struct {
	values  map[string][]ast.Expr // all that a variable is given; nil stands for data
	safe    map[string]bool       // declared with a type that cannot hold stray HTML
	verdict map[string]*ast.Var   // the input in each variable looked at so far
}

func newTrust(file *ast.File) *trust {
	t := &trust{values: map[string][]ast.Expr{}, safe: map[string]bool{"loop": true}, verdict: map[string]*ast.Var{}}
	give := func(id *ast.Ident, x ast.Expr) { t.values[id.Name] = append(t.values[id.Name], x) }
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Set:
			for i, id := range n.Names {
				give(id, n.Values[i])
			}
		case *ast.Assign:
			give(n.Name, n.Value)
		case *ast.Capture:
			give(n.Name, &ast.String{})
		case *ast.For:
			for _, id := range parameters(n) {
				give(id, n.X)
			}
		case *ast.Import:
			t.safe[n.Name.Name] = true
		case *ast.TypeDecl:
			t.safe[n.Name.Name] = isSafeType(n.Type.Value)
		default:
			for _, id := range append(resolve.Assigned(n), parameters(n)...) {
				give(id, nil)
			}
		}
		return true
	})
	t.safe["_self"] = true
	return t
}

func isSafeType(name string) bool {
	name = strings.TrimRight(strings.TrimLeft(name, "*[]"), "0123456789")
	return strings.HasSuffix(name, "runtime.Markup") || strings.HasSuffix(name, "template.HTML") ||
		slices.Contains([]string{"int", "uint", "float", "bool", "integer", "number", "boolean"}, name)
}

// input returns a variable of the data whose text may reach the value of x as it
// is, or nil. What a function, a method or an extension's filter returns is taken
// to be what its author meant.
func (t *trust) input(xs ...ast.Expr) *ast.Var {
	for _, x := range xs {
		var found *ast.Var
		if v, ok := x.(*ast.Var); ok {
			found = t.variable(v)
		} else {
			found = t.input(ingredients(x)...)
		}
		if found != nil {
			return found
		}
	}
	return nil
}

func (t *trust) variable(v *ast.Var) *ast.Var {
	values := t.values[v.Name]
	if t.safe[v.Name] && len(values) == 0 {
		return nil
	}
	if len(values) == 0 || slices.Contains(values, nil) {
		return v
	}
	if _, known := t.verdict[v.Name]; !known {
		t.verdict[v.Name] = nil // for a variable that is built from itself
		t.verdict[v.Name] = t.input(values...)
	}
	return t.verdict[v.Name]
}

// ingredients returns the operands whose text may end up in the value of x.
func ingredients(x ast.Expr) []ast.Expr {
	switch x := x.(type) {
	case *ast.Paren:
		return []ast.Expr{x.X}
	case *ast.Spread:
		return []ast.Expr{x.X}
	case *ast.Index:
		return []ast.Expr{x.X}
	case *ast.Slice:
		return []ast.Expr{x.X}
	case *ast.Attr:
		if !x.Call {
			return []ast.Expr{x.X}
		}
	case *ast.Interpolation:
		return x.Parts
	case *ast.Sequence:
		return x.Items
	case *ast.Mapping:
		var values []ast.Expr
		for _, e := range x.Entries {
			values = append(values, e.Value)
		}
		return values
	case *ast.Binary:
		if x.Op == "~" || x.Op == "??" {
			return []ast.Expr{x.X, x.Y}
		}
	case *ast.Conditional:
		if x.Then == nil {
			return []ast.Expr{x.Cond, x.Else}
		}
		return []ast.Expr{x.Then, x.Else}
	case *ast.Filter:
		return filterIngredients(x)
	}
	return nil
}

func filterIngredients(f *ast.Filter) []ast.Expr {
	operands := []ast.Expr{f.X}
	switch f.Name.Name {
	case "default", "format", "join", "merge", "replace", "trans":
		for _, a := range f.Args {
			operands = append(operands, a.Value)
		}
		return operands
	case "batch", "capitalize", "column", "filter", "find", "first", "keys", "last", "lower",
		"reverse", "shuffle", "slice", "sort", "split", "title", "trim", "upper":
		return operands
	}
	return nil
}
