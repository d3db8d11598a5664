package emit

import (
	"fmt"
	"go/types"
	"hash/crc32"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// A place is the position in a template that is being written.
type place struct {
	template string
	pos      ir.Pos
}

// lineDirective returns the directive for the current place, or nil.
func (f *file) lineDirective() jen.Code {
	if f.Source == nil || !f.place.pos.IsValid() {
		return nil
	}
	path := f.Source(f.place.template)
	if quoted := strconv.Quote(path); len(quoted) != len(path)+2 {
		return nil // a directive cannot spell it
	}
	return jen.Comment(fmt.Sprintf("//line %s:%d", path, f.place.pos.Line))
}

// closure returns a function's parameters, result and body.
func (f *file) closure(c *ir.Closure) (code *jen.Statement) {
	f.scoped(func() {
		code = jen.ParamsFunc(func(group *jen.Group) {
			for i, v := range c.Params {
				switch param := group.Add(f.local(v)); {
				case v == ir.State:
					param.Op("*").Add(f.impl("State"))
				case c.Variadic:
					param.Op("...").Add(f.typ(v.Type.(*types.Slice).Elem()))
				case i+1 == len(c.Params) || v.Buffer || c.Params[i+1].Type != v.Type:
					param.Add(f.typ(v.Type))
				}
			}
		}).Add(f.typ(c.Result)).Block(f.block(c.Body)...)
	})
	return code
}

func (f *file) block(block []ir.Stmt) (code []jen.Code) {
	f.noteSubjects(block)
	f.scoped(func() {
		for _, s := range block {
			switch s := s.(type) {
			case *ir.Line:
				f.place.pos = s.Pos
				continue
			case *ir.At:
				f.place.pos = s.Pos
			}
			if directive := f.lineDirective(); directive != nil {
				code = append(code, directive)
			}
			code = append(code, f.stmt(s))
		}
	})
	return code
}

func (f *file) stmt(s ir.Stmt) *jen.Statement {
	switch s := s.(type) {
	case *ir.Text:
		return f.expr(s.Buf).Op("=").Add(f.appendText(s))
	case *ir.Declare:
		return f.declaration(s)
	case *ir.Assign:
		return jen.ListFunc(func(group *jen.Group) {
			for _, v := range s.Vars {
				if v == nil {
					group.Id("_")
				} else {
					group.Add(f.expr(v))
				}
			}
		}).Op("=").List(f.exprs(s.Values)...)
	case *ir.Eval:
		return f.expr(s.X)
	case *ir.Defer:
		return jen.Defer().Add(f.expr(s.X))
	case *ir.Break:
		return jen.Break()
	case *ir.Return:
		return jen.Return(f.expr(s.X))
	case *ir.At:
		return f.explainedAt(s.Pos)
	case *ir.If:
		return f.ifStmt(s)
	case *ir.Switch:
		return jen.Switch(f.expr(s.X)).BlockFunc(func(group *jen.Group) {
			for _, c := range s.Cases {
				group.Case(jen.Lit(c.Value)).Block(f.block(c.Body)...)
			}
			if len(s.Default) > 0 {
				group.Default().Block(f.block(s.Default)...)
			}
		})
	case *ir.While:
		return jen.For(f.expr(s.Cond)).Block(f.block(s.Body)...)
	case *ir.Range:
		return f.rangeStmt(s)
	}
	panic(fmt.Sprintf("emit: unexpected %T", s))
}

func (f *file) declaration(s *ir.Declare) *jen.Statement {
	var value jen.Code
	if s.Value != nil {
		value = f.expr(s.Value) // before the names come into scope
	}
	if len(s.Vars) > 1 {
		names := jen.List(f.local(s.Vars[0]), f.local(s.Vars[1]))
		if !slices.ContainsFunc(s.Vars, func(v *ir.Var) bool { return v != nil }) {
			return names.Op("=").Add(value)
		}
		return names.Op(":=").Add(value)
	}
	v := s.Vars[0]
	switch x := s.Value.(type) {
	case nil, *ir.Zero:
		return jen.Var().Add(f.local(v)).Add(f.typ(v.Type))
	case *ir.Box:
		return jen.Var().Add(f.local(v)).Add(f.typ(v.Type)).Op("=").Add(value)
	case *ir.Const:
		if x.Value == nil {
			return jen.Var().Add(f.local(v)).Add(f.typ(v.Type))
		}
		if v.Type != types.Typ[types.String] && v.Type != types.Typ[types.Bool] {
			value = f.expr(&ir.Convert{Type: v.Type, X: x})
		}
	}
	return f.local(v).Op(":=").Add(value)
}

// ifStmt writes a chain of else if without nesting it.
func (f *file) ifStmt(s *ir.If) *jen.Statement {
	code := jen.If(f.expr(s.Cond)).Block(f.block(s.Then)...)
	for len(s.Else) > 0 {
		next, isIf := s.Else[len(s.Else)-1].(*ir.If)
		at, isAt := s.Else[0].(*ir.At)
		switch {
		case isIf && len(s.Else) == 1:
			code.Else().If(f.expr(next.Cond))
		case isIf && isAt && len(s.Else) == 2 && f.Source == nil:
			code.Else().If(f.at(at.Pos), f.expr(next.Cond))
		default:
			return code.Else().Block(f.block(s.Else)...)
		}
		code.Block(f.block(next.Then)...)
		s = next
	}
	return code
}

func (f *file) rangeStmt(s *ir.Range) (code *jen.Statement) {
	clause := jen.Range().Add(f.expr(s.X))
	f.scoped(func() {
		switch {
		case s.Value != nil:
			clause = jen.List(f.local(s.Key), f.local(s.Value)).Op(":=").Add(clause)
		case s.Key != nil:
			clause = f.local(s.Key).Op(":=").Add(clause)
		}
		code = jen.For(clause).Block(f.block(s.Body)...)
	})
	return code
}

// appendText returns the call that appends constant text.
func (f *file) appendText(s *ir.Text) jen.Code {
	switch {
	case s.Compact:
		return f.impl("Write").Call(f.expr(s.Buf), text(s.Value))
	case len(s.Value) == 1 && s.Value[0] < 0x80:
		return jen.Append(f.expr(s.Buf), jen.LitRune(rune(s.Value[0])))
	}
	return jen.Append(f.expr(s.Buf), text(s.Value).Op("..."))
}

// text returns constant text, split at its line ends for the reader. It is never a raw
// string over several lines, in which go generate would take a line for a directive.
func text(s string) *jen.Statement {
	code := jen.Null()
	for i, piece := range pieces(s) {
		if i > 0 {
			code.Op("+").Line()
		}
		code.Add(stringLiteral(piece))
	}
	return code
}

// pieces splits text into its lines, so that a new line in the template is one new line
// in Go. Of very many lines, their own text decides which end a piece.
func pieces(s string) (list []string) {
	const (
		longLine  = 80
		maxPieces = 400 // Go's tools are slow on a longer sum
	)
	if _, rest, _ := strings.Cut(s, "\n"); strings.Trim(rest, " \t") == "" { // one line, and the indentation of a tag
		return []string{s}
	}
	start, end := 0, 0
	oneIn := uint32(1) << bits.Len(uint(strings.Count(s, "\n")/maxPieces))
	for line := range strings.Lines(s) {
		end += len(line)
		isDue := crc32.ChecksumIEEE([]byte(line))%oneIn == 0 || end-start > 4*longLine*int(oneIn)
		if end == len(s) || isDue && len(list) < 2*maxPieces {
			list, start = append(list, s[start:end]), end
		}
	}
	return list
}

func stringLiteral(s string) *jen.Statement {
	if strings.ContainsAny(s, `"\`) && strconv.CanBackquote(s) && strings.IndexFunc(s, func(r rune) bool { return !strconv.IsPrint(r) }) < 0 {
		return jen.Id("`" + s + "`")
	}
	return jen.Lit(s)
}
