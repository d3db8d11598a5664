package text

import (
	"reflect"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// TwigParams names a method's parameters, so that templates can pass them by name.
func (Unicode) TwigParams(method string) []string {
	return strings.Fields(paramsOf(member.Fold(method)))
}

func paramsOf(method string) string {
	switch method {
	case "after", "afterlast", "before", "beforelast":
		return "needle include_needle offset"
	case "bytesat", "codepointsat":
		return "offset"
	case "chunk":
		return "length"
	case "containsany", "indexof", "indexoflast":
		return "needle offset"
	case "endswith", "ensureend", "trimsuffix":
		return "suffix"
	case "startswith", "ensurestart", "trimprefix":
		return "prefix"
	case "equalsto":
		return "string"
	case "folded":
		return "compat"
	case "join":
		return "strings last_glue"
	case "localelower", "localetitle", "localeupper":
		return "locale"
	case "match":
		return "regexp"
	case "padboth", "padend", "padstart":
		return "length pad_str"
	case "repeat":
		return "multiplier"
	case "replace":
		return "from to"
	case "replacematches":
		return "from_regexp to"
	case "slice":
		return "start length"
	case "splice":
		return "replacement start length"
	case "split":
		return "delimiter limit"
	case "title":
		return "all_words"
	case "trim", "trimend", "trimstart":
		return "chars"
	case "truncate":
		return "length ellipsis cut"
	case "wordwrap":
		return "width break cut"
	}
	return ""
}

// option returns the i-th optional argument as a T, or fallback if it is absent or null.
func option[T any](opt []any, i int, fallback T) T {
	if i >= len(opt) || value.Of(opt[i]).Kind == value.Null {
		return fallback
	}
	return convert[T](opt[i])
}

func convert[T any](v any) T {
	converted, err := value.Convert(v, reflect.TypeFor[T]())
	if err != nil {
		value.Fail(err)
	}
	result, _ := reflect.TypeAssert[T](converted)
	return result
}

// alternatives returns an argument that is one string or a collection of them.
func alternatives(v any) []string {
	if kind := value.Of(v).Kind; kind != value.Array && kind != value.Iterator {
		return []string{convert[string](v)}
	}
	var all []string
	for _, item := range value.All(v) {
		all = append(all, convert[string](item))
	}
	return all
}
