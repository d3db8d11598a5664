// Package ext reads //twig: directives, which turn Go declarations into
// filters, functions, tests, globals, tags and operators. Built-ins and users'
// extensions are declared the same way.
package ext

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/tagsyntax"
)

// Kind is the word after "//twig:".
type Kind string

// The kinds of declaration.
const (
	Filter   Kind = "filter"
	Function Kind = "function"
	Test     Kind = "test"
	Global   Kind = "global"
	Tag      Kind = "tag"
	Operator Kind = "operator"
	Escaper  Kind = "escaper"  // an escaping strategy: func(string) string
	Branch   Kind = "branch"   // of a tag, and named after both: "switch.case"
	Constant Kind = "constant" // named as in PHP: `App\Post::LIMIT`
	Enum     Kind = "enum"     // likewise
)

func (k Kind) plural() string {
	if k == Branch {
		return "branches"
	}
	return string(k) + "s"
}

// A Decl is one directive together with the Go declaration it stands on.
type Decl struct {
	Kind   Kind
	Name   string       // may hold "*" wildcards
	Object types.Object // a *types.Func, unless it is a global, constant or enum; nil for an alias
	Doc    string       // the doc comment, without directives
	Span   diag.Span    // the directive; zero in the table of built-ins

	// Supplied lists the leading Go parameters that the compiler fills in.
	Supplied []Supply
	// Params lists the remaining Go parameters, which take the template's
	// arguments: first one for each wildcard, then the subject, if there is one.
	Params   []Param
	Variadic bool // the last of Params is variadic; its Type is the element type

	Safe            []string // strategies in which the result needs no escaping, or "all"
	PreEscape       string
	PreservesSafety []string
	Deprecated      string
	Precedence      int // of an operator

	Syntax  string            // of a tag or branch, as written; empty for a plain list of arguments
	Pattern tagsyntax.Pattern // Syntax, parsed
	Else    string            // the name of a tag's last branch
	Alias   string            // the built-in tag that this is another name for

	Builtin bool
	Promises
}

// Promises are what a built-in's directive tells the compiler, beyond its signature.
// Each is off unless it is stated, and a missing one costs speed or a warning, never
// safety. Those that matter before an overload is chosen stand on the general form.
type Promises struct {
	// Total promises that the built-in never fails, so calls record no position.
	Total bool
	// Appends marks a built-in of the form func(b []byte, ...) []byte, whose
	// result in the template is the string it appends to b.
	Appends bool
	// Intrinsic marks a built-in that the checker compiles itself. Its Go
	// declaration only gives the signature and the documentation.
	Intrinsic bool
	// Inline marks a built-in that the checker compiles itself for some types of
	// arguments. It calls the Go function for the others.
	Inline bool

	// Inert promises that HTML escaping would not change the result, provided that
	// the arguments in InertIf are constants which it would not change either, and
	// that they hold none of the characters in InertExcept.
	Inert       bool
	InertIf     []string
	InertExcept string
	// HTMLForm names a function of the same package that appends the result already
	// escaped for HTML. It takes the buffer, the subject and the first argument, which
	// must be a separator that is inert and not empty. Further arguments must be null.
	HTMLForm string
	// Yields says what sort of text the result is, for contextual escaping.
	Yields ir.Form
	// Escapes promises that the result is escaped, in a strategy that the arguments choose.
	Escapes bool
	// KeepsCode promises that, given no arguments, the filter changes only white space, and
	// so leaves a script or a style and the escapes in it intact.
	KeepsCode bool
	// Vouches says that with this filter a template takes charge of escaping its subject.
	Vouches bool

	// OpaqueItems promises that a generic function never looks into the values of its
	// type parameters, which may then be of the types that only generated code knows.
	OpaqueItems bool
	// MovesItems is OpaqueItems for a function that puts items in new places. It is
	// given the addresses of structs, so that it copies none.
	MovesItems bool
	// IgnoresKeys promises that the subject may be replaced by its values.
	IgnoresKeys bool
	// MayDropKeys says that the subject's keys are ignored unless "preserve_keys" is true.
	MayDropKeys bool
	// ConditionalNames promises that a mapping among the arguments means the same as
	// those of its keys whose values are true, and an empty string as no argument.
	ConditionalNames bool

	// Counts promises that the result is a number of things in memory, so that
	// arithmetic on it cannot overflow.
	Counts bool
	// NeedsIterable promises that the filter fails unless its subject is iterable.
	NeedsIterable bool
	// Iterates promises that a struct with the method All means the same as what All returns.
	Iterates bool
	// TakesText promises that a subject which is null or false means the same as "".
	TakesText bool
	// Fills says that the argument "fill" may become one of the subject's items.
	Fills bool
	// NumberDefaults says that null for the three arguments after the subject stands
	// for the number format in the settings.
	NumberDefaults bool
	// Vet names the check that the checker runs on constant arguments.
	Vet string
}

// A Supply is a parameter that the compiler fills in.
type Supply uint8

// The supplied parameters.
const (
	SupplyContext   Supply = iota // context.Context
	SupplyVars                    // runtime.Vars
	SupplyBody                    // runtime.Body, of a tag or branch
	SupplyState                   // *impl.State, of a built-in
	SupplyBuffer                  // []byte, of a built-in that Appends
	SupplyTemplates               // runtime.Templates
)

// A Param is a parameter that a template passes.
type Param struct {
	Name     string // in snake_case, as templates and messages spell it
	Type     types.Type
	Optional bool
	Default  any // if Optional: nil, bool, int64, float64, string, or []any of these
}
