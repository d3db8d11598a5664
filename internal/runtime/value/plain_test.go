package value

import (
	"context"
	"html/template"
	"io"
	"math"
	"reflect"
	"testing"
	"time"

	"github.com/twiggen/twiggen/runtime"
)

type (
	status   string
	cents    int64
	ratio    float64
	loud     string
	widget   int
	names    []string
	pretends []int
)

func (l *loud) String() string                         { return string(*l) + "!" }
func (widget) Render(context.Context, io.Writer) error { return nil }
func (pretends) TwigArray() *runtime.Map               { return runtime.NewMap() }

// samples has values on both sides of the edge of each fast path.
func samples() []any {
	return []any{
		nil, true, false, 0, 7, int64(-7), int8(7), uint32(7), uint64(math.MaxUint64), uint64(math.MaxUint64 - 1), uintptr(7),
		0.0, 7.0, math.NaN(), float32(0.1), 0.1, cents(7), ratio(0.1), time.Second, widget(7), new(7),
		"", "0", "7", "7.0", "a", status("a"), status("7"), loud("a"), runtime.Markup("a"), template.HTML("a"), []byte("a"),
		[]int(nil), []int{1, 2}, names{"a"}, []any{nil, "a"}, []struct{}{{}, {}}, []*int{nil}, pretends{1}, [1]int{1}, &[]int{1},
		map[string]string{"a": "b"}, struct{}{},
	}
}

func TestPlainValuesAgreeWithOf(t *testing.T) {
	numbers, strings := 0, 0
	for _, v := range samples() {
		x := Of(v)
		_, renders := x.Renderer()
		_, big := x.BigUint()
		special := x.HasText() || renders || big || x.SafeIn("html")
		if n, ok := PlainNumber(v); ok {
			if numbers++; special || !x.isNumber() || n != x.Number() && !math.IsNaN(n.Float) {
				t.Errorf("PlainNumber(%#v) = %v", v, n)
			}
		}
		if s, ok := PlainString(v); ok {
			if strings++; special || x.Kind != String || s != x.Str {
				t.Errorf("PlainString(%#v) = %q", v, s)
			}
		}
		if got := Truthy(v); got != x.truthy() {
			t.Errorf("Truthy(%#v) = %v", v, got)
		}
		for _, other := range samples() {
			if got, want := Compare(v, other), new(comparison).compare(x, Of(other), MaxDepth); got != want {
				t.Errorf("Compare(%#v, %#v) = %d, want %d", v, other, got, want)
			}
		}
	}
	if numbers != 12 || strings != 7 {
		t.Errorf("%d numbers and %d strings take the fast path", numbers, strings)
	}
}

func TestSlicesAgreeWithOf(t *testing.T) {
	for _, v := range samples() {
		x := Of(v)
		if n, ok := Len(v); ok != (x.Kind == Array) || ok && n != x.Len() {
			t.Errorf("Len(%#v) = %d, %v", v, n, ok)
		}
		var quick Entries
		if quick.OfSlice(v) && (x.Kind != Array || !reflect.DeepEqual(quick, x.Entries())) {
			t.Errorf("OfSlice(%#v) gives %+v", v, quick)
		}
	}
}

func TestCopyEndsBorrowing(t *testing.T) {
	type fields struct {
		S string
		I int
		F float64
		C cents
	}
	data := &fields{"a", 1000, 0.5, 1000}
	var copies []any
	for _, v := range Fields(data) {
		copies = append(copies, Copy(v))
	}
	*data = fields{}
	if want := []any{"a", 1000, 0.5, cents(1000)}; !reflect.DeepEqual(copies, want) {
		t.Errorf("the copies are %v, want %v", copies, want)
	}
}
