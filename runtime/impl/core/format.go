package core

import (
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/exact"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// FormatStrings is Format for strings.
//
//twig:filter format append
func FormatStrings(s *impl.State, b []byte, format string, values ...string) []byte {
	return sprintf(s, b, format, len(values), func(i int) operand {
		return operand{Value: value.Value{Kind: value.String, Str: values[i]}}
	})
}

// FormatInts is Format for integers.
//
//twig:filter format append
func FormatInts(s *impl.State, b []byte, format string, values ...int64) []byte {
	return sprintf(s, b, format, len(values), func(i int) operand {
		return operand{Value: value.Value{Kind: value.Int, Int: values[i]}}
	})
}

// FormatFloats is Format for floats.
//
//twig:filter format append
func FormatFloats(s *impl.State, b []byte, format string, values ...float64) []byte {
	return sprintf(s, b, format, len(values), func(i int) operand {
		return operand{Value: value.Value{Kind: value.Float, Float: values[i]}}
	})
}

// Format fills in a string's placeholders as PHP's sprintf does:
// `'%s costs %.2f'|format(name, price)`.
//
// A placeholder is `%[position$][flags][width][.precision]letter`. The flags are `-`
// (align left), `+` (always a sign), `0` and `'c` (pad with zeros, or with c). The
// letters are `s`; `d`, `u`, `b`, `o`, `x`, `X` and `c` for integers; and `f`, `F`, `e`,
// `E`, `g`, `G`, `h` and `H` for floats. Widths count bytes. `%%` is a percent sign.
//
//twig:filter format append vet=format
func Format(s *impl.State, b []byte, format string, values ...any) []byte {
	return sprintf(s, b, format, len(values), func(i int) operand {
		return operand{Value: value.Of(values[i]), boxed: values[i]}
	})
}

// sprintf formats count arguments, which at returns by position.
func sprintf(s *impl.State, b []byte, format string, count int, at func(int) operand) []byte {
	start, next := len(b), 0
	take := func(ref php.ArgRef) operand {
		i := int(ref) - 1
		if ref == php.NextArg {
			i, next = next, next+1
		}
		if i >= count {
			value.Failf("the format needs argument %d, but is given %d", i+1, count)
		}
		return at(i)
	}
	for {
		text, rest, found := strings.Cut(format, "%")
		if b = append(b, text...); !found {
			return b
		}
		if strings.HasPrefix(rest, "%") {
			b, format = append(b, '%'), rest[1:]
			continue
		}
		spec, rest, err := php.ParseSpec(rest)
		impl.Check(err)
		if spec.WidthArg != php.NoArg {
			spec.Width = take(spec.WidthArg).count("width", 0)
		}
		if spec.PrecisionArg != php.NoArg {
			least := 0
			if strings.IndexByte("gGhH", spec.Verb) >= 0 {
				least = php.ShortestPrecision
			}
			spec.Precision = take(spec.PrecisionArg).count("precision", least)
		}
		b, format = take(spec.Arg).appendTo(s, b, spec), rest
		value.CheckText(len(b) - start)
	}
}

// An operand is an argument of format.
type operand struct {
	value.Value
	boxed any // nil for null, and for a scalar that was never in an interface
}

// count returns the width or the precision that a "*" stands for.
func (o operand) count(what string, least int) int {
	if o.Kind != value.Int || o.Int < int64(least) || o.Int > php.MaxWidth {
		value.Failf("the %s in a format must be an integer from %d to %d", what, least, php.MaxWidth)
	}
	return int(o.Int)
}

func (o operand) appendTo(s *impl.State, b []byte, spec php.Spec) []byte {
	if r := o.Exact(); r != nil {
		switch spec.Verb {
		case 'd':
			return spec.AppendDigits(b, exact.Truncate(r).String())
		case 'f', 'F':
			if spec.Precision == php.NoPrecision {
				spec.Precision = 6
			}
			return spec.AppendDigits(b, r.FloatString(min(spec.Precision, exact.MaxDigits)))
		}
	}
	switch spec.Verb {
	case '%':
		return append(b, '%')
	case 's':
		return spec.AppendString(b, o.text(s))
	case 'b', 'c', 'd', 'o', 'u', 'x', 'X':
		if u, ok := o.BigUint(); ok {
			if spec.Verb == 'd' {
				spec.Verb = 'u'
			}
			return spec.AppendInt(b, int64(u))
		}
		if o.Kind < value.String {
			return spec.AppendInt(b, impl.Number(o.Number()).Int64())
		}
		return spec.AppendInt(b, castInt(s, o.dynamic()))
	}
	if spec.Precision > php.MaxFloatPrecision {
		s.Warnf("a float has at most %d digits of precision, not %d", php.MaxFloatPrecision, spec.Precision)
	}
	if o.Kind < value.String {
		return spec.AppendFloat(b, o.Number().Float64())
	}
	return spec.AppendFloat(b, castFloat(s, o.dynamic()))
}

func (o operand) text(s *impl.State) string {
	switch {
	case o.boxed != nil:
		return s.String(o.boxed)
	case o.Kind == value.String:
		return o.Str
	}
	return s.Keep(o.AppendScalar(s.Buffer()))
}

// dynamic returns an operand that is a string or not a scalar.
func (o operand) dynamic() any {
	if o.boxed == nil {
		return o.Str
	}
	return o.boxed
}
