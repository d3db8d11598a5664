package static

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file defines the types that the checker makes up, so that values keep their
// types inside collections and where branches meet. Only generated code knows them:
// a value is converted before it reaches the runtime's dynamic code or the user's.

// False is the type of the literal false where it is joined with another type.
var False = types.NewNamed(types.NewTypeName(0, ir.Spelled, "false", nil), Boolean, nil)

// An Entry is one of a record's keys, with the type of its value.
type Entry struct {
	Key      any // an int64 or a string
	Type     types.Type
	Optional bool

	// The Go struct's fields. Value is empty if the type has only one value, and Flag
	// unless the entry is optional.
	Value, Flag string
}

// Record returns the type of a mapping with constant keys. If isSequence is set, its
// keys are 0, 1, 2 and so on, and dynamic code is given a slice. The names of the
// entries' fields need not be set.
func (c *Cache) Record(entries []Entry, isSequence bool) types.Type {
	var name strings.Builder
	fmt.Fprint(&name, isSequence)
	for _, e := range entries {
		fmt.Fprintf(&name, ";%#v %t (%s)", e.Key, e.Optional, c.Key(e.Type))
	}
	if t := c.made[name.String()]; t != nil {
		return t
	}
	// The struct says all there is to know, so that any Cache can read it back.
	var fields []*types.Var
	var tags []string
	taken := map[string]bool{}
	add := func(hint string, t types.Type, tag string) {
		id := goname.Unique(goname.Private(hint), func(id string) bool { return taken[id] || token.IsKeyword(id) })
		taken[id] = true
		fields, tags = append(fields, types.NewField(0, ir.Records, id, t, false)), append(tags, tag)
	}
	for _, e := range entries {
		hint := fmt.Sprint(e.Key)
		if _, isInt := e.Key.(int64); isInt {
			hint = "item_" + hint
		} else if token.IsKeyword(goname.Private(hint)) {
			hint += "_value"
		}
		add(hint, e.Type, keyTag+fmt.Sprint(e.Key))
		if e.Optional {
			add("has_"+fmt.Sprint(e.Key), Boolean, "")
		}
	}
	t := types.NewNamed(types.NewTypeName(0, ir.Records, name.String(), nil), types.NewStruct(fields, tags), nil)
	c.made[name.String()] = t
	return t
}

// keyTag starts the tag of a field that holds an entry's value. The key follows.
const keyTag = "key "

// EmptySequence returns the type of the literal [].
func (c *Cache) EmptySequence() types.Type { return c.Record(nil, true) }

func recordInfo(t *types.Named) *Info {
	info := &Info{Kind: Record, Key: Any, Elem: Any, IsSequence: strings.HasPrefix(t.Obj().Name(), "true")}
	s := t.Underlying().(*types.Struct)
	for i := range s.NumFields() {
		field := s.Field(i)
		text, isValue := strings.CutPrefix(s.Tag(i), keyTag)
		if !isValue {
			last := &info.Entries[len(info.Entries)-1]
			last.Optional, last.Flag = true, field.Name()
			continue
		}
		e := Entry{Type: field.Type()}
		e.Key, _ = value.Key(text)
		if ir.NeedsField(e.Type) {
			e.Value = field.Name()
		}
		info.Entries = append(info.Entries, e)
	}
	return info
}

// Entry returns a record's entry under a key, or nil.
func (i *Info) Entry(key any) *Entry {
	if at := slices.IndexFunc(i.Entries, func(e Entry) bool { return e.Key == key }); at >= 0 {
		return &i.Entries[at]
	}
	return nil
}

// IsEmpty reports whether the type is that of [] or {}.
func (i *Info) IsEmpty() bool { return i.Kind == Record && len(i.Entries) == 0 }

// Ref returns the type that holds a struct by its address. Go spells it *T, but it is
// never nil, and what is read from it has the type T.
func (c *Cache) Ref(t types.Type) types.Type {
	name := "&" + c.Key(t)
	if c.made[name] == nil {
		c.made[name] = types.NewNamed(types.NewTypeName(0, ir.Spelled, name, nil), types.NewPointer(t), nil)
	}
	return c.made[name]
}

// Referent returns T for Ref(T), and nil for any other type.
func Referent(t types.Type) types.Type {
	if p, ok := t.Underlying().(*types.Pointer); ok && isFrom(t, ir.Spelled) {
		return p.Elem()
	}
	return nil
}

