package core

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// A call runs a built-in. Its result is the built-in's.
type call = func(s *impl.State) any

// A row is a call and its outcome, as [outcome] writes it.
type row struct {
	call call
	want string
}

func check(t *testing.T, rows []row) {
	t.Helper()
	for i, r := range rows {
		got := outcome(r.call)
		if part, fails := strings.CutPrefix(r.want, "error: "); fails && strings.HasPrefix(got, "error: ") && strings.Contains(got, part) {
			continue
		}
		if got != r.want {
			t.Errorf("row %d: got %s, want %s", i, got, r.want)
		}
	}
}

// outcome describes the result of a call. One that fails only in a strict render
// starts with "warning: ", and one that always fails with "error: ".
func outcome(c call) string {
	got, err := run(context.Background(), &impl.Settings{}, c)
	if err == nil {
		return got
	}
	if got, err = run(context.Background(), &impl.Settings{Lenient: true}, c); err != nil {
		return "error: " + err.Error()
	}
	return "warning: " + got
}

func run(ctx context.Context, settings *impl.Settings, c call) (got string, err error) {
	page := func(s *impl.State, b []byte, _ string) []byte {
		got = show(c(s))
		return b
	}
	err = impl.NewView(settings, "test", page).Render(ctx, io.Discard)
	return got, err
}

// show writes a value much as a template would spell it. Floats end in "f".
func show(v any) string {
	if n, ok := v.(impl.Number); ok {
		v = n.Value()
	}
	switch x := value.Of(v); x.Kind {
	case value.Null:
		return "null"
	case value.Bool:
		return strconv.FormatBool(x.Int != 0)
	case value.Int:
		return fmt.Sprint(x.Int)
	case value.Float:
		return fmt.Sprint(x.Float, "f")
	case value.String:
		if x.IsMarkup() {
			return "markup '" + x.Str + "'"
		}
		return "'" + x.Str + "'"
	case value.Object:
		return value.Describe(v)
	}
	var items []string
	for key, item := range value.All(v) {
		if key == any(int64(len(items))) {
			items = append(items, show(item))
		} else {
			items = append(items, fmt.Sprint(key, ": ", show(item)))
		}
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func list(items ...any) []any { return items }

func mapping(pairs ...any) *runtime.Map { return impl.Mapping(pairs...) }

// iterator yields keys and values given in turn.
func iterator(pairs ...any) iter.Seq2[any, any] {
	return func(yield func(key, item any) bool) {
		for i := 0; i < len(pairs) && yield(pairs[i], pairs[i+1]); {
			i += 2
		}
	}
}

func endless(yield func(int) bool) {
	for i := 0; yield(i); {
		i++
	}
}

type stringer struct{ text string }

func (s stringer) String() string { return s.text }

type user struct {
	Name     string
	Age      int
	Password string `twig:"-"`
}

func (u user) Initial() string { return u.Name[:1] }
