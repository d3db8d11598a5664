package impl

import (
	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// PrintInt appends an integer.
func PrintInt(b []byte, i int64) []byte { return php.AppendInt(b, i) }

// PrintUint appends an unsigned integer.
func PrintUint(b []byte, u uint64) []byte { return php.AppendUint(b, u) }

// PrintFloat appends a float as PHP prints it.
func PrintFloat(b []byte, f float64) []byte { return php.AppendFloat(b, f) }

// PrintNumber appends a Number.
func PrintNumber(b []byte, n Number) []byte {
	switch {
	case !n.IsFloat:
		return PrintInt(b, n.Int)
	case n.Exact != nil:
		return exact.Append(b, n.Exact)
	}
	return php.AppendFloat(b, n.Float)
}

// PrintBool appends "1" for true, and nothing for false.
func PrintBool(b []byte, v bool) []byte {
	if v {
		return append(b, '1')
	}
	return b
}

// An Escaper appends text in one escaping strategy.
type Escaper = func(b []byte, text string) []byte

// Print appends v without escaping.
//
//go:noinline
func (s *State) Print(b []byte, v any) []byte { return s.print(b, v, "", nil) }

// PrintHTML is PrintEscaped for the strategy "html".
func (s *State) PrintHTML(b []byte, v any) []byte {
	switch v := v.(type) {
	case string:
		return escape.HTML(b, v)
	case int:
		return PrintInt(b, int64(v))
	case int64:
		return PrintInt(b, v)
	}
	return s.print(b, v, "html", escape.HTML)
}

// PrintEscaped appends v, escaped unless it is safe in the strategy.
func (s *State) PrintEscaped(b []byte, v any, strategy string, escaper Escaper) []byte {
	return s.print(b, v, strategy, escaper)
}

func (s *State) print(b []byte, v any, strategy string, escaper Escaper) []byte {
	if text, ok := value.PlainString(v); ok {
		if escaper == nil {
			return append(b, text...)
		}
		return escaper(b, text)
	}
	if n, ok := value.PlainNumber(v); ok {
		return PrintNumber(b, Number(n))
	}
	x := value.OfPrinted(v)
	if component, ok := x.Renderer(); ok {
		s.allow(x, "Render")
		return s.component(b, component)
	}
	switch {
	case x.Kind < value.String && !x.HasText():
		return x.AppendScalar(b)
	case escaper == nil || x.SafeIn(strategy):
		return append(b, s.text(x, v)...)
	}
	return escaper(b, s.text(x, v))
}

// String returns v as a string, as PHP's (string) cast does.
func (s *State) String(v any) string {
	if text, ok := value.PlainString(v); ok {
		return text
	}
	if n, ok := value.PlainNumber(v); ok {
		return s.Keep(PrintNumber(s.Buffer(), Number(n)))
	}
	x := value.OfPrinted(v)
	if _, ok := x.Renderer(); ok || x.Kind < value.String && !x.HasText() {
		return s.Keep(s.Print(s.Buffer(), v))
	}
	return s.text(x, v)
}

func (s *State) text(x value.Value, v any) string {
	s.allowText(x)
	if text, ok := x.ToString(); ok {
		return text
	}
	if x.Kind != value.Array {
		value.Failf("%s has no text: it has no String method", value.Describe(v))
	}
	s.Warnf("%s has no text: use join or json_encode", value.Describe(v))
	return "Array"
}

// Escape is the filter "escape". It leaves alone what is not text.
func (s *State) Escape(v any, escaper Escaper) any {
	x := value.Of(v)
	if _, renders := x.Renderer(); x.Kind != value.String && !x.HasText() && !renders {
		return v
	}
	return s.Keep(escaper(s.Buffer(), s.String(v)))
}

// AutoEscape is Escape, except that it also leaves alone what is safe in the
// strategy.
func (s *State) AutoEscape(v any, strategy string, escaper Escaper) any {
	x := value.Of(v)
	if _, renders := x.Renderer(); renders || x.SafeIn(strategy) {
		return v
	}
	return s.Escape(v, escaper)
}

// UserEscaper adapts the function behind a //twig:escaper directive.
func UserEscaper(f func(string) string) Escaper {
	return func(b []byte, text string) []byte { return append(b, f(text)...) }
}

// NoEscaper fails because no escaping strategy has the name.
func NoEscaper(name string) Escaper {
	value.Failf("there is no escaping strategy %q", name)
	return nil
}
