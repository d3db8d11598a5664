package value

import (
	"cmp"
	"math"
	"reflect"
	"unsafe"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// unordered is what Compare gives for values that have no order. It makes ==,
// < and <= false; > and >= swap their operands, so they are false too.
const unordered = 1

// Compare is PHP's <=>.
func Compare(a, b any) int {
	if x, ok := PlainNumber(a); ok {
		if y, ok := PlainNumber(b); ok {
			return php.CompareNumbers(x, y)
		}
	}
	if x, ok := PlainString(a); ok {
		if y, ok := PlainString(b); ok {
			return php.CompareStrings(x, y)
		}
	}
	var c comparison
	return c.compare(Of(a), Of(b), 1)
}

// Equal is PHP's ==.
func Equal(a, b any) bool { return Compare(a, b) == 0 }

// A comparison is the walk of two values. Arrays may hold the same part many times
// over, so once it has seen many, it remembers the pairs that have turned out equal.
type comparison struct {
	arrays int
	equal  map[[2]identity]bool
}

// An identity tells an array from all others.
type identity struct {
	typ  reflect.Type
	data unsafe.Pointer
	len  int
}

// rememberAfter is how many pairs of arrays a comparison walks without a memory.
const rememberAfter = 256

// once calls walk, which compares two arrays, unless they are known to be equal.
func (c *comparison) once(a, b Value, walk func() int) int {
	if c.arrays++; c.arrays <= rememberAfter {
		return walk()
	}
	pair := [2]identity{a.identity(), b.identity()}
	if c.equal[pair] {
		return 0
	}
	before := c.arrays
	order := walk()
	if order == 0 && c.arrays > before { // one without arrays in it is quick to walk again
		if c.equal == nil {
			c.equal = map[[2]identity]bool{}
		}
		c.equal[pair] = true
	}
	return order
}

func (v Value) identity() identity {
	id := identity{typ: reflect.TypeOf(v.Go), data: unpack(v.Go).data, len: v.Len()}
	if id.typ.Kind() == reflect.Slice {
		id.data = v.reflect().UnsafePointer()
	}
	return id
}

func (c *comparison) compare(a, b Value, depth int) int {
	if a.exact != nil && b.Kind == String || a.Kind == String && b.exact != nil {
		if order, ok := compareExact(a, b); ok {
			return order
		}
	}
	switch {
	case a.Kind == String && b.Kind == String:
		return php.CompareStrings(a.Str, b.Str)
	case a.isNumber() && b.isNumber():
		return compareNumbers(a, b)
	case a.Kind == Null && b.Kind == String, a.Kind == String && b.Kind == Null:
		return cmp.Compare(len(a.Str), len(b.Str))
	case a.Kind == String && b.HasText():
		return php.CompareStrings(a.Str, b.textAgainst(a.Str))
	case a.HasText() && b.Kind == String:
		return php.CompareStrings(a.textAgainst(b.Str), b.Str)
	case a.Kind <= Bool || b.Kind <= Bool:
		return cmp.Compare(boolean(a.truthy()).Int, boolean(b.truthy()).Int)
	case (math.IsNaN(a.Float) || math.IsNaN(b.Float)) && a.Kind != Array && b.Kind != Array:
		return unordered
	case a.isNumber() && b.Kind == String:
		return php.CompareNumberString(a.Number(), b.Str)
	case a.Kind == String && b.isNumber():
		return -php.CompareNumberString(b.Number(), a.Str)
	case a.Kind == Array && b.Kind == Array:
		return c.once(a, b, func() int { return c.compareArrays(a, b, depth) })
	case a.Kind > Array && b.Kind > Array:
		return compareObjects(a, b)
	}
	return cmp.Compare(a.Kind, b.Kind) // objects are above arrays, and arrays above scalars
}

// textAgainst returns the text by which a Stringer compares with a string. A
// numeric kind is still a number to a numeric string.
func (v Value) textAgainst(other string) string {
	if _, numeric := php.ParseNumber(other); v.isNumber() && numeric == php.WhollyNumeric {
		return string(v.AppendScalar(nil))
	}
	text, _ := v.Text()
	return text
}

func compareNumbers(a, b Value) int {
	if a.exact != nil || b.exact != nil {
		if order, ok := compareExact(a, b); ok {
			return order
		}
	}
	x, aIsBig := a.BigUint()
	y, bIsBig := b.BigUint()
	if aIsBig && bIsBig {
		return cmp.Compare(x, y)
	}
	return php.CompareNumbers(a.Number(), b.Number())
}

func (c *comparison) compareArrays(a, b Value, depth int) int {
	CheckDepth(depth)
	if order := cmp.Compare(a.Len(), b.Len()); order != 0 {
		return order
	}
	entries := a.Entries()
	for i := range entries.Len {
		other, ok := b.counterpart(&entries, i)
		if !ok {
			return unordered
		}
		if order := c.compare(Of(entries.Peek(i)), Of(other), depth+1); order != 0 {
			return order
		}
	}
	return 0
}

// counterpart borrows v's entry under the i-th key of another array, which is as long.
func (v Value) counterpart(other *Entries, i int) (any, bool) {
	var own Entries
	if other.elem != nil && own.OfSlice(v.Go) {
		return own.Peek(i), true
	}
	key, _ := Key(other.Key(i))
	return v.indexExactly(key)
}

func compareObjects(a, b Value) int {
	t, aIsTime := a.Time()
	u, bIsTime := b.Time()
	switch {
	case aIsTime && bIsTime:
		return t.Compare(u)
	case reflect.DeepEqual(a.reflect().Interface(), b.reflect().Interface()):
		return 0
	}
	return unordered
}

// Identical is PHP's ===. Pointers to structs are identical if they are the
// same pointer; structs themselves have no identity, so there it means equal.
func Identical(a, b any) bool {
	var c comparison
	return c.identical(Of(a), Of(b), 1)
}

func (c *comparison) identical(a, b Value, depth int) bool {
	switch {
	case a.Kind != b.Kind:
		return false
	case a.Kind == String:
		// Markup is an object in PHP, but Twig makes "" of an empty one.
		return a.Str == b.Str && (a.IsMarkup() == b.IsMarkup() || a.Str == "")
	case a.Kind < String:
		return compareNumbers(a, b) == 0
	case a.Kind == Array:
		return c.once(a, b, func() int {
			if c.identicalArrays(a.Entries(), b.Entries(), depth) {
				return 0
			}
			return unordered
		}) == 0
	}
	x, y := reflect.ValueOf(a.Go), reflect.ValueOf(b.Go)
	if x.Type() == y.Type() && (x.Kind() == reflect.Pointer || x.Kind() == reflect.Func) {
		return x.UnsafePointer() == y.UnsafePointer()
	}
	return compareObjects(a, b) == 0
}

func (c *comparison) identicalArrays(a, b Entries, depth int) bool {
	CheckDepth(depth)
	if a.Len != b.Len {
		return false
	}
	for i := range a.Len {
		x, _ := Key(a.Key(i))
		y, _ := Key(b.Key(i))
		if x != y || !c.identical(Of(a.Peek(i)), Of(b.Peek(i)), depth+1) {
			return false
		}
	}
	return true
}
