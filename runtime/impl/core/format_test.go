package core

import (
	"math"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

func TestFormat(t *testing.T) {
	f := func(format string, args ...any) call {
		return func(s *impl.State) any { return Format(s, nil, format, args...) }
	}
	check(t, []row{
		{f("100%% %s", "é"), "'100% é'"},
		{f("[%5s|%-5s|%'*5s|%.2s|%.s]", "é", "a", "a", "abc", "abc"), "'[   é|a    |****a|ab|abc]'"},
		{f("%2$s %s %1$s %s", "a", "b"), "'b a a b'"},
		{f("%d|%+d|%05d|%-05d|%+05d|%ld", "12abc", 3, -3, 3, 3, 2.9), "'12|+3|-0003|3    |+0003|2'"},
		{f("%u|%x|%X|%o|%08b|%c|%.2x", -1, 255, 255, 8, 5, 65, 255), "'18446744073709551615|ff|FF|10|00000101|A|'"},
		{f("%d %x", uint64(math.MaxUint64), uint64(math.MaxUint64)), "'18446744073709551615 ffffffffffffffff'"},
		{f("%f|%.2f|%08.2f|%-08.2f|%.f|%.2f", 1.5, 1.005, -1.5, 1.5, 2, -0.001), "'1.500000|1.00|-0001.50|1.500000|2.000000|-0.00'"},
		{f("%e|%.2E|%.0e", 1234.5, 0.00012, 0), "'1.234500e+3|1.20E-4|0e+0'"},
		{f("%g|%G|%.3g|%g|%g|%g", 1e6, 1e-5, 1234.5, 0.0001, 100000.0, 1.5), "'1.0e+6|1.0E-5|1.23e+3|0.0001|100000|1.5'"},
		{f("%*d|%.*f|%.*g|%*1$d", 3, 7, 1, 2.25, -1, 0.1, 9), "'  7|2.2|0.1|  9'"},
		{f("%6f|%6f", math.NaN(), math.Inf(1)), "'NaN|INF'"},
		{f("%s|%s|%s|%d", true, nil, stringer{"x"}, list(0)), "'1||x|1'"},
		{f("%5%|%s", "a", "b"), "'%|b'"},
		{f("%s", list()), "warning: 'Array'"},
		{f("%d", user{}), "warning: '1'"},
		{f("%.54f", 0.5), "warning: '0.5" + strings.Repeat("0", 52) + "'"},
		{f("%s %s", 1), "error: needs argument 2"},
		{f("%0$s", 1), "error: numbered from 1"},
		{f("%é", 1), `error: specifier "é"`},
		{f("50%", 1), "error: ends in the middle"},
		{f("%'", 1), "error: ends in the middle"},
		{f("%99999999999999999999d", 1), "error: limit"},
		{f("%*d", "3", 1), "error: width"},
		{f("%.*f", -1, 1), "error: precision"},
	})
}

// FuzzFormat checks that no format panics, that what is in the buffer stays, and
// that the overloads agree with the general form.
func FuzzFormat(f *testing.F) {
	for _, format := range []string{"%s", "%'x-+10.3f", "%2$05d%%", "%*.*g", "%.17H|%e", "%c%b%o%X%u", "%1$*2$.*1$l"} {
		f.Add(format, "12 é", int64(-3), 0.125)
	}
	f.Fuzz(func(t *testing.T, format, text string, n int64, x float64) {
		s := new(impl.State)
		try := func(format func(b []byte) []byte) (out string) {
			if err := value.Catch(func() { out = string(format([]byte("1.0"))) }); err != nil {
				return "error: " + err.Error()
			}
			if !strings.HasPrefix(out, "1.0") {
				t.Errorf("the buffer was overwritten: %q", out)
			}
			return out
		}
		for arg, typed := range map[any]func(b []byte) []byte{
			text: func(b []byte) []byte { return FormatStrings(s, b, format, text, text, text) },
			n:    func(b []byte) []byte { return FormatInts(s, b, format, n, n, n) },
			x:    func(b []byte) []byte { return FormatFloats(s, b, format, x, x, x) },
		} {
			want := try(func(b []byte) []byte { return Format(s, b, format, arg, arg, arg) })
			if got := try(typed); got != want {
				t.Errorf("with %#v the overload gives %q, the general form %q", arg, got, want)
			}
		}
	})
}