// Instance returns a generic type of package impl with its type arguments.
func (c *Cache) Instance(name string, args ...types.Type) types.Type {
	id := name
	for _, arg := range args {
		id += "[" + c.Key(arg) + "]"
	}
	if c.made[id] == nil {
		c.made[id], _ = types.Instantiate(nil, Impl(name), args, false)
	}
	return c.made[id]
}

// A Union is one of impl's types for a value that is one of two things.
type Union string

// The unions, by their names in package impl.
const (
	OrNull   Union = "OrNull"
	OrFalse  Union = "OrFalse"
	OrOther  Union = "OrOther"
	OrMarkup Union = "OrMarkup" // a string or markup
	KeyUnion Union = "Key"      // a string or an integer
)

func isFrom(t types.Type, pkg *types.Package) bool {
	named, ok := t.(*types.Named)
	return ok && named.Obj().Pkg() == pkg
}

// madeInfo is classify for the types of this file. It returns nil for any other.
func madeInfo(t types.Type) *Info {
	named, ok := t.(*types.Named)
	switch path, name := Name(t); {
	case !ok:
	case isFrom(t, ir.Records):
		return recordInfo(named)
	case isFrom(t, ir.Spelled):
		return structure(t.Underlying())
	case path != ext.ImplPath:
	case name == "Array":
		return &Info{Kind: Keyed, Key: named.TypeArgs().At(0), Elem: named.TypeArgs().At(1)}
	case name == "Lazy":
		return structure(t.Underlying())
	case Union(name) == KeyUnion, Union(name) == OrMarkup:
		return &Info{Kind: Dynamic, Union: Union(name), Elem: Text}
	case Union(name) == OrNull, Union(name) == OrFalse, Union(name) == OrOther:
		return &Info{Kind: Dynamic, Union: Union(name), Elem: named.TypeArgs().At(0)}
	}
	return nil
}

// IsMade reports whether t is, or is a slice of, a type that only generated code knows.
func (c *Cache) IsMade(t types.Type) bool {
	if slice, ok := t.(*types.Slice); ok {
		return c.IsMade(slice.Elem())
	}
	info := c.Of(t)
	return info.Kind == Record || info.Kind == Keyed || info.Kind == Number || info.Union != "" || isFrom(t, ir.Spelled) || Is(t, ext.ImplPath, "Lazy")
}

// maxShownEntries is how many of a record's entries a message lists.
const maxShownEntries = 6

// displayMade spells the types of this file in a template's terms. It returns "" for
// any other.
func displayMade(t types.Type) string {
	if slice, ok := t.(*types.Slice); ok {
		return "[]" + Display(slice.Elem())
	}
	switch info := madeInfo(t); {
	case info == nil:
		return ""
	case info.Kind == Record:
		return displayRecord(info)
	case info.Kind == Keyed && info.Key == Int64:
		return "[]" + Display(info.Elem)
	case info.Kind == Keyed:
		return "mapping of " + Display(info.Elem)
	case info.Kind == Seq2:
		return "iterator of " + Display(info.Elem)
	case info.Union == OrOther:
		return "any"
	case info.Union != "":
		return Display(info.Elem) + map[Union]string{OrNull: " or null", OrFalse: " or false", OrMarkup: " or markup", KeyUnion: " or int"}[info.Union]
	case info.Kind == Pointer:
		return Display(info.Elem)
	}
	return "bool"
}

func displayRecord(info *Info) string {
	var shown []string
	for _, e := range info.Entries[:min(len(info.Entries), maxShownEntries)] {
		switch {
		case info.IsSequence:
			shown = append(shown, Display(e.Type))
		case e.Optional:
			shown = append(shown, fmt.Sprintf("%v?: %s", e.Key, Display(e.Type)))
		default:
			shown = append(shown, fmt.Sprintf("%v: %s", e.Key, Display(e.Type)))
		}
	}
	if len(info.Entries) > maxShownEntries {
		shown = append(shown, "…")
	}
	if info.IsSequence {
		return "[" + strings.Join(shown, ", ") + "]"
	}
	return "{" + strings.Join(shown, ", ") + "}"
}

// HoldsLock reports whether go vet objects to copying a value of type t.
func HoldsLock(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Array:
		return HoldsLock(u.Elem())
	case *types.Struct:
		pointer := types.NewMethodSet(types.NewPointer(t))
		if pointer.Lookup(nil, "Lock") != nil && pointer.Lookup(nil, "Unlock") != nil && types.NewMethodSet(t).Lookup(nil, "Lock") == nil {
			return true
		}
		for field := range u.Fields() {
			if HoldsLock(field.Type()) {
				return true
			}
		}
	}
	return Is(t, "sync", "noCopy")
}
