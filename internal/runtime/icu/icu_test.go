package icu_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/icu"
	_ "github.com/twiggen/twiggen/internal/runtime/icu/localized"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// format returns a message in which every argument but "missing" has one value.
func format(locale, text, argument string) (out string) {
	m, err := icu.Compile(text)
	if err == nil {
		err = value.Catch(func() {
			out = string(m.Append(nil, locale, time.UTC, func(name string) (string, bool) { return argument, name != "missing" }))
		})
	}
	if err != nil {
		return "error: " + err.Error()
	}
	return out
}

func TestFormat(t *testing.T) {
	const (
		forms  = "{n, plural, =0 {none} one {one} few {few #} many {many #} other {other #}}"
		guests = "{n, plural, offset:1 =1 {Ann} one {Ann and # other} other {Ann and # others, {n, number} in all}}"
		places = "{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}"
		noon   = "2024-02-29 13:05:00.5 +0100 CET m=+1.5"
	)
	for _, tt := range [][4]string{
		{"de", "Edit video #{id, number}", "7000", "Edit video #7.000"},
		{"de", "{ n } {0} {missing} {missing, plural, other {x}} }", "1234.5", "1234.5 1234.5 {missing} {missing} }"},
		{"en", "it's '{n}' ''{n}'' '{a''b}' '#' '{", "x", "it's {n} 'x' {a'b} '#' {"},
		{"en", "{n, plural, other {'#' # {n, select, other {# '#' x}}}}", "2", "# 2 # '#' x"},

		{"ru", forms, "0", "none"},
		{"ru", forms, "21", "one"},
		{"ru", forms, "-3", "few -3"},
		{"ru", forms, "1000", "many 1\u00a0000"},
		{"ru", forms, "1.5", "other 1,5"},
		{"en", forms, "1.0001", "one"},
		{"en", forms, "abc", "none"},
		{"en", "{n, plural, one {day} other {{n, number,0.0} days}}", "1", "1.0 days"},
		{"en", guests, "1", "Ann"},
		{"en", guests, "2", "Ann and 1 other"},
		{"en", guests, "3", "Ann and 2 others, 3 in all"},
		{"en", places, "22", "22nd"},
		{"en", places, "111", "111th"},
		{"en", "{g, SELECT, female {she} other {they}}", "female", "she"},
		{"en", "{g, select, female {she} other {they}}", "Female", "they"},
		{"en", "{n, choice, 0#none|1#one|1<{n} more}", "1", "one"},
		{"en", "{n, choice, 0#none|1#one|1<{n} more}", "1.5", "1.5 more"},

		{"en", "{n, number, integer} {n, number, percent} {n, number,#,##0.00;(#)}", "-1234.567", "-1,235 -123,457% (1,234.57)"},
		{"en_GB", "{n, number, currency}", "2", "£2.00"},
		{"en", "{n, number}", "9007199254740993", "9,007,199,254,740,993"},
		{"en", "{n, number, ::currency/EUR scale/0.01} {n, number, ::percent .0 group-off} {n, number, ::@@ rounding-mode-ceiling}", "1201", "€12.01 1201.0% 1,300"},
		{"en", "{n, number, ::%x100} {n, number, ::. 000}", "0.256", "25.6% 000"},
		{"es", "{n, number, ::.0} {n, number, ::,!} {n, number} {n, number, ::scale/10}", "1234", "1234,0 1.234 1.234 12.340"},
		{"en", "{n, number, ::group-min2} {n, number, ::currency/USD sign-always}", "1234", "1234 +$1,234.00"},
		{"en_US", "{n, number,¤#,##0}", "1234.56", "$1,235"},
		{"ja_JP", "{n, number,¤0.00}", "1234.56", "￥1234.56"},
		{"en", "{n, spellout} {n, ordinal} {n, duration}", "62", "sixty-two 62nd 1:02"},

		{"de", "{d, date} {d, time} {d, date, long} {d, time, short}", noon, "29.02.2024 12:05:00 29. Februar 2024 12:05"},
		{"fr", "{d, date,EEEE 'le' d}", "86400", "vendredi le 2"},
		{"en", "{d, date}", "soon", `error: the argument "d" must be a date or a timestamp, not "soon"`},

		{"en", "{n", "", `error: expected "}", found the end`},
		{"en", "{{ n }}", "", `error: expected the name of an argument (write a brace as '{'), found "{ n }}"`},
		{"en", "{n, plural, one {a}}", "", `error: the argument "n" needs a branch "other"`},
		{"en", "{n, plural, =x {a}}", "", `error: expected a number, found "x {a}}"`},
		{"en", "{n, select, a-b {c}}", "", `error: expected "{", found "-b {c}}"`},
		{"en", "{n, plurals}", "", `error: unknown type "plurals"; use number, date, time, plural, selectordinal or select`},
		{"en", "{n, number, ::compact-short}", "", `error: "compact-short" is not supported in a number skeleton`},
		{"en", strings.Repeat("{n, select, other {", 1000), "", "error: its arguments nest too deeply"},
	} {
		if got := format(tt[0], tt[1], tt[2]); got != tt[3] {
			t.Errorf("%.80s in %s with %s:\ngot  %q\nwant %q", tt[1], tt[0], tt[2], got, tt[3])
		}
	}
}

