package core

import (
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

func TestTextFilters(t *testing.T) {
	for _, c := range []struct {
		filter   func([]byte, string) []byte
		in, want string
	}{
		{Upper, "straße", "STRASSE"},
		{Lower, "ÉCOLE Normale", "école normale"},
		{Capitalize, "éCOLE NORMALE", "École normale"},
		{Capitalize, "ßa", "SSa"},
		{Capitalize, "", ""},
		{Title, "it's mY 1st car", "It's My 1St Car"},
		{Nl2br, "a\nb\r\nc\n\r\rd", "a<br />\nb<br />\r\nc<br />\n\r<br />\rd"},
		{Spaceless, " <a>\n\f <b> x </b> </a>\n", "<a><b> x </b></a>"},
		{Spaceless, "a > b > \x00<", "a > b > \x00<"},
		{URLEncodeString, "a b/é~", "a%20b%2F%C3%A9~"},
	} {
		if got := string(c.filter([]byte("x"), c.in)); got != "x"+c.want {
			t.Errorf("%q gives %q, want %q", c.in, got[1:], c.want)
		}
	}
}

func TestTrim(t *testing.T) {
	trim := func(v, mask any, side string) call { return func(s *impl.State) any { return Trim(s, v, mask, side) } }
	check(t, []row{
		{trim(" \t\x00a\f\n", nil, "both"), "'a\f'"},
		{trim(" a ", nil, "left"), "'a '"},
		{trim(" a ", nil, "right"), "' a'"},
		{trim(" a ", "", "both"), "' a '"},
		{trim("abXyz1", "a..z1", "both"), "'X'"},
		{trim(".zma", "z..a", "both"), "warning: 'm'"},
		{trim(1001, 1, "both"), "'00'"},
		{trim(nil, nil, "both"), "''"},
		{trim(runtime.Markup(" <b> "), nil, "both"), "markup '<b>'"},
		{trim(runtime.Markup("<b>"), ">", "both"), "'<b'"},
		{trim("a", nil, "top"), `error: not "top"`},
		{trim(list(1), nil, "both"), "error: is not a string"},
	})
}

func TestStriptags(t *testing.T) {
	strip := func(allowed any) call {
		return func(s *impl.State) any { return Striptags(s, nil, "<p><B>a</B><br/></p>", allowed) }
	}
	check(t, []row{
		{strip(nil), "'a'"},
		{strip("<b>"), "'<B>a</B>'"},
		{strip([]string{"p", "br"}), "'<p>a<br/></p>'"},
	})
}

func TestReplace(t *testing.T) {
	replace := func(text string, from any) call {
		return func(s *impl.State) any { return Replace(s, nil, text, from) }
	}
	check(t, []row{
		{replace("hello", mapping("l", "L", "ll", 2, "o", "l")), "'he2l'"},
		{replace("abd abc ab", mapping("a", 1, "abc", 3, "abca", 4, "abb", 5)), "'1bd 3 1b'"},
		{replace("0 1", list("a", nil)), "'a '"},
		{replace("a", map[string]string{"a": "b", "b": "c"}), "'b'"},
		{replace("a", iterator("a", "b", "a", "c")), "'c'"},
		{replace("ab", mapping("", "x", "a", "y")), "warning: 'yb'"},
		{replace("a", "a"), "error: needs a sequence or a mapping"},
	})
}

func TestTextIsCapped(t *testing.T) {
	s, b, mebibyte := new(impl.State), make([]byte, 0, value.MaxText+2<<20), strings.Repeat("b", 1<<20)
	for name, build := range map[string]func(){
		"replace": func() { Replace(s, b, strings.Repeat("a", 200), mapping("a", mebibyte)) },
		"join":    func() { Join(s, b, make([]int, 200), mebibyte, nil) },
		"format":  func() { Format(s, b, strings.Repeat("%1$s", 200), mebibyte) },
	} {
		if err := value.Catch(build); err == nil || !strings.Contains(err.Error(), "128 MiB") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestSplit(t *testing.T) {
	split := func(text, delimiter string, limit any) call {
		return func(*impl.State) any { return Split(text, delimiter, limit) }
	}
	check(t, []row{
		{split("a,b,,c", ",", nil), "['a', 'b', '', 'c']"},
		{split("a,b,c", ",", 2), "['a', 'b,c']"},
		{split("a,b,c", ",", 0), "['a,b,c']"},
		{split("a,b,c", ",", -1), "['a', 'b']"},
		{split("a,b,c", ",", -9), "[]"},
		{split("", ",", nil), "['']"},
		{split("", "", nil), "['']"},
		{split("é日\n", "", nil), "['é', '日', '\n']"},
		{split("ééééé", "", "2"), "['éé', 'éé', 'é']"},
		{split("a\xff", "", nil), "error: valid UTF-8"},
		{split("a", ",", "x"), "error: the limit of split"},
		{split(strings.Repeat(",", value.MaxItems), ",", nil), "error: 10 million"},
	})
}

func TestJoin(t *testing.T) {
	join := func(v, and any) call { return func(s *impl.State) any { return Join(s, nil, v, ", ", and) } }
	check(t, []row{
		{join(list(1, 2.5, true, nil, "x"), nil), "'1, 2.5, 1, , x'"},
		{join(list(1, 2, 3), " and "), "'1, 2 and 3'"},
		{join(list(1), " and "), "'1'"},
		{join(list(), " and "), "''"},
		{join(map[string]int{"b": 2, "a": 1}, nil), "'1, 2'"},
		{join(iterator("k", 1, "k", 2), nil), "'1, 2'"},
		{join("abc", nil), "'abc'"},
		{join(nil, nil), "''"},
		{join(stringer{"text"}, nil), "'text'"},
		{join(user{"Ann", 7, "secret"}, nil), "'Ann, 7'"},
		{join(list(list(1), 2), nil), "warning: 'Array, 2'"},
	})
}

func TestURLEncode(t *testing.T) {
	encode := func(v any) call { return func(s *impl.State) any { return URLEncode(s, nil, v) } }
	ring := map[string]any{}
	ring["self"] = ring
	check(t, []row{
		{encode(1.5), "'1.5'"},
		{encode(nil), "''"},
		{encode(mapping("a b", "c&d", "n", nil, "no", false, "f", 1e25)), "'a%20b=c%26d&no=0&f=1.0E%2B25'"},
		{encode(mapping("r", list(1, mapping("s", true)), "e", list())), "'r%5B0%5D=1&r%5B1%5D%5Bs%5D=1'"},
		{encode(list(user{"Ann", 7, "secret"}, stringer{"é"})), "'0%5BName%5D=Ann&0%5BAge%5D=7&1=%C3%A9'"},
		{encode(ring), "error: does it hold itself"},
	})
}
