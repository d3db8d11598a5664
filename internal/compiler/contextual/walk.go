package contextual

import (
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/runtime/htmlctx"
)

// A walker follows the flow through one variant. It may pass a statement in a loop
// several times, with a larger flow each time, and the last step stands.
type walker struct {
	*analysis
	*variant
	home *flow

	heads  map[ir.Stmt]*flow   // of loops; kept so that nested ones take no exponential time
	values map[*ir.Var]ir.Expr // of the variables that are set only once
	branch diag.Span           // the last place that made the flow grow, or printed into a tag

	contentEnd *flow            // of the last capture that was walked in place
	ifName     *diag.Diagnostic // about the last value printed in a tag, in case "=" follows it
}

func (w *walker) note(s ir.Stmt, st *step) {
	if _, met := w.steps[s]; !met {
		w.order = append(w.order, s)
	}
	w.steps[s] = st
}

// fail notes an error, and returns the flow that follows it.
func (w *walker) fail(s ir.Stmt, at diag.Span, format string, args ...any) *flow {
	w.note(s, &step{problem: new(diag.Errorf(at, format, args...))})
	return nil
}

// block returns the flow that follows statements. They all print to one buffer,
// but for the captures among them.
func (w *walker) block(stmts []ir.Stmt, in *flow) *flow {
	for i := 0; i < len(stmts) && in != nil; i++ {
		n := captureLength(stmts[i:])
		if n == 0 {
			in = w.stmt(stmts[i], in)
			continue
		}
		content, end, at := stmts[i+1:i+n], stmts[i+n], stmts[i].(*ir.Declare).Span
		if w.appliedInPlace(at, in) != nil {
			if w.contentEnd = w.inPlace(end, at, content, in); w.contentEnd == nil {
				return nil
			}
		} else if !w.apart(content, end, at) {
			return nil
		}
		i += n
	}
	return in
}

// captureLength returns, if stmts start a capture, the index of the statement that
// takes its text, and otherwise 0.
func captureLength(stmts []ir.Stmt) int {
	start, ok := stmts[0].(*ir.Declare)
	if !ok || len(start.Vars) != 1 || start.Vars[0] == nil || !start.Vars[0].Buffer {
		return 0
	}
	n := slices.IndexFunc(stmts, func(s ir.Stmt) bool {
		end, ok := s.(*ir.Declare)
		if !ok {
			return false
		}
		call, ok := end.Value.(*ir.Call)
		return ok && len(call.Args) == 1 && call.Args[0] == ir.Expr(start.Vars[0])
	})
	if n < 0 {
		panic("contextual: a capture does not end in the block where it starts")
	}
	return n
}

// apart walks statements whose output becomes markup, and reports whether the
// statement end is reached. Markup is printed on trust, so it has to be complete.
func (w *walker) apart(stmts []ir.Stmt, end ir.Stmt, at diag.Span) bool {
	outer := w.branch
	out := w.block(stmts, w.home)
	if w.escaping && out != nil && out != w.home {
		out = w.fail(end, at, "captured output counts as HTML text, but this ends in %s", out.unfinished())
	}
	w.branch = outer
	return out != nil
}

func (w *walker) stmt(s ir.Stmt, in *flow) *flow {
	switch s := s.(type) {
	case *ir.Text:
		return w.static(s, s, in)
	case *ir.Output:
		if out, ok := w.cached(s, in); ok {
			return out
		}
		w.closures(s.Value, s.Span)
		if out, ok := w.applied(s, in); ok {
			return out
		}
		return w.output(s, s, in)
	}
	ir.Parts(s, func(x *ir.Expr) { w.closures(*x, w.branch) }, nil)
	switch s := s.(type) {
	case *ir.Declare:
		w.define(s)
	case *ir.Assign:
		if isWrite(s) {
			return w.write(s, in)
		}
	case *ir.Eval:
		if path, name := symbolCalled(s.X); path == ext.ImplPath && (name == "Fail" || name == "NoBlock") {
			return nil
		}
	case *ir.If:
		if w.fn.Role == ir.Entry { // the page, or one block
			w.block(s.Then, in)
			w.block(s.Else, in)
			return in
		}
		return w.join(s, s.Span, "branches end", w.block(s.Then, in), w.block(s.Else, in))
	case *ir.Switch:
		out := w.block(s.Default, in)
		for _, c := range s.Cases {
			out = w.union(out, w.block(c.Body, in))
		}
		return w.settle(s, out)
	case *ir.Range:
		return w.loop(s, s.Span, s.Body, in)
	case *ir.While:
		return w.loop(s, s.Span, s.Body, in)
	}
	return in
}

// closures walks the function literals in x: tag bodies, arrows, and the adapters
// through which the runtime renders.
func (w *walker) closures(x ir.Expr, at diag.Span) {
	ir.Closures(x, func(c *ir.Closure) {
		if n := len(c.Body); n > 0 {
			w.apart(c.Body, c.Body[n-1], at)
		}
	})
}

func (w *walker) define(s *ir.Declare) {
	if len(s.Vars) == 1 && s.Vars[0] != nil && !s.Vars[0].Carried && s.Value != nil {
		if w.values == nil {
			w.values = map[*ir.Var]ir.Expr{}
		}
		w.values[s.Vars[0]] = s.Value
	}
}