func FuzzFormat(f *testing.F) {
	f.Add("{n, plural, offset:1 =1 {a} other {# '{' {n, number, ::.00} {n, date,d} {n, choice, 0#a|1<b}}}", "1e400")
	f.Fuzz(func(_ *testing.T, text, argument string) { format("ar", text, argument) })
}

var withPHP = flag.Bool("php", false, "compare random messages with PHP's MessageFormatter")

// TestAgainstPHP keeps to what CLDR's recent releases agree on.
func TestAgainstPHP(t *testing.T) {
	if !*withPHP {
		t.Skip("run with -php")
	}
	r := rand.New(rand.NewPCG(1, 2))
	cases := make([][3]string, 20_000)
	for i := range cases {
		cases[i] = [3]string{
			pick(r, "en_US", "de_DE", "fr_FR", "ru_RU", "pl_PL", "cs_CZ", "ja_JP", "cy_GB", "pt_BR", "es_ES"),
			randomMessage(r, 0),
			pick(r, "0", "1", "2", "3", "5", "11", "21", "1.5", "0.25", "-1", "1.0004", "1234", "12345.678", "1000000", "a"),
		}
	}
	const script = `$out = [];
		foreach (json_decode(file_get_contents('php://stdin')) as [$locale, $text, $v]) {
			$out[] = MessageFormatter::formatMessage($locale, $text, ['s' => $v, 'n' => $v, 'i' => $v]);
		}
		echo json_encode($out);`
	input, _ := json.Marshal(cases)
	cmd := exec.CommandContext(t.Context(), "php", "-r", script)
	cmd.Stdin = bytes.NewReader(input)
	output, err := cmd.Output()
	var want []any
	if err != nil || json.Unmarshal(output, &want) != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	refused, differences := 0, 0
	for i, c := range cases {
		got := format(c[0], c[1], c[2])
		if strings.HasPrefix(got, "error") {
			got = "error"
			refused++
		}
		if want[i] == false {
			want[i] = "error"
		}
		if got != want[i] {
			if differences++; differences <= 20 {
				t.Errorf("%q: got %q, want %q", c, got, want[i])
			}
		}
	}
	t.Logf("%d messages, %d of them malformed; %d differ", len(cases), refused, differences)
}

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

func randomMessage(r *rand.Rand, depth int) string {
	branches := func(keywords ...string) (text string) {
		for _, keyword := range keywords {
			if keyword == "other" || r.IntN(2) == 0 {
				text += fmt.Sprintf(" %s {%s%s}", keyword, keyword, randomMessage(r, depth+1))
			}
		}
		return text
	}
	text := "."
	for range r.IntN(4) {
		switch r.IntN(8 - 2*min(depth, 2)) {
		case 0, 1:
			text += pick(r, "a", " ", "é", "#", "#", "''", "'", "'{'", "'#'", "'}x'", "|", "{s}", "{ missing }")
		case 2, 3:
			text += pick(r, "{n, number}", "{i, number, integer}", "{n, number, percent}", "{n, number, currency}", "{n,number,0.0}",
				"{n, number, ::.00}", "{n, number, ::currency/USD}", "{n, number, ::percent}", "{n, number, ::@@# ,_}", "{n, number, ::scale/100 . ,_}",
				"{n,number,¤0.0}", "{n, number, ::+!}", "{n, number, ::group-min2}")
		case 4:
			text += "{s, select," + branches("a", "1", "other") + "}"
		case 5, 6:
			text += "{n, " + pick(r, "plural,", "plural, offset:1", "selectordinal,") + branches("=0", "=1.5", "zero", "one", "two", "few", "many", "other") + "}"
		default:
			text += pick(r, "{n, choice, 0#a|1#b|2<{s}}", "{n, choice, -∞<a|2≤b'|'}", "}", "{")
		}
	}
	return text
}
