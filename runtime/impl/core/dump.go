package core

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Dump describes its arguments as PHP's var_dump does, or with none, all the
// template's variables. Put it in a `<pre>` element. It shows a struct's Go type and
// the fields that templates can reach.
//
//twig:function dump append
func Dump(s *impl.State, b []byte, context runtime.Vars, vars ...any) []byte {
	if len(vars) == 0 {
		vars = []any{context.Map}
	}
	d := dumper{s: s, b: b, start: len(b)}
	for _, v := range vars {
		d.value(v, 0)
	}
	return d.b
}

// A dumper appends descriptions to b, from start on.
type dumper struct {
	s       *impl.State
	b       []byte
	start   int
	objects int   // how many it has numbered
	open    []any // the pointers whose structs it is inside
}

func (d *dumper) line(depth int, format string, args ...any) {
	d.b = append(fmt.Appendf(fmt.Appendf(d.b, "%*s", 2*depth, ""), format, args...), '\n')
	value.CheckText(len(d.b) - d.start)
}

func (d *dumper) value(v any, depth int) {
	value.CheckDepth(depth)
	d.s.Poll()
	x := value.Of(v)
	_, big := x.BigUint()
	switch {
	case x.Kind == value.Null:
		d.line(depth, "NULL")
	case x.Kind == value.Bool:
		d.line(depth, "bool(%t)", x.Int != 0)
	case x.Kind == value.Int || big:
		d.line(depth, "int(%s)", x.AppendScalar(nil))
	case x.Exact() != nil:
		d.line(depth, "float(%s)", x.AppendScalar(nil))
	case x.Kind == value.Float:
		d.line(depth, "float(%s)", php.AppendFloatRepr(nil, x.Float))
	case x.Kind == value.String:
		d.line(depth, `string(%d) "%s"`, len(x.Str), x.Str)
	case x.Kind == value.Array:
		d.line(depth, "array(%d) {", x.Len())
		d.entries(collect(d.s, x), depth)
	default:
		d.object(x, depth)
	}
}

func (d *dumper) object(x value.Value, depth int) {
	t := reflect.TypeOf(x.Go)
	if t.Kind() == reflect.Pointer {
		if slices.Contains(d.open, x.Go) {
			d.line(depth, "*RECURSION*")
			return
		}
		t, d.open = t.Elem(), append(d.open, x.Go)
		defer func() { d.open = d.open[:len(d.open)-1] }()
	}
	var fields array
	for name, item := range value.Fields(x.Go) {
		fields.keys, fields.values = append(fields.keys, name), append(fields.values, item)
	}
	if fields.keys == nil && x.HasText() {
		fields = array{keys: []any{"text"}, values: []any{d.s.String(x.Go)}}
	}
	d.objects++
	d.line(depth, "object(%s)#%d (%d) {", value.TypeName(t), d.objects, len(fields.values))
	d.entries(fields, depth)
}

// entries writes the body of an array or an object, and the closing brace.
func (d *dumper) entries(a array, depth int) {
	for i, item := range a.values {
		switch key := d.s.Key(a.key(i)).(type) {
		case string:
			d.line(depth+1, `["%s"]=>`, key)
		default:
			d.line(depth+1, "[%d]=>", key)
		}
		d.value(item, depth+1)
	}
	d.line(depth, "}")
}
