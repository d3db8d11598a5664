package php

import (
	"strings"
	"testing"
)

func TestCaseMapping(t *testing.T) {
	for _, c := range []struct{ in, upper, lower, title string }{
		{"it's a.b a_b 1st", "IT'S A.B A_B 1ST", "it's a.b a_b 1st", "It's A.b A_B 1St"},
		{"ßﬃ ﬃß", "SSFFI FFISS", "ßﬃ ﬃß", "Ssﬃ Ffiß"},
		{"ǆǄ İİ", "ǄǄ İİ", "ǆǆ i̇i̇", "ǅǆ İi̇"},
		{"ΟΔΟΣ", "ΟΔΟΣ", "οδοσ", "Οδοσ"},
		{"\u1F99 \u1FB3", "\u1F29\u0399 \u0391\u0399", "\u1F91 \u1FB3", "\u1F99 \u1FBC"},
		{"l’e\u0301TE日a", "L’E\u0301TE日A", "l’e\u0301te日a", "L’e\u0301te日A"},
		{"a\xffb\xe2\x82c\xed\xa0\x80", "A?B?C???", "a?b?c???", "A?b?c???"},
	} {
		got := [...]string{string(AppendUpper(nil, c.in)), string(AppendLower(nil, c.in)), string(AppendTitle(nil, c.in))}
		if want := [...]string{c.upper, c.lower, c.title}; got != want {
			t.Errorf("%q gives %q, want %q", c.in, got, want)
		}
	}
}

func TestCaseMappingOfASCIIAtEveryOffset(t *testing.T) {
	var ascii []byte
	for c := range byte(128) {
		ascii = append(ascii, c)
	}
	for i := range ascii {
		s := string(ascii[i:])
		if string(AppendUpper(nil, s)) != strings.ToUpper(s) || string(AppendLower(nil, s)) != strings.ToLower(s) {
			t.Errorf("wrong case from offset %d", i)
		}
	}
}

func TestCharCount(t *testing.T) {
	for s, want := range map[string]int{"": 0, "more than eight": 15, "1234567é日😀": 10, "\xe2abc": 2, "\xf5\x80\xc0": 3, "a\xf0": 2} {
		if got := CharCount(s); got != want {
			t.Errorf("CharCount(%q) = %d, want %d", s, got, want)
		}
		if head, tail := CutChars(s, want); head != s || tail != "" {
			t.Errorf("CutChars(%q, %d) leaves %q", s, want, tail)
		}
	}
}

func TestCaseMappingOfLatinAtEveryLength(t *testing.T) {
	for r := rune(0x80); r < 0x130; r++ {
		for n := range 10 {
			s := "aBcDeFgHi"[:n] + string(r) + "zY"[:n%3]
			if r != 'ß' && (string(AppendUpper(nil, s)) != strings.ToUpper(s) || string(AppendLower(nil, s)) != strings.ToLower(s)) {
				t.Errorf("wrong case for %q", s)
			}
			if got, want := CharCount(s), n+1+n%3; got != want {
				t.Errorf("CharCount(%q) = %d, want %d", s, got, want)
			}
		}
	}
}
