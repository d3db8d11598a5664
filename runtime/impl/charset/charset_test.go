package charset

import (
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

func TestConvertEncoding(t *testing.T) {
	for _, c := range []struct{ text, to, from, want, problem string }{
		{text: "é", to: "ISO-8859-1", from: "UTF-8", want: "\xe9"},
		{text: "\xe9\x80", to: "utf8", from: "latin1", want: "é\u0080"},
		{text: "\x80", to: "iso8859-15", from: "CP1252", want: "\xa4"},
		{text: "aé", to: "UTF-16", from: "UTF-8", want: "\xff\xfea\x00\xe9\x00"},
		{text: "", to: "UTF-16", from: "UTF-8", want: ""},
		{text: "\xff\xfd\x00a", to: "UTF-32LE", from: "UTF-16BE", want: "\xfd\xff\x00\x00a\x00\x00\x00"},
		{text: "日本", to: "SJIS", from: "UTF-8", want: "\x93\xfa\x96\x7b"},
		{text: "\x1b$BF|K\\\x1b(B", to: "UTF-8", from: "ISO-2022-JP", want: "日本"},
		{text: "é€“ﬁ”½й日", to: "ASCII//TRANSLIT", from: "UTF-8", want: `eEUR"fi" 1/2 ??`},
		{text: "éő€", to: "latin1//translit", from: "UTF-8", want: "\xe9oEUR"},
		{text: "a€\xffb", to: "ASCII//IGNORE", from: "UTF-8", want: "ab"},
		{text: "€", to: "ISO-8859-1", from: "UTF-8", problem: "has no character '€'"},
		{text: "\xff", to: "UTF-16", from: "UTF-8", problem: "not valid UTF-8"},
		{text: "\xe9", to: "UTF-8", from: "ASCII", problem: "not valid ASCII"},
		{text: "a", to: "Klingon", from: "UTF-8", problem: `unknown encoding "Klingon"`},
	} {
		var got string
		err := value.Catch(func() { got = ConvertEncoding(new(impl.State), c.text, c.to, c.from) })
		if got != c.want || (err == nil) != (c.problem == "") || err != nil && !strings.Contains(err.Error(), c.problem) {
			t.Errorf("%q to %s from %s: got %q, %v; want %q, %s", c.text, c.to, c.from, got, err, c.want, c.problem)
		}
	}
}
