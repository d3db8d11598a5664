package emit

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
)

// This file says what sets a copy of a function apart, for its name and for its comment.

// traits is what a copy has been compiled for.
type traits struct {
	*ir.Func
	untyped   bool // it looks variables up at render time
	chained   bool // and blocks too
	variables []*ir.Var
	optional  map[string]bool // the variables that may not exist
	holes     []*ir.Var
}

func traitsOf(f *ir.Func) traits {
	t := traits{Func: f, optional: map[string]bool{}}
	for _, v := range f.Params {
		variable, isFlag := strings.CutPrefix(v.Name, "has_")
		switch last := len(t.variables) - 1; {
		case v == ir.State, v.Buffer, f.Role == ir.Dispatch && v.Name == "block":
		case v.IsScope():
			t.untyped = true
		case v.Type == static.Impl("Chain"):
			t.chained = true
		case v.Hole:
			t.holes = append(t.holes, v)
		case isFlag && last >= 0 && t.variables[last].Name == variable:
			t.optional[variable] = true
		default:
			t.variables = append(t.variables, v)
		}
	}
	return t
}

func blockOf(hole *ir.Var) string { return strings.TrimPrefix(hole.Name, ir.HolePrefix) }

// words returns the words for a name.
func (t traits) words() (words []string) {
	add := func(lead string, list []string) {
		if len(list) > 0 {
			words = append(append(words, lead), list...)
		}
	}
	switch {
	case t.chained:
		words = append(words, "Chained")
	case t.untyped:
		words = append(words, "Untyped")
	}
	add("For", slices.Concat(each(t.variables, t.variableWord), each(t.Constants, func(c ir.Constant) string {
		return goname.Camel(c.Name) + constantWord(c.Value)
	})))
	add("With", each(t.holes, func(hole *ir.Var) string {
		word := goname.Camel(blockOf(hole))
		for param := range hole.Type.(*types.Signature).Params().Variables() {
			if !types.Identical(param.Type(), static.Bytes) {
				word += typeWord(param.Type())
			}
		}
		return word
	}))
	add("Without", each(t.Without, goname.Camel))
	return words
}

// variableWord gives a variable's type, and its name unless that is understood: a macro's
// parameters always have the same names.
func (t traits) variableWord(v *ir.Var) string {
	name, word := goname.Camel(v.Name), typeWord(v.Type)
	if record, ok := asRecord(v.Type); ok {
		word = name + recordWord(record)
	} else if t.Role != ir.Macro && !strings.HasPrefix(word, name) {
		word = name + word
	}
	if t.optional[v.Name] {
		return "Optional" + word
	}
	return word
}

// typeWord spells a type as part of a name: []*models.User is "UserPtrList".
func typeWord(t types.Type) string {
	if record, ok := asRecord(t); ok {
		return "Mapping" + recordWord(record)
	}
	parts := strings.Join(each(ext.Parts(t), typeWord), "")
	switch t := t.(type) {
	case named:
		if t.Obj().Pkg() == ir.Spelled {
			return typeWord(t.(types.Type).Underlying())
		}
		return strings.Join(each(slices.Collect(t.TypeArgs().Types()), typeWord), "") + goname.Camel(t.Obj().Name())
	case *types.Basic:
		return goname.Camel(t.Name())
	case *types.Pointer:
		return parts + "Ptr"
	case *types.Slice, *types.Array:
		return parts + "List"
	case *types.Map:
		return parts + "Map"
	case *types.Chan:
		return parts + "Chan"
	case *types.Signature:
		return "Func"
	case *types.Struct:
		return "Struct"
	}
	return "Any"
}

// recordWord tells a record from the others that one parameter takes. It leaves out the
// optional entries, to which a new caller may add.
func recordWord(record *types.Named) (word string) {
	if isLoose(record) {
		return "Untyped"
	}
	fields := slices.Collect(record.Underlying().(*types.Struct).Fields())
	for i, field := range fields {
		isOptional := i+1 < len(fields) && isPresenceFlag(fields[i+1], field)
		if !isOptional && field.Type() != static.Text && (i == 0 || !isPresenceFlag(field, fields[i-1])) {
			word += typeWord(field.Type())
		}
	}
	return word
}

func isPresenceFlag(flag, of *types.Var) bool {
	return flag.Type() == static.Boolean && strings.EqualFold(flag.Name(), "has"+goname.Camel(of.Name()))
}

// isLoose reports whether t is dynamic, or a record with such an entry at any depth.
func isLoose(t types.Type) bool {
	record, ok := asRecord(t)
	if !ok {
		return static.IsAny(t)
	}
	return slices.ContainsFunc(slices.Collect(record.Underlying().(*types.Struct).Fields()), func(field *types.Var) bool { return isLoose(field.Type()) })
}

func constantWord(x ir.Expr) string {
	if record, ok := x.(*ir.Composite); ok {
		return strings.Join(each(record.Elems, constantWord), "")
	}
	return goname.Camel(fmt.Sprint(x.(*ir.Const).Value))
}

// sentence returns the words for a comment, or "".
func (t traits) sentence() string {
	var clauses []string
	switch {
	case t.chained:
		clauses = append(clauses, "variables and blocks are looked up at render time")
	case t.untyped:
		clauses = append(clauses, "variables are looked up at render time")
	}
	for _, v := range t.variables {
		clause := v.Name + " is " + describeType(v.Type)
		if t.optional[v.Name] {
			clause += " or undefined"
		}
		clauses = append(clauses, clause)
	}
	for _, c := range t.Constants {
		clauses = append(clauses, c.Name+" is "+describeConstant(c.Value))
	}
	if len(t.holes) > 0 {
		clauses = append(clauses, "the caller renders "+enumerate(each(t.holes, blockOf)))
	}
	if len(t.Without) > 0 {
		clauses = append(clauses, "there is no value for "+enumerate(t.Without))
	}
	if len(clauses) == 0 {
		return ""
	}
	return "In this copy, " + strings.Join(clauses, "; ") + "."
}

func describeType(t types.Type) string {
	_, isRecord := asRecord(t)
	switch {
	case isRecord && isLoose(t):
		return "a mapping with untyped entries"
	case isRecord:
		return "a mapping"
	case static.IsAny(t):
		return "untyped"
	}
	return static.Display(t)
}

func describeConstant(x ir.Expr) string {
	const longest = 20
	c, ok := x.(*ir.Const)
	if !ok {
		return "partly constant"
	}
	if text, ok := c.Value.(string); ok {
		return strconv.Quote(fmt.Sprintf("%.*s", longest, text))
	}
	return fmt.Sprint(c.Value)
}

// enumerate returns "a, b and c".
func enumerate(list []string) string {
	last := len(list) - 1
	if last == 0 {
		return list[0]
	}
	return strings.Join(list[:last], ", ") + " and " + list[last]
}

func each[T any](list []T, word func(T) string) []string {
	words := make([]string, len(list))
	for i, item := range list {
		words[i] = word(item)
	}
	return words
}
