package pcre

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// matchTests give a subject that each pattern matches and one that it does not.
var matchTests = []struct{ pattern, yes, no string }{
	// Delimiters and modifiers.
	{` {^a{2}$}`, "aa", "a{2"},
	{`#a\#b#`, "a#b", "ab"},
	{`/^k$/i`, "K", "\u212A"},
	{`/^k$/iu`, "\u212A", "x"},
	{`/^[à-þß]+$/iu`, "Éẞ", "E"},
	{`/^\xE9$/i`, "\xE9", "\xC9"},
	{`/a.b/`, "a\rb", "a\nb"},
	{`/a.b/s`, "a\nb", "ab"},
	{"/a b # c\n [ ]/x", "ab ", "ab"},
	{`/(?xx)^[a b]$/`, "a", " "},
	{`/b/A`, "ba", "ab"},
	{`/^(?>a+)a/U`, "aa", "a"},
	{`/(a)(?<n>b)\1/n`, "abb", "aba"},
	{`/(?<n>a)|(?<n>b)/J`, "b", "c"},
	{`/a(?i)b|c/`, "C", "Ab"},
	{`/(?^:a)(?-i:b)c/i`, "abC", "Abc"},
	{`/(*UTF)^.$/`, "é", "ab"},

	// Bytes and characters.
	{`/^.$/`, "\xFF", "é"},
	{`/^.$/u`, "é", "\xFF"},
	{`/^[é]{2}$/`, "é", "éé"},
	{`/^\w$/u`, "é", "-"},
	{`/\w/`, "_", "é"},
	{`/^\d$/u`, "٣", "½"},
	{`/\bé\b/u`, "a é", "aé"},
	{`/\Bb/`, "ab", "éb"},
	{`/^\X$/u`, "e\u0301", "ee"},
	{`/^\X$/`, "\r\n", "é"},

	// Anchors.
	{`/a$/`, "a\n", "a\n\n"},
	{`/a$/D`, "a", "a\n"},
	{`/a$\n/`, "a\n", "a"},
	{`/a\Z\z/`, "a", "a\n"},
	{`/^b$/m`, "a\nb\nc", "ab"},
	{`/^$/m`, "a\n\n", "a\n"},
	{`/\Ga\Kb/`, "ab", "aab"},
	{`/[[:<:]]a[[:>:]]/`, "b a", "ba"},

	// Escapes and classes.
	{`/\x41\x{42}\103\o{104}\cJ\e\0/`, "ABCD\n\x1B\x00", "ABCD"},
	{`/\N{U+E9}\N{2}/u`, "éab", "éa\n"},
	{`/^\Qa.*\E+$/`, "a.**", "ab"},
	{`/a(?#why)+b{,x}/`, "aab{,x}", "ab"},
	{`/^\h\v\s$/`, "\xA0\x85\v", "\n\n\n"},
	{`/^\R\n?$/`, "\r\n", "a"},
	{`/^\R\n$/`, "\n\n", "\r\n"},
	{`/^[]a-]+$/`, "]-a", "b"},
	{`/^[^\W\d_]$/`, "a", "1"},
	{`/^[\Q]\E\b]+$/`, "]\b", "b"},
	{`/^[[:upper:][:digit:]]+$/i`, "aB1", "-"},
	{`/^[[:^alpha:]]$/u`, "1", "é"},
	{`/^[[:punct:]][[:print:]][[:graph:]]$/u`, "$\u00A0é", "€ é"},
	{`/^\p{Lu}\PL\p{^N}\p{L&}$/iu`, "É1aa", "é1aa"},
	{`/^\p{Han}+$/u`, "漢、", "か"},
	{`/^\p{sc=Han}+$/u`, "漢", "、"},
	{`/^\p{White Space}\p{Xwd}\p{Alphabetic}$/u`, " _Ⅳ", "a_a"},

	// Groups and repeats.
	{`/^a{1001}$/`, strings.Repeat("a", 1001), strings.Repeat("a", 1000)},
	{`/^a++[ab]/`, "aab", "aa"},
	{`/^(a{0,2}+){0,2}a/`, "a", "b"},
	{`/^(?:a++){2}|b/`, "b", "aa"},
	{`/^((?(1)a)){0,2}$/`, "a", "aa"},
	{`/(?<=a|bc)d(?!e)/`, "bcd", "ade"},
	{`/(?<!a)b(?=c)/`, "bc", "abc"},
	{`/(?P<q>["'])(.)\g{-1}(?P=q)\k<q>/`, `"aa""`, `"aa''`},
	{`/^(.)\1$/i`, "aA", "\xE9\xC9"},
	{`/^(?|(a)|(b))\1$/`, "bb", "ba"},
	{`/^(<)?a(?(1)>|!)$/`, "<a>", "<a!"},
	{`/^(?(?=a)a$|b)/m`, "a\nb", "ab"},
	{`/^(a|b)(?1)\1$/`, "aba", "abb"},
	{`/(?(DEFINE)(?<n>\d{1,3}))^(?&n)\.\g<n>$/`, "10.2", "1000.2"},
	{`/a(*FAIL)|b/`, "b", "a"},
}

