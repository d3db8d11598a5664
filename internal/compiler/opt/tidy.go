package opt

import (
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// tidy rewrites a function the way a person would have written it.
func tidy(f *ir.Func) {
	t := tidier{reads: map[*ir.Var]int{}, assigned: map[*ir.Var]bool{}}
	ir.InspectBlock(f.Body, func(x ir.Expr) {
		if v, ok := x.(*ir.Var); ok {
			t.reads[v]++
		}
	})
	ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
		for _, s := range *block {
			if assign, ok := s.(*ir.Assign); ok {
				for _, v := range assign.Vars {
					t.assigned[v] = true
				}
			}
		}
	})
	for _, pass := range []func(*[]ir.Stmt){t.inline, t.coalesce, assignDefaultsFirst, simplifyStmts, mergeText, returnDirectly} {
		ir.Blocks(&f.Body, pass)
	}
}

// A tidier knows how a function uses its variables.
type tidier struct {
	reads    map[*ir.Var]int  // how often each is read
	assigned map[*ir.Var]bool // those that are set after their declaration
}

// inline replaces a variable by its value where the next statement holds its only
// use. The template's own variables stay, unless they are just being copied or looped over.
func (t tidier) inline(block *[]ir.Stmt) {
	var kept []ir.Stmt
	for _, s := range *block {
		for len(kept) > 0 {
			d, ok := kept[len(kept)-1].(*ir.Declare)
			if !ok || len(d.Vars) != 1 || d.Value == nil || t.reads[d.Vars[0]] != 1 || t.assigned[d.Vars[0]] || !substitute(s, d.Vars[0], d.Value) {
				break
			}
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, s)
	}
	*block = kept
}

// substitute puts value in the place of v in s, if that changes neither the order
// of effects nor the line of a failure.
func substitute(s ir.Stmt, v *ir.Var, value ir.Expr) bool {
	assign, _ := s.(*ir.Assign)
	_, repeats := s.(*ir.While)
	loop, _ := s.(*ir.Range)
	isCopied := assign != nil && slices.Contains(assign.Values, ir.Expr(v))
	isLoopedOver := loop != nil && loop.X == ir.Expr(v) && !hasBraces(value)
	if repeats || !v.Temp && !isCopied && !isLoopedOver {
		return false
	}
	pure, line := ir.Pure(value), lineOf(value)
	found, ok := false, true
	var scan func(x ir.Expr, conditional bool)
	scan = func(x ir.Expr, conditional bool) {
		if b, isBinary := x.(*ir.Binary); isBinary && (b.Op == "&&" || b.Op == "||") {
			scan(b.X, conditional)
			scan(b.Y, true)
			return
		}
		ir.Operands(x, func(operand ir.Expr) { scan(operand, conditional) })
		if call, isCall := x.(*ir.Call); isCall {
			hasEffect := call.Effect || call.Pos.IsValid()
			overtakes := hasEffect && !found && !pure // this call would then run before the value's own
			failsElsewhere := line != 0 && call.Pos.IsValid() && call.Pos.Line != line
			ok = ok && !overtakes && !failsElsewhere
		} else if x == v {
			found = true
			ok = ok && (pure || !conditional) // an effect must not become optional
		}
	}
	ir.Parts(s, func(x *ir.Expr) { scan(*x, false) }, nil)
	if ir.ReadsData(value) { // Go may put that off until after the statement's other calls
		ir.Parts(s, func(x *ir.Expr) { ok = ok && !writesBeside(*x, v) }, nil)
	}
	if found && ok {
		ir.Parts(s, func(x *ir.Expr) { *x = replace(*x, v, withType(value, v.Type)) }, nil)
	}
	return found && ok
}

// hasBraces reports whether x holds a literal, which reads badly in a loop's header.
func hasBraces(x ir.Expr) (found bool) {
	ir.Inspect(x, func(x ir.Expr) {
		switch x.(type) {
		case *ir.Composite, *ir.Zero, *ir.Closure:
			found = true
		}
	})
	return found
}

// writesBeside reports whether x may change the user's data in a call that does not take v.
func writesBeside(x ir.Expr, v *ir.Var) (writes bool) {
	if !mentions([]ir.Expr{x}, v) {
		return ir.MayWrite(x, nil)
	}
	ir.Operands(x, func(operand ir.Expr) { writes = writes || writesBeside(operand, v) })
	return writes
}

func replace(x ir.Expr, v *ir.Var, value ir.Expr) ir.Expr {
	if x == v {
		return value
	}
	return ir.MapOperands(x, func(operand ir.Expr) ir.Expr { return replace(operand, v, value) })
}

// lineOf returns the line on which x can fail, or 0.
func lineOf(x ir.Expr) (line int) {
	if call, ok := x.(*ir.Call); ok && call.Pos.IsValid() {
		return call.Pos.Line
	}
	ir.Operands(x, func(operand ir.Expr) { line = max(line, lineOf(operand)) })
	return line
}

