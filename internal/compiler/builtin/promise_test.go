package builtin

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/core"
	"github.com/twiggen/twiggen/runtime/impl/date"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

const hostile = `<a href="x">'&`

// promising holds the function behind each directive that promises something about
// escaping.
var promising = map[string]any{
	"core.URLEncodeString": core.URLEncodeString, "core.URLEncodeInt": core.URLEncodeInt,
	"core.NumberFormatWith": core.NumberFormatWith[float64], "core.NumberFormatReal": core.NumberFormatReal[int64],
	"core.NumberFormatNumber": core.NumberFormatNumber, "core.NumberFormat": core.NumberFormat,
	"date.FormatTime": date.FormatTime, "date.FormatTimeIn": date.FormatTimeIn, "date.FormatTimeOwn": date.FormatTimeOwn,
	"date.FormatTimeDefault": date.FormatTimeDefault, "date.FormatTimePointer": date.FormatTimePointer,
	"date.FormatTimestamp": date.FormatTimestamp, "date.Format": date.Format,
	"core.JoinStrings": core.JoinStrings[string], "core.JoinHTML": core.JoinHTML[string],
}

// samples returns the arguments to try for a parameter.
func samples(d *ext.Decl, p ext.Param) []any {
	if slices.Contains(d.InertIf, p.Name) {
		var allowed strings.Builder // every character that the checker would let through
		for c := ' '; c <= '~'; c++ {
			if text := string(c); string(escape.HTML(nil, text)) == text && !strings.Contains(d.InertExcept, text) {
				allowed.WriteString(text)
			}
		}
		return []any{allowed.String(), new(allowed.String()), "%"}
	}
	zone := time.FixedZone(hostile, 3600)
	moment := time.Date(2024, 2, 29, 1, 2, 3, 4, zone)
	return []any{
		hostile, "Europe/Paris", int64(-1234), int64(2), -1234.5, impl.Float(1e20), false, moment, &moment, zone, time.Hour,
		[]string{hostile, hostile}, map[string]string{hostile: hostile, "b": "c"},
	}
}

// results calls fn with every combination of samples that fits, and yields the
// text of the calls that do not fail.
func results(d *ext.Decl, fn reflect.Value, args []reflect.Value, yield func(string)) {
	if len(args) == fn.Type().NumIn() {
		_ = value.Catch(func() { yield(string(fn.Call(args)[0].Bytes())) })
		return
	}
	candidates := []any{new(impl.State), []byte{}}
	if i := len(args) - len(d.Supplied); i >= 0 {
		candidates = samples(d, d.Params[i])
	}
	for _, sample := range candidates {
		if v := reflect.ValueOf(sample); v.Type().AssignableTo(fn.Type().In(len(args))) {
			results(d, fn, append(slices.Clip(args), v), yield)
		}
	}
}

func TestPromisesAboutEscapingHold(t *testing.T) {
	for _, kind := range []ext.Kind{ext.Filter, ext.Function} {
		for _, name := range Table().Names(kind) {
			overloads, _ := Table().Lookup(kind, name)
			for _, d := range overloads {
				if d.Inert {
					testInert(t, d)
				}
				if d.HTMLForm != "" {
					testHTMLForm(t, d)
				}
			}
		}
	}
}

func promised(t *testing.T, d *ext.Decl, name string) reflect.Value {
	t.Helper()
	name = d.Object.Pkg().Name() + "." + name
	if promising[name] == nil {
		t.Fatalf("%s makes a promise about escaping, so add it to this test", name)
	}
	return reflect.ValueOf(promising[name])
}

func testInert(t *testing.T, d *ext.Decl) {
	calls := 0
	results(d, promised(t, d, d.Object.Name()), nil, func(text string) {
		calls++
		if string(escape.HTML(nil, text)) != text {
			t.Errorf("%s promises an inert result, but gives %q", d.Object.Name(), text)
		}
	})
	if calls == 0 {
		t.Errorf("no sample fits %s", d.Object.Name())
	}
}

func testHTMLForm(t *testing.T, d *ext.Decl) {
	b, items, glue := reflect.ValueOf([]byte(nil)), reflect.ValueOf([]string{hostile, "", "é" + hostile}), reflect.ValueOf(", ")
	plain := promised(t, d, d.Object.Name()).Call([]reflect.Value{reflect.ValueOf(new(impl.State)), b, items, glue, reflect.Zero(reflect.TypeFor[any]())})
	got := promised(t, d, d.HTMLForm).Call([]reflect.Value{b, items, glue})[0].Bytes()
	if want := escape.HTML(nil, string(plain[0].Bytes())); string(got) != string(want) {
		t.Errorf("%s gives %q, but escaping the result of %s gives %q", d.HTMLForm, got, d.Object.Name(), want)
	}
}
