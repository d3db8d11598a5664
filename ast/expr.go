package ast

// A BadExpr stands for an expression that could not be parsed.
type BadExpr struct{ Range }

// A Var reads a variable.
type Var struct {
	Range
	Name string
}

// A Null is null or none.
type Null struct{ Range }

// A Bool is true or false.
type Bool struct {
	Range
	Value bool
}

// An Int is an integer literal. It is never negative: a sign is a [Unary].
type Int struct {
	Range
	Value int64
}

// A Float is a number with a fraction or an exponent, or one too large for an [Int].
type Float struct {
	Range
	Value float64
}

// A String is a constant string.
type String struct {
	Range
	Value string // escapes decoded and line ends turned to LF; any bytes

	// Quote is ' or ". It is 0 for a bare mapping key and for the text
	// between the expressions of an [Interpolation].
	Quote byte
}

// An Interpolation is a double-quoted string with #{…} in it. Twig joins the
// parts as ~ does, so a lone part, as in "#{x}", keeps its own type.
type Interpolation struct {
	Range
	Parts []Expr // empty text is left out
}

// A Sequence is [a, b, ...c].
type Sequence struct {
	Range
	Items []Expr // an item may be a *Spread
}

// A Mapping is {a: 1, "b": 2, (c): 3, d, ...e}.
type Mapping struct {
	Range
	Entries []*Entry
}

// An Entry is one element of a [Mapping].
type Entry struct {
	Range
	Key       Expr // a bare name is a *String; nil when Value is a *Spread
	Value     Expr
	Shorthand bool // {a}: Key and Value share one range
}

// A Spread is ...X, as an item, an entry or an argument.
type Spread struct {
	Range
	X Expr
}

// A Paren is (X).
type Paren struct {
	Range
	X Expr
}

// A Unary is a prefix operator, which starts at Pos, and its operand.
// As in PHP, -a ** b is -(a ** b).
type Unary struct {
	Range
	Op string // "not", "-", "+" or a user's operator
	X  Expr
}

// A Binary is X Op Y, for every infix operator that has no node of its own.
// That includes "??", "..", "in", "not in", "matches" and users' operators.
type Binary struct {
	Range
	X       Expr
	Op      string // words are parted by one space: "starts with"
	OpRange Range
	Y       Expr
}

// A Conditional is Cond ? Then : Else, Cond ?: Else or Cond ? Then.
type Conditional struct {
	Range
	Cond     Expr
	Question int  // offset of the ?
	Then     Expr // nil for ?:, which yields Cond's own value
	Else     Expr // nil when left out, which yields ""
}

// An Attr is X.name, X.0 or X.(key), or one of those with ?. or with arguments.
type Attr struct {
	Range
	X        Expr
	Dot      int    // offset of the . or ?.
	NullSafe bool   // written ?.
	Name     *Ident // nil when Key is set
	Key      Expr   // an *Int, *Float or *Paren; nil when Name is set
	Call     bool   // an argument list follows, even an empty one
	Args     []*Arg
}

// An Index is X[Key].
type Index struct {
	Range
	X       Expr
	Bracket int // offset of the [
	Key     Expr
}

// A Slice is X[Start:Length].
type Slice struct {
	Range
	X             Expr
	Bracket       int  // offset of the [
	Start, Length Expr // either may be nil
}

// A Call is name(Args): a function, or a macro imported with the from tag.
type Call struct {
	Range
	Name *Ident
	Args []*Arg
}

// A Filter is X|name or X|name(Args).
type Filter struct {
	Range
	X    Expr // nil in an Apply
	Pipe int  // offset of the |; of the name, for an Apply's first filter
	Name *Ident
	Args []*Arg
}

// A Test is X is name or X is not name, with or without arguments.
type Test struct {
	Range
	X       Expr
	OpRange Range // of "is" or "is not"
	Not     bool
	Name    *Ident // words are parted by one space: "same as"
	Args    []*Arg
}

// An Arg is one argument: value, name: value, name = value or ...values.
type Arg struct {
	Range
	Name  *Ident // nil when positional
	Value Expr   // may be a *Spread

	// Param is the parameter that the syntax of a [CustomTag] gives the value to, if
	// it has a syntax of its own. There, optional keywords are a *Bool.
	Param string
}

// An Arrow is the function a => Body or (a, b) => Body.
type Arrow struct {
	Range
	Params []*Ident
	Arrow  int // offset of the =>
	Body   Expr
}

// An Assign is the expression name = Value, which yields Value.
type Assign struct {
	Range
	Name   *Ident
	Equals int // offset of the =
	Value  Expr
}

// A Destructure is [a, , c] = Value or {a, key: b} = Value, which yields Value.
type Destructure struct {
	Range
	Object  bool // written with braces
	Targets []*Target
	Equals  int // offset of the =
	Value   Expr
}

// A Target is one place on the left of a [Destructure].
type Target struct {
	Range
	Key  *String // the attribute to read; nil in a sequence, where position counts
	Name *Ident  // the variable to set; nil for a skipped position
}

// Unparen returns x without any parentheses around it.
func Unparen(x Expr) Expr {
	for {
		p, ok := x.(*Paren)
		if !ok {
			return x
		}
		x = p.X
	}
}

func (*BadExpr) exprNode()       {}
func (*Var) exprNode()           {}
func (*Null) exprNode()          {}
func (*Bool) exprNode()          {}
func (*Int) exprNode()           {}
func (*Float) exprNode()         {}
func (*String) exprNode()        {}
func (*Interpolation) exprNode() {}
func (*Sequence) exprNode()      {}
func (*Mapping) exprNode()       {}
func (*Spread) exprNode()        {}
func (*Paren) exprNode()         {}
func (*Unary) exprNode()         {}
func (*Binary) exprNode()        {}
func (*Conditional) exprNode()   {}
func (*Attr) exprNode()          {}
func (*Index) exprNode()         {}
func (*Slice) exprNode()         {}
func (*Call) exprNode()          {}
func (*Filter) exprNode()        {}
func (*Test) exprNode()          {}
func (*Arrow) exprNode()         {}
func (*Assign) exprNode()        {}
func (*Destructure) exprNode()   {}
