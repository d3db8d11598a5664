package text

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/extra/internal/extratest"
)

func TestMethods(t *testing.T) {
	const thumb = "👍🏽" // one character of two code points
	for i, tt := range []struct {
		got  any
		want string
	}{
		{U("e\u0301"), "é"},
		{U("a" + thumb).Length(), "2"},
		{U("日本\nabc").Width(), "4"},
		{U("").IsEmpty(), "true"},
		{U("aé").BytesAt(1), "[195 169]"},
		{U("aé").CodePointsAt(-1), "[233]"},

		{U("a/b/c").Before("/"), "a"},
		{U("a/b/c").BeforeLast("/", true), "a/b/"},
		{U("a/b-c").After([]string{"-", "/"}), "b-c"},
		{U("a/b/c").AfterLast("/"), "c"},
		{U("a/b/c").After("/", nil, 2), "c"},
		{U("abc").After("x"), "abc"},
		{*U(thumb + "ab").IndexOf("b"), "2"},
		{*U("abab").IndexOfLast("a"), "2"},
		{*U("abab").IndexOfLast("a", -3), "0"},
		{U("abc").IndexOf("a", 1), "<nil>"},
		{U(thumb).ContainsAny("👍"), "false"},
		{U("Été").IgnoreCase().StartsWith("éT"), "true"},
		{U("Été").IgnoreCase().Trim().StartsWith("éT"), "false"},
		{U("a.go").EndsWith([]any{".c", ".go"}), "true"},
		{U("é").EqualsTo("e\u0301"), "true"},
		{U("aab").TrimPrefix("a"), "ab"},
		{U("abb").TrimSuffix([]string{"x", "b"}), "ab"},
		{U("//a").EnsureStart("/").EnsureEnd("/"), "/a/"},
		{U("a//").EnsureEnd("/").EnsureStart("/"), "/a/"},
		{U("a,b,c").Split(",", 2), "[a b,c]"},
		{U("aaA").IgnoreCase().Replace("a", "bb"), "bbbbbb"},
		{U("é-1 b-2").ReplaceMatches(`/(\w)-(\d)/u`, `${2}0\1$9\$1$`), "10é$1$ 20b$1$"},
		{U("aA").IgnoreCase().ReplaceMatches("{a}", "b"), "bb"},
		{U("a1").ReplaceMatches(`~\d~`, impl.Arrow(func(args ...any) any { return len(args) + 6 })), "a7"},
		{string(impl.Must(U("to 42").Match(`/(?<n>\d+)(x)?/`).MarshalJSON())), `{"0":"42","n":"42","1":"42","2":null}`},
		{U("a").Match("/b/").Len(), "0"},

		{U("b").Prepend("a").Append("c", "d"), "abcd"},
		{U(", ").Join([]any{1, 2, 3}, " & "), "1, 2 & 3"},
		{U("ab").Repeat(2), "abab"},
		{U("a" + thumb).Reverse(), thumb + "a"},
		{U("abcde").Slice(1, -1), "bcd"},
		{U("abcde").Slice(-9, "2"), "ab"},
		{U("ébcde").Splice("_", 1, 2), "é_de"},
		{U("abcde").Chunk(2), "[ab cd e]"},
		{U("\u00a0 a\n").Trim(), "a"},
		{U("-+a-").TrimStart("+-"), "a-"},
		{U(" a \n b ").CollapseWhitespace(), "a b"},
		{U("a").PadBoth(6, "xy"), "xyaxyx"},
		{U("7").PadStart(3, "0").PadEnd(4), "007 "},
		{U("one two three").Truncate(5, "…"), "one…"},
		{U("one two three").Truncate(5, "…", false), "one two…"},
		{U("one two three").Truncate(2, "..."), "on"},
		{U("one").Truncate(3, "…"), "one"},
		{U("one two three").Wordwrap(7), "one two\nthree"},
		{U("abcdefg hi").Wordwrap(3, "|", true), "abc|def|g|hi"},

		{U("straße").Upper(), "STRASSE"},
		{U("ÉTÉ").Lower(), "été"},
		{U("ﬁ ß").Folded(), "fi ss"},
		{U("i").LocaleUpper("tr"), "İ"},
		{U("I").LocaleLower("tr"), "ı"},
		{U("ijs").LocaleTitle("nl"), "IJs"},
		{U("¡élan vITAL").Title(), "¡Élan vITAL"},
		{U("élan vITAL").Title(true), "Élan VITAL"},
		{U("User first-name").Camel(), "userFirstName"},
		{U("user_id").Pascal(), "UserId"},
		{U("parseHTMLPage2Go").Snake(), "parse_html_page2_go"},
		{U("Big Deal").Kebab(), "big-deal"},

		{U("Łódź 5€").ASCII(), "Lodz 5EUR"},
		{Slug("  Crème brûlée!", "-", ""), "Creme-brulee"},
		{Slug("Привет😀мир", "_", ""), "Privet_mir"},
		{Slug("Ärger ÜBER Größe", "-", "de_AT"), "Aerger-UEBER-Groesse"},
		{Slug("R&D", "-", "en"), "R-and-D"},
		{Slug("R&D", "", ""), "RD"},
		{Slug("£20 ¥5 ￡1 ₹9 50¢", "-", ""), "GBP20-JPY5-GBP1-Rs9-50c"},
		{Slug("5µm 5㎛ μέτρο 20°C 2×4 1½ § 3", "-", ""), "5um-5um-metro-20-C-2-4-1-1-2-3"},
		{Slug("Acme® ©2024 Þór ❤\ufe0f x²", "-", ""), "Acme-R-C-2024-THor-x2"},
		{U("“a” — b ≠ c ₿ ｶﾞ").ASCII(), `"a" - b = c ? ga`},
	} {
		if got := fmt.Sprint(tt.got); got != tt.want {
			t.Errorf("case %d: got %q, want %q", i, got, tt.want)
		}
	}
}

func TestBadArguments(t *testing.T) {
	for want, f := range map[string]func() any{
		"not valid UTF-8":        func() any { return U("\xff") },
		"repeat a string":        func() any { return U("a").Repeat(-1) },
		"cannot repeat":          func() any { return U("a").PadEnd(math.MaxInt) },
		"an empty string":        func() any { return U("a").PadEnd(3, "") },
		"chunk needs":            func() any { return U("a").Chunk(0) },
		"needs a delimiter":      func() any { return U("a").Split("") },
		"needs a limit":          func() any { return U("a").Split(",", 0) },
		"flags":                  func() any { return U("a").Split("/,/", nil, 0) },
		"cannot cut words":       func() any { return U("a").Wordwrap(0, nil, true) },
		"needs delimiters":       func() any { return U("a").Match("/a") },
		"POSIX class":            func() any { return U("a").Match("/[[:alpha:]]/") },
		"cannot use the pattern": func() any { return U("a").Match("/(/") },
		"as int":                 func() any { return U("a").Slice("one") },
	} {
		extratest.Check(t, "error: "+want, func(*impl.State) (string, error) { return fmt.Sprint(f()), nil })
	}
}

func TestJSON(t *testing.T) {
	if got, err := json.Marshal(U("é")); string(got) != `"é"` {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestEveryParameterHasAName(t *testing.T) {
	for method := range reflect.TypeFor[Unicode]().Methods() {
		if strings.Contains("Append Prepend TwigParams", method.Name) {
			continue
		}
		if names := (Unicode{}).TwigParams(method.Name); len(names) < method.Type.NumIn()-1 {
			t.Errorf("%s has only the parameter names %q", method.Name, names)
		}
	}
}
