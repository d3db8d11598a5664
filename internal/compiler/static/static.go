// Package static says what Go types mean in Twig at build time. It is the twin
// of package value, which says the same of values at render time.
//
// Built-ins' signatures and users' types come from different type checkers, so
// named types are told apart by package path and name, never by identity.
package static

import (
	"go/types"

	"github.com/twiggen/twiggen/internal/compiler/builtin"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// The types that the checker gives to values of its own making.
var (
	Any     = types.Universe.Lookup("any").Type()
	Nil     = types.Typ[types.UntypedNil]
	Bad     = types.Typ[types.Invalid] // of what has been reported as an error
	Boolean = types.Typ[types.Bool]
	Int64   = types.Typ[types.Int64]
	Float64 = types.Typ[types.Float64]
	Text    = types.Typ[types.String]
	Bytes   = types.NewSlice(types.Universe.Lookup("byte").Type())
)

// Impl returns a type of package impl.
func Impl(name string) types.Type { return builtin.Type(ext.ImplPath, name) }

// Runtime returns a type of package runtime.
func Runtime(name string) types.Type { return builtin.Type(ext.RuntimePath, name) }

// A Kind is the sort of value that a type holds.
type Kind uint8

// The kinds. Those from Bool to Markup are scalars.
const (
	Dynamic Kind = iota // an interface, or anything else that only the runtime can see into
	Null
	Bool
	Int
	Uint // an unsigned integer that may not fit an int64
	Float
	Number // impl.Number
	String
	Markup
	Slice // a slice or an array
	Map
	Keyed  // impl.Array
	Record // a mapping with constant keys
	Seq
	Seq2
	Chan
	Pointer
	Struct
	Func
	Other // a complex number, say
)

// IsIndirect reports whether k is Dynamic or Pointer: only the runtime can tell
// what such a value stands for.
func (k Kind) IsIndirect() bool { return k == Dynamic || k == Pointer }

// IsNumber reports whether k is a kind of number.
func (k Kind) IsNumber() bool { return Int <= k && k <= Number }

// IsString reports whether k is String or Markup.
func (k Kind) IsString() bool { return k == String || k == Markup }

// IsScalar reports whether k is a boolean, a number or a string.
func (k Kind) IsScalar() bool { return Bool <= k && k <= Markup }

// IsCompound reports whether k is a collection, an object or a function: a value
// that is known to be neither null nor a scalar.
func (k Kind) IsCompound() bool { return k > Markup && k != Pointer }

// IsArray reports whether k is what PHP calls an array.
func (k Kind) IsArray() bool { return Slice <= k && k <= Record }

// IsIterator reports whether k is consumed lazily.
func (k Kind) IsIterator() bool { return Seq <= k && k <= Chan }

// Info is what a type means in Twig.
type Info struct {
	Kind      Kind
	Key, Elem types.Type // of a collection; Elem also of a Pointer, and the first case of a Union

	Entries    []Entry // of a Record
	IsSequence bool    // the Record is written, and handed over, as a sequence
	Union      Union   // if set, the Kind is Dynamic

	TextMethod string // "Error" or "String", if the type or its pointer has one
	Renders    bool   // it is a component
	SafeIn     string // the strategy in which an html/template type is safe

	// PointerMethods is set if the type's pointer has methods that it lacks.
	PointerMethods bool

	// KnownMembers is set if the type is Dynamic only because its methods decide
	// what it stands for, as with a UUID. Its fields and methods are as usual.
	KnownMembers bool

	// Exact is set for an exact number: a big.Int, say, or a decimal. It is Dynamic.
	Exact bool

	// IsQuery is set for a map with the methods of url.Values.
	IsQuery bool

	// Collection is set for a struct that is a collection by its methods. It is Dynamic.
	Collection *Collection

	// Awkward is set if Go does not treat the type like others of its kind: a
	// named pointer has no methods, and an iterator whose yield function has a
	// named type is no iter.Seq.
	Awkward bool
}

// Plain reports whether the type's methods leave its meaning as its kind's.
func (i *Info) Plain() bool { return i.TextMethod == "" && !i.Renders && i.SafeIn == "" }

// IsOwnText reports whether the type is a string whose text no method replaces.
func (i *Info) IsOwnText() bool { return i.Kind.IsString() && i.TextMethod == "" }

// A Cache remembers what has been worked out about types.
type Cache struct {
	infos   map[types.Type]*Info
	members map[types.Type]*Members
	keys    map[types.Type]string
	made    map[string]types.Type // see made.go
}

// NewCache returns an empty cache.
func NewCache() *Cache {
	return &Cache{infos: map[types.Type]*Info{}, members: map[types.Type]*Members{}, keys: map[types.Type]string{}, made: map[string]types.Type{}}
}

// Of returns what t means in Twig.
func (c *Cache) Of(t types.Type) *Info {
	info := c.infos[t]
	if info == nil {
		info = classify(types.Unalias(t))
		c.infos[t] = info
	}
	return info
}

func classify(t types.Type) *Info {
	if info := madeInfo(t); info != nil {
		return info
	}
	info := structure(t.Underlying())
	switch path, name := Name(t); {
	case path == ext.RuntimePath && name == "Markup":
		return &Info{Kind: Markup}
	case path == ext.RuntimePath && name == "Map", isMapping(t.Underlying()):
		return &Info{Kind: Dynamic}
	case path == ext.ImplPath && name == "Number":
		return &Info{Kind: Number}
	case info.Kind.IsIndirect():
		info.Awkward = info.Kind == Pointer && name != ""
		return info
	default:
		info.SafeIn = value.SafeStrategy(path, name)
	}
	methods := methodSet{types.NewMethodSet(types.NewPointer(t))}
	for _, name := range []string{"String", "Error"} {
		if methods.has(name, "func() (string)") {
			info.TextMethod = name
		}
	}
	info.Renders = methods.has("Render", "func(context.Context, io.Writer) (error)")
	info.IsQuery = info.Kind == Map && methods.has("Encode", "func() (string)") && methods.has("Get", "func(string) (string)")
	info.PointerMethods = methods.Len() > types.NewMethodSet(t).Len() && !IsTime(t)
	return methods.reinterpret(t, info)
}

func structure(t types.Type) *Info {
	switch t := t.(type) {
	case *types.Basic:
		return &Info{Kind: basicKind(t)}
	case *types.Slice:
		if types.Identical(t.Elem(), Bytes.Elem()) {
			return &Info{Kind: String}
		}
		return &Info{Kind: Slice, Key: Int64, Elem: t.Elem()}
	case *types.Array:
		return &Info{Kind: Slice, Key: Int64, Elem: t.Elem()}
	case *types.Map:
		return &Info{Kind: Map, Key: t.Key(), Elem: t.Elem()}
	case *types.Chan:
		if t.Dir() == types.SendOnly {
			return &Info{Kind: Other}
		}
		return &Info{Kind: Chan, Key: Int64, Elem: t.Elem()}
	case *types.Pointer:
		return &Info{Kind: Pointer, Elem: t.Elem()}
	case *types.Struct:
		return &Info{Kind: Struct}
	case *types.Signature:
		return function(t)
	}
	return &Info{Kind: Dynamic}
}

func basicKind(t *types.Basic) Kind {
	switch info := t.Info(); {
	case t.Kind() == types.Invalid:
		return Dynamic
	case t.Kind() == types.UntypedNil:
		return Null
	case t.Kind() == types.Uint, t.Kind() == types.Uint64, t.Kind() == types.Uintptr:
		return Uint
	case info&types.IsBoolean != 0:
		return Bool
	case info&types.IsInteger != 0:
		return Int
	case info&types.IsFloat != 0:
		return Float
	case info&types.IsString != 0:
		return String
	}
	return Other
}

// function tells iterators from other functions.
func function(f *types.Signature) *Info {
	if f.Params().Len() != 1 || f.Results().Len() != 0 {
		return &Info{Kind: Func}
	}
	yield, ok := f.Params().At(0).Type().Underlying().(*types.Signature)
	if !ok || yield.Results().Len() != 1 || !types.Identical(yield.Results().At(0).Type(), Boolean) {
		return &Info{Kind: Func}
	}
	_, name := Name(f.Params().At(0).Type())
	switch params := yield.Params(); params.Len() {
	case 1:
		return &Info{Kind: Seq, Key: Int64, Elem: params.At(0).Type(), Awkward: name != ""}
	case 2:
		return &Info{Kind: Seq2, Key: params.At(0).Type(), Elem: params.At(1).Type(), Awkward: name != ""}
	}
	return &Info{Kind: Func}
}

// Bits returns how many bits the magnitude of an integer of type t may need.
func Bits(t types.Type) int {
	if b, ok := t.Underlying().(*types.Basic); ok {
		switch b.Kind() {
		case types.Int8, types.Uint8:
			return 8
		case types.Int16, types.Uint16:
			return 16
		case types.Int32, types.Uint32:
			return 32
		}
	}
	return 64
}

// Nilable reports whether nil is a value of t.
func Nilable(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Interface, *types.Slice, *types.Map, *types.Chan, *types.Signature:
		return true
	}
	return false
}

// IsAny reports whether t is an interface without methods.
func IsAny(t types.Type) bool {
	_, isParam := types.Unalias(t).(*types.TypeParam)
	i, ok := t.Underlying().(*types.Interface)
	return ok && !isParam && i.Empty()
}

// IsTime reports whether t is time.Time.
func IsTime(t types.Type) bool { return Is(t, "time", "Time") }

// IsError reports whether t is the type error.
func IsError(t types.Type) bool { return Is(t, "", "error") }

// NullField returns the field that holds the value of a type such as sql.NullString. It
// returns nil for any other type, and for an sql.Null[T] whose T only the runtime can see into.
func NullField(t types.Type) *types.Var {
	s, ok := t.Underlying().(*types.Struct)
	if path, _ := Name(t); !ok || path != "database/sql" || s.NumFields() != 2 || s.Field(1).Name() != "Valid" {
		return nil
	}
	if held := classify(types.Unalias(s.Field(0).Type())); held.Kind.IsIndirect() || held.Kind == Func || held.PointerMethods || held.Awkward {
		return nil
	}
	return s.Field(0)
}
