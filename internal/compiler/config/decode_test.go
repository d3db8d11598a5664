package config

import (
	"strings"
	"testing"
)

func TestStrayCharacterIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"out =\u00A0'x'":       "1:6: error: unexpected character U+00A0 (a no-break space; replace it with a plain one) at",
		"\u00A0out = 'x'":      "1:1: error: invalid character at start of key: U+00A0 (a no-break space",
		"out\u00A0= 'x'":       "U+00A0 (a no-break space",
		"out = 'é'\u3000":      "1:10: error: expected newline but got U+3000 (a special space",
		"[lint\u200B]":         "U+200B (an invisible character",
		"match = ['a',\u00A0]": "U+00A0 (a no-break space",
		"out = “x”":            "U+201C '“'",
		`out = "\é"`:           "U+00E9 'é'",
	} {
		t.Run(text, func(t *testing.T) {
			project(t, text)
			if _, problems := Load("web", ""); len(problems) != 1 || !strings.Contains(problems[0].String(), want) {
				t.Errorf("got %v, want %s", problems, want)
			}
		})
	}
}
