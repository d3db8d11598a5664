package ir

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// A Stmt is one of the statement types below.
type Stmt interface{ stmt() }

type (
	// A Text appends constant text to a buffer.
	Text struct {
		Buf   *Var
		Value string

		Compact bool // it is written as a call, which is quicker to compile than append
	}

	// An Output prints a value where HTML is being written. It exists so that
	// contextual escaping can see the value, and is then replaced by its Body or
	// by another way to print Value.
	Output struct {
		Buf  *Var
		Body []Stmt // prints the value as Twig does

		Value Expr       // as an any, not yet escaped; an alternative to Body, so evaluate only one
		Type  types.Type // of Value before it was boxed
		Safe  []string   // the strategies that the expression is written as safe in, or "all"; rendered HTML has "all" and "html"
		Span  diag.Span
		Pos   Pos

		OnlyJSON bool // Type has no text, which is an error anywhere but in a script
	}

	// A Declare declares variables. Without a Value they are zero. A nil among
	// Vars is the blank identifier.
	Declare struct {
		Vars  []*Var
		Value Expr
		Span  diag.Span // set for the buffer of a capture
	}

	// An Assign sets variables, all at once. A nil among Vars is the blank
	// identifier.
	Assign struct {
		Vars   []*Var
		Values []Expr
	}

	// An Eval is a call as a statement.
	Eval struct{ X Expr }

	// A Defer defers a call.
	Defer struct{ X Expr }

	// An If chooses between two blocks.
	If struct {
		Cond       Expr
		Then, Else []Stmt
		Span       diag.Span // set if a branch may print
	}

	// A Switch chooses by a string.
	Switch struct {
		X       Expr
		Cases   []*Case
		Default []Stmt
	}

	// A Range is a for loop with a range clause. Key and Value may be nil.
	Range struct {
		Key, Value *Var
		X          Expr
		Body       []Stmt
		Span       diag.Span
	}

	// A While is a for loop with a condition.
	While struct {
		Cond Expr
		Body []Stmt
		Span diag.Span
	}

	// A Break ends the innermost loop, which prints nothing. No Switch lies between them.
	Break struct{}

	// A Return ends a function.
	Return struct{ X Expr }

	// An At records a position, for the error if what follows fails.
	At struct{ Pos Pos }

	// A Line says which place in the template the next statements come from.
	// It appears only for line directives.
	Line struct{ Pos Pos }
)

// A Case is a branch of a Switch.
type Case struct {
	Value string
	Body  []Stmt
}

func (*Text) stmt()    {}
func (*Output) stmt()  {}
func (*Declare) stmt() {}
func (*Assign) stmt()  {}
func (*Eval) stmt()    {}
func (*Defer) stmt()   {}
func (*If) stmt()      {}
func (*Switch) stmt()  {}
func (*Range) stmt()   {}
func (*While) stmt()   {}
func (*Break) stmt()   {}
func (*Return) stmt()  {}
func (*At) stmt()      {}
func (*Line) stmt()    {}

// Set returns the statement v = x.
func Set(v *Var, x Expr) *Assign { return &Assign{Vars: []*Var{v}, Values: []Expr{x}} }

// Define returns the statement v := x.
func Define(v *Var, x Expr) *Declare { return &Declare{Vars: []*Var{v}, Value: x} }
