package parser

import "slices"

// Options describes the syntax that a project's extensions add to Twig's.
// The zero value is plain Twig. An entry overrides a built-in of the same name.
type Options struct {
	Tags      []Tag
	Operators []Operator
	Tests     []Test
}

// A Tag declares {% Name arguments %}, which is parsed as an [ast.CustomTag].
type Tag struct {
	Name string
	Body bool // it encloses a body that {% endName %} closes

	// Syntax is a pattern for the arguments, as in a //twig:tag directive:
	// "<name> [style <style>]". Without one, they are parted by commas, and are
	// positional or named.
	Syntax string

	Else     string // the name of its last branch, which takes no arguments
	BranchOf string // if not empty, this is no tag but a branch of the one with that name
	Alias    string // if not empty, this is only another name for that tag of Twig's
}

// An Operator declares a prefix or infix operator.
type Operator struct {
	Name       string // symbols, or words parted by one space
	Unary      bool
	Precedence int  // on Twig's scale: or 10, == 20, + 30, * 60, ** 200
	RightAssoc bool // a op b op c is a op (b op c)
}

// A Test declares a test. Only those with several words or with OneArg need it.
type Test struct {
	Name   string // words are parted by one space
	OneArg bool   // it takes one argument, which needs no parentheses
}

// TagNames returns the sorted names of Twig's tags and the declared ones.
func (o Options) TagNames() []string {
	names := []string{
		"apply", "autoescape", "block", "cache", "deprecated", "do", "embed", "extends", "flush",
		"for", "from", "guard", "if", "import", "include", "line", "macro", "sandbox", "set",
		"trans", "trans_default_domain", "types", "use", "verbatim", "with",
	}
	for _, t := range o.Tags {
		if t.BranchOf == "" {
			names = append(names, t.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// OperatorNames returns the names of the declared operators, as the lexer takes them.
func (o Options) OperatorNames() []string {
	names := make([]string, len(o.Operators))
	for i, op := range o.Operators {
		names[i] = op.Name
	}
	return names
}

func (o Options) tag(name string) (Tag, bool) { return o.branch("", name) }

func (o Options) branch(tag, name string) (Tag, bool) {
	for _, t := range o.Tags {
		if t.Name == name && t.BranchOf == tag {
			return t, true
		}
	}
	return Tag{}, false
}

// branchNames returns the names of a declared tag's branches, with its last.
func (o Options) branchNames(tag Tag) (names []string) {
	for _, t := range o.Tags {
		if t.BranchOf == tag.Name {
			names = append(names, t.Name)
		}
	}
	if tag.Else != "" {
		names = append(names, tag.Else)
	}
	return names
}

// isClause reports whether a tag of that name only continues another.
func (o Options) isClause(name string) bool {
	if _, declared := o.tag(name); name == "" || declared || builtinTag(name) != nil {
		return false
	}
	return name == "else" || name == "elseif" ||
		slices.ContainsFunc(o.Tags, func(t Tag) bool { return t.Else == name || t.Name == name })
}

func (o Options) operator(name string, unary bool) (Operator, bool) {
	for _, op := range o.Operators {
		if op.Name == name && op.Unary == unary {
			return op, true
		}
	}
	return Operator{}, false
}

// takesOneArg reports whether a test's argument needs no parentheses.
func (o Options) takesOneArg(name string) bool {
	for _, t := range o.Tests {
		if t.Name == name {
			return t.OneArg
		}
	}
	return name == "same as" || name == "divisible by"
}

// Precedences that the parser needs by name. A higher one binds more tightly.
const (
	precLowest = 0 // a ? b : c, and assignment
	precElvis  = 5
	precTest   = 100
)

// unary returns the precedence of a prefix operator.
func (o Options) unary(name string) (prec int, ok bool) {
	if op, ok := o.operator(name, true); ok {
		return op.Precedence, true
	}
	switch name {
	case "not":
		return 50, true
	case "-", "+":
		return 500, true
	}
	return 0, false
}

// binary describes an infix operator.
func (o Options) binary(name string) (Operator, bool) {
	if op, ok := o.operator(name, false); ok {
		return op, true
	}
	op := Operator{Name: name}
	switch name {
	case "or":
		op.Precedence = 10
	case "xor":
		op.Precedence = 12
	case "and":
		op.Precedence = 15
	case "b-or":
		op.Precedence = 16
	case "b-xor":
		op.Precedence = 17
	case "b-and":
		op.Precedence = 18
	case "==", "!=", "===", "!==", "<", ">", "<=", ">=", "<=>",
		"in", "not in", "matches", "starts with", "ends with", "has some", "has every":
		op.Precedence = 20
	case "..":
		op.Precedence = 25
	case "+", "-":
		op.Precedence = 30
	case "~":
		op.Precedence = 40
	case "*", "/", "//", "%":
		op.Precedence = 60
	case "**":
		op.Precedence, op.RightAssoc = 200, true
	case "??":
		op.Precedence, op.RightAssoc = 300, true
	default:
		return op, false
	}
	return op, true
}
