// Package ir is the typed program that the checker makes of a set of templates.
//
// It is a small subset of Go. Every decision about Twig's meaning has been
// taken: what remains are calls into the runtime, plain operators and control
// flow. Expressions are immutable and may be shared; statements are not.
package ir

import "go/types"

// Local is the package of the types that the generated code declares.
var Local = types.NewPackage(".", "")

// These packages hold the named types that the checker makes up, whose names are not
// for Go to see. A type of Spelled is written as its underlying type. A type of Records
// is a struct, and each file that needs it declares an alias for that.
var (
	Spelled = types.NewPackage("(spelled)", "")
	Records = types.NewPackage("(records)", "")
)

// NeedsField reports whether a record's entry of type t takes room in the struct. Null,
// and what has failed, do not.
func NeedsField(t types.Type) bool {
	return t != types.Typ[types.UntypedNil] && t != types.Typ[types.Invalid]
}

// A Program is a whole compilation.
type Program struct {
	Pages    []*Page // sorted by template name
	Funcs    []*Func // those that the pages reach, callees first; see Collect
	Settings Expr    // an impl.Settings

	NoByName bool // Go code renders only the exported pages, and none by name
}

// Renders reports whether Go code can render a page.
func (p *Program) Renders(page *Page) bool { return page.Exported || !p.NoByName }

// A Page is a template that can be rendered on its own.
type Page struct {
	Template string
	Name     string // in Go: "UserAPIKeys"
	Exported bool

	// Data is the type of the page's data. It is nil for an untyped page, and
	// otherwise declared with the page: a *types.Named struct or a *types.Alias.
	Data types.Type

	Blocks []BlockConst
	Entry  *Func // an impl.Page

	Fragments []*Fragment

	// Dispensable lists the declared variables that data given by name may lack. If
	// TakesMissing is set, Entry has one more parameter, for those that it does lack.
	Dispensable  []string
	TakesMissing bool
}

// A Fragment is an exported function that gives the view of one block.
type Fragment struct {
	Name, Block string
	Entry       *Func // its parameters after the buffer are the function's
}

// A BlockConst is a constant that holds a block's name.
type BlockConst struct{ Const, Block string }

// A Role is what a function renders or returns.
type Role uint8

// The roles.
const (
	Entry    Role = iota // a page or one of its blocks
	Body                 // a template
	Block                // a block
	Macro                // a macro
	Dispatch             // the block with a given name
	Handle               // returns an *impl.Template
	Table                // finds an *impl.Template by name
)

// A Func is a package-level function.
type Func struct {
	Role      Role
	Template  string // where its positions lie, and whose Go file holds it; empty for a Table
	Embed     int    // if not zero, it belongs to the template's n-th embed
	Label     string // the name of a block or macro, or what a handle or table is for
	Pos       Pos
	Sandboxed bool
	Part      bool // it is only the statements of a body or block from Pos on, and runs in their frame
	Recursive bool // the part is a for tag that calls itself

	// Level is the place of its template in the chain of inheritance that it was
	// compiled for, counted from 0 for the most derived.
	Level int

	// These set it apart from other copies of its body, as its parameters do. Neither
	// counts what a layout only hands on to a page's blocks.
	Without   []string // the variables that it reads and that are null or undefined
	Constants []Constant

	Closure
}

// A Constant is a variable whose value has been compiled into a function.
type Constant struct {
	Name  string
	Value Expr // a Const, or a Composite of a record's constant entries
}

// A Closure is a function literal.
type Closure struct {
	Params   []*Var
	Variadic bool // the last parameter, a slice, is written with "..."
	Result   types.Type
	Body     []Stmt

	// Framed marks a literal that may be called from another template, so it has
	// to say which one its positions are in, as a Func does.
	Framed bool

	// Lent marks a literal that the user's code may keep, and call at any time.
	Lent bool
}

// A Var is a parameter or a local variable. Its name is only a hint.
type Var struct {
	Name string
	Type types.Type

	Temp    bool // the template has no name for it, so it may be inlined
	Carried bool // it changes from one turn of a loop to the next
	Buffer  bool // it holds output, so assignments to it always matter
	Hole    bool // it is a func parameter that renders a page's block
}

// IsScope reports whether v is the parameter in which variables are looked up at render time.
func (v *Var) IsScope() bool {
	return v.Name == ScopeParam && v.Type != nil && types.IsInterface(v.Type)
}

// HolePrefix comes before the block's name in the name of a Var that is a Hole.
const HolePrefix = "block_"

// A Pos is a line and a column in a template.
type Pos struct{ Line, Column int }

// IsValid reports whether p is not the zero Pos.
func (p Pos) IsValid() bool { return p.Line > 0 }

// Collect sets p.Funcs to the functions that the pages reach. Outside of cycles,
// a function comes before its callers.
func (p *Program) Collect() {
	p.Funcs = p.Funcs[:0]
	seen := make(map[*Func]bool)
	var visit func(f *Func)
	visit = func(f *Func) {
		if seen[f] {
			return
		}
		seen[f] = true
		InspectBlock(f.Body, func(x Expr) {
			if callee, ok := x.(*Func); ok {
				visit(callee)
			}
		})
		p.Funcs = append(p.Funcs, f)
	}
	for _, page := range p.Pages {
		if !p.Renders(page) {
			continue
		}
		visit(page.Entry)
		for _, fragment := range page.Fragments {
			visit(fragment.Entry)
		}
	}
}
