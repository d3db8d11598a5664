package opt

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// The checker makes a function of each long stretch of a layout, for the layout's copies
// to share. Where one copy is left, this pass puts the stretches back. The layout then reads
// from top to bottom, and an edit that makes a stretch long does not move its code.

func inlineParts(p *ir.Program) {
	calls := map[*ir.Func]int{}
	for _, f := range p.Funcs {
		ir.InspectBlock(f.Body, func(x ir.Expr) {
			if part, ok := x.(*ir.Func); ok && part.Part {
				calls[part]++
			}
		})
	}
	if len(calls) == 0 {
		return
	}
	for _, f := range p.Funcs {
		var parts []*ir.Func
		for _, s := range f.Body {
			if _, part := partCall(s); calls[part] == 1 && canInline(part) {
				parts = append(parts, part)
			}
		}
		slices.SortStableFunc(parts, func(a, b *ir.Func) int { return weigh(a.Body...) - weigh(b.Body...) })
		limit := maxInlinedTyped // beyond which Economize would choose slower code
		if isDynamic(f) {
			limit = minLongDynamic
		}
		for _, part := range parts {
			if weigh(f.Body...)+weigh(part.Body...) < limit {
				inlinePart(f, part)
			}
		}
	}
	p.Collect()
}

// partCall returns the call and the part, if s is b = part(s, b, …).
func partCall(s ir.Stmt) (*ir.Call, *ir.Func) {
	if assign, ok := s.(*ir.Assign); ok {
		if call, f := callee(assign.Values[0]); f != nil && f.Part {
			return call, f
		}
	}
	return nil, nil
}

func canInline(part *ir.Func) bool {
	return !part.Recursive && !slices.ContainsFunc(part.Body[:len(part.Body)-1], func(s ir.Stmt) bool { return jumps(s, false) })
}

// inlinePart moves the statements of a part to its call in f.
func inlinePart(f, part *ir.Func) {
	at := slices.IndexFunc(f.Body, func(s ir.Stmt) bool { _, called := partCall(s); return called == part })
	call, _ := partCall(f.Body[at])
	var code []ir.Stmt
	same := map[*ir.Var]*ir.Var{}
	for i, param := range part.Params {
		if v, ok := call.Args[i].(*ir.Var); ok && !v.Temp && types.Identical(v.Type, param.Type) {
			same[param] = v
		} else {
			code = append(code, ir.Define(param, withType(call.Args[i], param.Type)))
		}
	}
	body := part.Body[:len(part.Body)-1] // which returns the buffer
	replaceVars(body, same)
	f.Body = slices.Replace(f.Body, at, at+1, append(code, body...)...)
}

// replaceVars replaces variables where a block reads or sets them.
func replaceVars(block []ir.Stmt, with map[*ir.Var]*ir.Var) {
	replace := func(v *ir.Var) *ir.Var { return cmp.Or(with[v], v) }
	ir.RewriteBlock(block, func(x ir.Expr) ir.Expr {
		if v, ok := x.(*ir.Var); ok {
			return replace(v)
		}
		return x
	})
	ir.Blocks(&block, func(inner *[]ir.Stmt) {
		for _, s := range *inner {
			switch s := s.(type) {
			case *ir.Text:
				s.Buf = replace(s.Buf)
			case *ir.Assign:
				for i, v := range s.Vars {
					s.Vars[i] = replace(v)
				}
			}
		}
	})
}
