package ir

import "go/types"

// An Expr is one of the expression types below, or a *Var, *Func or *Closure.
type Expr interface{ expr() }

// State is the *impl.State of the render. A function that has it as a parameter
// lists it like any other.
var State = &Var{Name: "s"}

// ScopeParam is the name of the parameter that holds the variables of untyped code.
const ScopeParam = "scope"

// Whole is the key of an Index that slices all of a Go array: X[:].
var Whole = &Symbol{Name: ":"}

type (
	// A Const is nil or an untyped constant: a bool, int64, uint64, float64,
	// rune or string. A float is finite and not -0.
	Const struct{ Value any }

	// A Zero is the zero value of a type.
	Zero struct{ Type types.Type }

	// A TypeExpr is a type as the argument of make or new.
	TypeExpr struct{ Type types.Type }

	// A Symbol is a declaration of another package, or with an empty Path one
	// of Go's own.
	Symbol struct {
		Path, Package string
		Name          string
		TypeArgs      []types.Type
	}

	// A Static is a package-level variable. Those of one file that have the
	// same Name and the same Value are the same variable.
	Static struct {
		Name  string
		Value Expr
	}

	// A Select is a field or a method.
	Select struct {
		X    Expr
		Name string
	}

	// An Index is X[Key].
	Index struct{ X, Key Expr }

	// A Unary is one of !X, -X, *X and &X.
	Unary struct {
		Op string
		X  Expr
	}

	// A Binary is X Op Y.
	Binary struct {
		X  Expr
		Op string
		Y  Expr
	}

	// A Convert is Type(X).
	Convert struct {
		Type types.Type
		X    Expr
	}

	// A Box is X used as an any, which needs no conversion in Go.
	Box struct{ X Expr }

	// A Composite is Type{Elems}. If Keys is not nil it holds a field's Symbol
	// or a map's key for each element.
	Composite struct {
		Type        types.Type
		Keys, Elems []Expr
	}

	// A Call calls a function. One that has no Pos and no Effect may be
	// dropped, repeated or moved.
	Call struct {
		Fn     Expr
		Args   []Expr
		Spread bool // the last argument is followed by "..."
		Pos    Pos  // set if it can fail
		Effect bool

		Foreign  bool // it calls the user's code
		Inspects bool // it only looks at its dynamic arguments, and calls nothing that could change them
		Yields   Form // of the text that it returns or appends, if that is known

		// Inherited marks the call of a block, or of a parent's body, within
		// the caller's own chain of inheritance. Level is then as in Func.
		Inherited bool
		Level     int
	}
)

// A Form is a sort of text: one of those below, or the name of one of Twig's own
// escaping strategies for text that has been escaped in it.
type Form string

// The forms.
const (
	JSON      Form = "json"
	Formatted Form = "formatted" // a number or a date, in a format that the template gives
	DataURL   Form = "data_url"  // a whole data: URL
	Message   Form = "message"   // a translation
)

func (*Var) expr()       {}
func (*Func) expr()      {}
func (*Closure) expr()   {}
func (*Const) expr()     {}
func (*Zero) expr()      {}
func (*TypeExpr) expr()  {}
func (*Symbol) expr()    {}
func (*Static) expr()    {}
func (*Select) expr()    {}
func (*Index) expr()     {}
func (*Unary) expr()     {}
func (*Binary) expr()    {}
func (*Convert) expr()   {}
func (*Box) expr()       {}
func (*Composite) expr() {}
func (*Call) expr()      {}

// Bool returns the value of x if it is a boolean constant.
func Bool(x Expr) (value, ok bool) {
	if c, isConst := x.(*Const); isConst {
		value, ok = c.Value.(bool)
	}
	return value, ok
}

// Not returns the negation of a condition.
func Not(x Expr) Expr {
	if v, ok := Bool(x); ok {
		return &Const{!v}
	}
	switch x := x.(type) {
	case *Unary:
		if x.Op == "!" {
			return x.X
		}
	case *Binary: // < and its kin have no opposite, because of NaN
		switch x.Op {
		case "==":
			return &Binary{x.X, "!=", x.Y}
		case "!=":
			return &Binary{x.X, "==", x.Y}
		}
	}
	return &Unary{"!", x}
}

// And returns x && y. A nil condition is true.
func And(x, y Expr) Expr {
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	}
	return logical(x, "&&", y, true)
}

// Or returns x || y.
func Or(x, y Expr) Expr { return logical(x, "||", y, false) }

func logical(x Expr, op string, y Expr, neutral bool) Expr {
	a, aIsConst := Bool(x)
	b, bIsConst := Bool(y)
	switch {
	case aIsConst && a != neutral, bIsConst && b == neutral:
		return x
	case aIsConst, bIsConst && Pure(x):
		return y
	case joins(x, op, func(x Expr) bool { return Equal(x, y) }): // go vet objects to a && a
		return x
	}
	right, ok := y.(*Binary)
	switch {
	case !ok:
	case right.Op == op:
		return logical(logical(x, op, right.X, neutral), op, right.Y, neutral)
	case right.Op == map[string]string{"&&": "==", "||": "!="}[op] && joins(x, op, right.comparesLike):
		y = &Unary{"!", Not(y)} // and to a == 1 && a == 2
	}
	return &Binary{x, op, y}
}

// joins reports whether test accepts one of the operands that op joins in x, after
// the last that has an effect.
func joins(x Expr, op string, test func(Expr) bool) bool {
	if b, ok := x.(*Binary); ok && b.Op == op {
		return joins(b.Y, op, test) || Pure(b.Y) && joins(b.X, op, test)
	}
	return test(x) && Pure(x)
}

// comparesLike reports whether x has b's operator and one of its variable operands.
func (b *Binary) comparesLike(x Expr) bool {
	other, ok := x.(*Binary)
	shares := func(x Expr) bool {
		_, isConst := x.(*Const)
		return !isConst && (Equal(x, other.X) || Equal(x, other.Y))
	}
	return ok && other.Op == b.Op && (shares(b.X) || shares(b.Y))
}

// Deref returns *x.
func Deref(x Expr) Expr {
	if u, ok := x.(*Unary); ok && u.Op == "&" {
		return u.X
	}
	return &Unary{"*", x}
}

// Address returns &x.
func Address(x Expr) Expr {
	if p, ok := Pointer(x); ok {
		return p
	}
	return &Unary{"&", x}
}

// Pointer returns p if x is *p.
func Pointer(x Expr) (p Expr, ok bool) {
	if u, ok := x.(*Unary); ok && u.Op == "*" {
		return u.X, true
	}
	return nil, false
}
