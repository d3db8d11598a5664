package parser_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/parser"
)

var extended = parser.Options{
	Tags: []parser.Tag{
		{Name: "repeat", Body: true}, {Name: "csrf"},
		{Name: "theme", Syntax: "<form> [with] <themes>... [only]"},
		{Name: "query", Syntax: "$result = <type> [where <where>] [limit <limit> [from <offset>]] [ignore missing]"},
		{Name: "put", Syntax: "<slot:word> [<value>] in <place>", Body: true},
		{Name: "switch", Else: "default"},
		{Name: "case", BranchOf: "switch", Syntax: "<values> or..."},
		{Name: "my_embed", Alias: "embed"},
		{Name: "find", Syntax: "<a> [not in <b>] [starts with <c>] [is not <d>] [has some] [ignore missing] [ignore case]"},
		{Name: "broken", Syntax: "["},
	},
	Operators: []parser.Operator{
		{Name: "<>", Precedence: 20},
		{Name: "raised to", Precedence: 200, RightAssoc: true},
		{Name: "§", Unary: true, Precedence: 35},
	},
	Tests: []parser.Test{{Name: "older than", OneArg: true}, {Name: "one of the kinds"}},
}

// dump writes a tree as Type(fields), without positions and empty fields.
func dump(n any) string {
	switch n := n.(type) {
	case *ast.Var:
		return n.Name
	case *ast.Ident:
		return n.Name
	case *ast.Int:
		return fmt.Sprint(n.Value)
	case *ast.String:
		return fmt.Sprintf("%q", n.Value)
	case *ast.Text:
		return fmt.Sprintf("<%s>", n.Value)
	case *ast.Binary:
		return fmt.Sprintf("(%s %s %s)", dump(n.X), n.Op, dump(n.Y))
	case *ast.Unary:
		return fmt.Sprintf("(%s %s)", n.Op, dump(n.X))
	}
	v := reflect.ValueOf(n)
	var parts []string
	switch v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, dump(v.Index(i).Interface()))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Pointer:
		for field, value := range v.Elem().Fields() {
			switch kind := value.Kind(); {
			case value.IsZero(), kind == reflect.Struct, kind == reflect.Int && field.Name != "N":
			case kind == reflect.Bool:
				parts = append(parts, field.Name)
			case slices.Contains([]string{"Else", "Cond", "Length", "Count", "Domain", "Locale", "Context", "TTL", "Version"}, field.Name):
				parts = append(parts, field.Name+"="+dump(value.Interface()))
			default:
				parts = append(parts, dump(value.Interface()))
			}
		}
		return v.Elem().Type().Name() + "(" + strings.Join(parts, " ") + ")"
	default:
		return fmt.Sprint(n)
	}
}

// parse parses src and checks what must hold for every tree: nodes nest and come
// in order, Walk reaches them all, and errors point into the source.
func parse(t *testing.T, src string) (*ast.File, []parser.Error) {
	t.Helper()
	file, errs := parser.Parse(src, extended)
	visited := map[ast.Node]bool{}
	var path []ast.Node
	last := 0
	ast.Inspect(file, func(n ast.Node) bool {
		if n == nil {
			path = path[:len(path)-1]
			return true
		}
		if len(path) > 0 {
			if up := path[len(path)-1]; n.Pos() < last || n.Pos() > n.End() || n.End() > up.End() {
				t.Errorf("%q: %T at %d-%d is out of place in %T at %d-%d", src, n, n.Pos(), n.End(), up, up.Pos(), up.End())
			}
		}
		last, path, visited[n] = n.Pos(), append(path, n), true
		return true
	})
	for n := range visited {
		for _, child := range children(n) {
			if !visited[child] {
				t.Errorf("%q: Walk misses a %T in %T", src, child, n)
			}
		}
	}
	end := 0
	for _, s := range file.Body {
		if s.Pos() != end && len(errs) == 0 {
			t.Errorf("%q: no statement covers byte %d", src, end)
		}
		end = s.End()
	}
	for _, e := range errs {
		if e.From < 0 || e.From > e.To || e.To > len(src) {
			t.Errorf("%q: error %q at %d-%d", src, e, e.From, e.To)
		}
	}
	return file, errs
}

// children finds by reflection the nodes that n refers to.
func children(n ast.Node) []ast.Node {
	var found []ast.Node
	add := func(v reflect.Value) {
		if child, ok := v.Interface().(ast.Node); ok && v.Kind() != reflect.Struct && !v.IsNil() {
			found = append(found, child)
		}
	}
	for field, v := range reflect.ValueOf(n).Elem().Fields() {
		if v.Kind() != reflect.Slice {
			add(v)
		} else if field.Name != "Comments" {
			for i := range v.Len() {
				add(v.Index(i))
			}
		}
	}
	return found
}