// join returns the flow where two meet.
func (w *walker) join(s ir.Stmt, at diag.Span, what string, a, b *flow) *flow {
	out := w.union(a, b)
	if a == nil || b == nil || a == b {
		return out
	}
	if at.File != nil {
		w.branch = at
	}
	if w.escaping && len(out.kinds) > 1 {
		return w.fail(s, w.branch, "%s in different contexts: %s and %s", what, a.kinds[0], b.kinds[0])
	}
	return w.settle(s, out)
}

// settle returns the flow after a statement, if it can be followed.
func (w *walker) settle(s ir.Stmt, out *flow) *flow {
	switch out = w.bounded(out); {
	case !w.escaping || out == nil:
	case out == w.lost:
		return w.fail(s, w.branch, "the HTML context cannot be followed from here: what comes next depends on what is printed")
	case len(out.kinds) > 1:
		return w.fail(s, w.branch, "what follows is %s or %s, depending on the branch taken", out.kinds[0], out.kinds[1])
	}
	return out
}

func (w *walker) loop(s ir.Stmt, at diag.Span, body []ir.Stmt, in *flow) *flow {
	if w.heads == nil {
		w.heads = map[ir.Stmt]*flow{}
	}
	head := w.settle(s, w.union(in, w.heads[s]))
	for head != nil {
		w.heads[s] = head
		next := w.join(s, at, "the loop starts and ends", head, w.block(body, head))
		if next == head {
			break
		}
		head = next
	}
	return head
}

// static follows constant text, and adds the guard that it may need. The statement
// s is text, or prints the same.
func (w *walker) static(s ir.Stmt, text *ir.Text, in *flow) *flow {
	if !w.escaping {
		return w.bounded(w.afterText(in, text.Value))
	}
	if in != w.text {
		guard, offset, ok := in.guard(text.Value)
		if !ok {
			return w.settle(s, w.lost)
		}
		if stmts := guarded(text, guard, offset); stmts != nil {
			st := &step{replacement: stmts}
			if guard == htmlctx.GuardName {
				st.problem = w.ifName
			}
			w.note(s, st)
		}
	}
	return w.settle(s, w.afterText(in, text.Value))
}

// write follows an assignment to the buffer that is no ir.Output.
func (w *walker) write(s *ir.Assign, in *flow) *flow {
	call, ok := s.Values[0].(*ir.Call)
	if !ok {
		return w.afterValue(in)
	}
	if f, ok := call.Fn.(*ir.Func); ok {
		return w.call(s, call, f, in)
	}
	if call.Yields == ir.Message && w.home == w.text {
		return w.output(s, asMarkup(s, call, w.span(w.fn, call.Pos)), in)
	}
	switch stateMethod(call) {
	case "Flush":
		return in
	case "Include", "Extend", "Block", "ParentBlock", "Macro":
		return w.dynamic(s, call, in)
	}
	return w.afterValue(in) // printed with another strategy, or none
}

// isWrite reports whether an assignment appends to a buffer.
func isWrite(s *ir.Assign) bool { return len(s.Vars) == 1 && s.Vars[0] != nil && s.Vars[0].Buffer }

// call follows a call into a function that the checker has picked.
func (w *walker) call(s ir.Stmt, call *ir.Call, f *ir.Func, in *flow) *flow {
	entry := in
	switch {
	case in == w.foreign:
		entry = w.analysis.home(f)
	case !w.escaping && f.Role == ir.Dispatch:
		return w.afterValue(in) // most of its blocks are not meant
	case w.counts[f] < maxVariants || w.variants[variantKey{f, in}] != nil || in == w.text:
	case w.escaping:
		return w.fail(s, w.span(w.fn, call.Pos), "this is rendered in more than %d different contexts", maxVariants)
	default:
		return w.lost
	}
	callee := w.analysis.variant(f, entry)
	st := &step{callee: callee, private: f.Role == ir.Dispatch}
	w.note(s, st)
	out := callee.exit
	switch role := w.fn.Role; {
	case out == nil:
		return nil
	case in == w.foreign:
		return in
	case !w.escaping:
		return out
	case role == ir.Dispatch && !slices.Equal(out.kinds, in.kinds), isOutermost(role) && in == w.text && out != in:
		// Nothing is known of what comes after it.
		st.problem = new(diag.Errorf(w.end(f), "%s ends in %s", describe(f), out.unfinished()))
		return nil
	}
	if call.Pos.IsValid() && out != in {
		w.branch = w.span(w.fn, call.Pos)
	}
	return w.settle(s, out)
}

// isOutermost reports whether the runtime may call functions with a role directly.
func isOutermost(role ir.Role) bool {
	return role == ir.Entry || role == ir.Handle || role == ir.Dispatch
}

// unfinished describes a flow that should have been HTML text.
func (f *flow) unfinished() string {
	if text := (htmlctx.Context{}); f.kinds[0] == text.String() && !slices.Equal(f.contexts, []htmlctx.Context{text}) {
		return `a "<" that may start a tag`
	}
	return f.kinds[0]
}

// symbolCalled returns the package and name of the function that x calls, if any.
func symbolCalled(x ir.Expr) (path, name string) {
	if call, ok := x.(*ir.Call); ok {
		if symbol, ok := call.Fn.(*ir.Symbol); ok {
			return symbol.Path, symbol.Name
		}
	}
	return "", ""
}

// stateMethod returns the name of the State's method that is called, if any.
func stateMethod(call *ir.Call) string {
	if method, ok := call.Fn.(*ir.Select); ok && method.X == ir.Expr(ir.State) {
		return method.Name
	}
	return ""
}