func TestMatch(t *testing.T) {
	for _, test := range matchTests {
		err := value.Catch(func() {
			if !New(test.pattern).Match(test.yes) {
				t.Errorf("%s does not match %q", test.pattern, test.yes)
			}
			if Match(test.pattern, test.no) {
				t.Errorf("%s matches %q", test.pattern, test.no)
			}
		})
		if err != nil {
			t.Error(err)
		}
	}
}

func TestErrors(t *testing.T) {
	laughs := "/(aaaa)"
	for i := 1; i < 30; i++ {
		laughs += fmt.Sprintf("((?%d)(?%[1]d))", i)
	}
	for pattern, want := range map[string]string{
		``:                 "it is empty",
		`abc`:              "enclosed in delimiters",
		`/abc\/`:           "closing delimiter '/' is missing",
		`/a/g`:             "unknown modifier 'g'",
		`/(a/`:             "missing ) (at offset 3)",
		`/a)/`:             "unmatched ) (at offset 2)",
		`/[a/`:             "missing ] (at offset 1)",
		`/a**/`:            "nothing to repeat (at offset 3)",
		`/a{2,1}/`:         "out of order",
		`/a{70000}/`:       "above 65535",
		`/[z-a]/`:          "out of order",
		`/[\d-z]/`:         "cannot start with a class",
		`/[:alpha:]/`:      "another pair of brackets",
		`/[[:foo:]]/`:      `unknown POSIX class "foo"`,
		`/\y/`:             `escape \y`,
		`/\x{100}/`:        "needs the u modifier",
		`/\x{D800}/u`:      "is not a character",
		"/\xFF/u":          "invalid UTF-8",
		`/\p{Foo}/`:        `property "Foo"`,
		`/(a)\2/`:          "no group 2",
		`/\k<x>/`:          `no group named "x"`,
		`/(?<n>a)(?<n>b)/`: `two groups are named "n"`,
		`/(?<=a+)b/`:       "fixed length",
		`/\((?R)?\)/`:      "recursion is not supported",
		`/a(*SKIP)b/`:      "not supported",
		`/(?<=(.){2})\1/`:  "not supported",
		`/((.)\2)(?1)/`:    "not supported",

		laughs + "/":                             "too large",
		"/" + strings.Repeat("(", 300) + "/":     "nest more than 250",
		"/" + strings.Repeat(`\w`, 1000) + "/u":  "too many large classes",
		"/" + strings.Repeat("a", 1<<16+1) + "/": "longer than",
	} {
		if err := Check(pattern); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Check(%.40q) = %v, want %q", pattern, err, want)
		}
		if value.Catch(func() { Match(pattern, "") }) == nil {
			t.Errorf("Match(%.40q) does not fail", pattern)
		}
	}
}

func TestUsualPatternsTakeLinearTime(t *testing.T) {
	for _, pattern := range []string{`/^(a+)+$/`, `/^\w+@\w+$|^x$/iu`, `/^\s*#.*$/m`, `/\bfoo\b/`} {
		if p, err := compile(pattern); err != nil || p.linear == nil {
			t.Errorf("%s does not use package regexp (error: %v)", pattern, err)
		}
	}
}

func TestRunawayMatchFails(t *testing.T) {
	err := value.Catch(func() { Match(`/^(a|aa)+\1$/`, strings.Repeat("a", 200)+"!") })
	if err == nil || !strings.Contains(err.Error(), "backtracks too much") {
		t.Errorf("error = %v, want one about backtracking", err)
	}
}

func TestCacheIsBounded(t *testing.T) {
	var c cache
	if first := c.get("/a/"); c.get("/a/") != first {
		t.Error("a pattern was compiled twice")
	}
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for i := range 1000 {
				if !c.get(fmt.Sprintf("/^%d$/", i)).Match(fmt.Sprint(i)) {
					t.Errorf("pattern %d does not match its number", i)
				}
			}
		})
	}
	wg.Wait()
	if len(c.patterns) > cacheSize/entrySize {
		t.Errorf("the cache holds %d patterns", len(c.patterns))
	}
}

// FuzzTranslate checks that regexp2 accepts every translation, and that the
// two engines agree where both apply.
func FuzzTranslate(f *testing.F) {
	for _, test := range matchTests {
		f.Add(test.pattern, test.yes[:min(len(test.yes), 20)])
	}
	f.Fuzz(func(t *testing.T, pattern, subject string) {
		tree, err := parse(pattern)
		if err != nil || len(subject) > 20 || tree.utf && !utf8.ValidString(subject) {
			return
		}
		text, err := translate(tree, backtracking)
		if err != nil {
			return
		}
		slow := program{utf: tree.utf}
		if slow.backtracking, err = regexp2.Compile(text); err != nil {
			t.Fatalf("%q: %v", pattern, err)
		}
		slow.backtracking.MatchTimeout = timeLimit / 10
		got, slowErr := slow.match(subject)
		fast := program{utf: tree.utf}
		if text, err = translate(tree, linear); err == nil {
			fast.linear, err = regexp.Compile(text)
		}
		if err != nil || slowErr != nil {
			return
		}
		if want, _ := fast.match(subject); got != want {
			t.Fatalf("%q on %q: regexp says %v, regexp2 %v", pattern, subject, want, got)
		}
	})
}