// coalesce lets the branches of an if set a variable directly, where they set
// another that is then only copied to it.
func (t tidier) coalesce(block *[]ir.Stmt) {
	dropped := map[*ir.Var]bool{}
	declared := map[*ir.Var]bool{}
	for i, s := range *block {
		if d, ok := s.(*ir.Declare); ok && d.Value == nil {
			declared[d.Vars[0]] = true
		}
		copies, ok := s.(*ir.Assign)
		if !ok || i == 0 {
			continue
		}
		for j, target := range copies.Vars {
			source, _ := copies.Values[j].(*ir.Var)
			if !declared[source] || target == nil || t.reads[source] != 1 || !types.Identical(source.Type, target.Type) || mentions(copies.Values, target) {
				continue
			}
			if places, always := finalAssignments((*block)[:i], source); always {
				for _, place := range places {
					*place = target
				}
				copies.Values[j], dropped[source] = target, true
			}
		}
	}
	*block = slices.DeleteFunc(*block, func(s ir.Stmt) bool {
		d, ok := s.(*ir.Declare)
		return ok && dropped[d.Vars[0]]
	})
	for _, s := range *block {
		if assign, ok := s.(*ir.Assign); ok {
			dropSelfAssignments(assign)
		}
	}
	*block = slices.DeleteFunc(*block, assignsNothing)
}

func mentions(list []ir.Expr, v *ir.Var) (found bool) {
	for _, x := range list {
		ir.Inspect(x, func(x ir.Expr) { found = found || x == v })
	}
	return found
}

// finalAssignments returns the places where v is set, if every way through a block
// ends by setting it.
func finalAssignments(block []ir.Stmt, v *ir.Var) (places []**ir.Var, always bool) {
	if len(block) == 0 {
		return nil, false
	}
	switch s := block[len(block)-1].(type) {
	case *ir.Assign:
		if i := slices.Index(s.Vars, v); i >= 0 {
			return []**ir.Var{&s.Vars[i]}, true
		}
	case *ir.If:
		then, inThen := finalAssignments(s.Then, v)
		otherwise, inElse := finalAssignments(s.Else, v)
		return append(otherwise, then...), inThen && inElse
	}
	return nil, false
}

func dropSelfAssignments(s *ir.Assign) {
	for i := len(s.Vars) - 1; i >= 0; i-- {
		if s.Values[i] == ir.Expr(s.Vars[i]) {
			s.Vars, s.Values = slices.Delete(s.Vars, i, i+1), slices.Delete(s.Values, i, i+1)
		}
	}
}

func assignsNothing(s ir.Stmt) bool {
	assign, ok := s.(*ir.Assign)
	return ok && len(assign.Vars) == 0
}

// simplifyStmts removes assignments that change nothing, and turns an if around whose
// first branch is empty.
func simplifyStmts(block *[]ir.Stmt) {
	for _, s := range *block {
		switch s := s.(type) {
		case *ir.Assign:
			dropSelfAssignments(s)
		case *ir.If:
			if isEmpty(s.Then) {
				s.Cond, s.Then, s.Else = ir.Not(s.Cond), s.Else, nil
			}
		}
	}
	*block = slices.DeleteFunc(*block, assignsNothing)
}

// mergeText joins constant text across whatever does not print.
func mergeText(block *[]ir.Stmt) {
	var open *ir.Text
	var pieces []string
	flush := func() {
		if open != nil {
			open.Value = strings.Join(pieces, "")
		}
		open, pieces = nil, nil
	}
	*block = slices.DeleteFunc(*block, func(s ir.Stmt) bool {
		switch s := s.(type) {
		case *ir.Declare, *ir.Line:
		case *ir.Text:
			if open == nil || open.Buf != s.Buf {
				flush()
				open = s
			}
			pieces = append(pieces, s.Value)
			return open != s
		default:
			flush()
		}
		return false
	})
	flush()
}

// shortText is how much constant text reads well in a return statement.
const shortText = 80

// returnDirectly turns "b = x; return b" into "return x".
func returnDirectly(block *[]ir.Stmt) {
	n := len(*block)
	if n < 2 {
		return
	}
	ret, ok := (*block)[n-1].(*ir.Return)
	if last, isText := (*block)[n-2].(*ir.Text); ok && isText && n == 2 && ret.X == ir.Expr(last.Buf) && len(last.Value) <= shortText {
		ret.X = &ir.Call{Fn: &ir.Symbol{Name: "append"}, Args: []ir.Expr{last.Buf, &ir.Const{Value: last.Value}}, Spread: true}
		*block = []ir.Stmt{ret}
		return
	}
	if last, isAssign := (*block)[n-2].(*ir.Assign); ok && isAssign && len(last.Vars) == 1 && ret.X == ir.Expr(last.Vars[0]) {
		ret.X = last.Values[0]
		*block = append((*block)[:n-2], ret)
	}
}
