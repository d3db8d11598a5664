package textfile

import (
	"errors"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct{ name, data, charset, want string }{
		{"empty", "", "", ""},
		{"plain", "é\r\n\x00", "", "é\r\n\x00"},
		{"UTF-8 mark", "\xEF\xBB\xBFé\uFFFD", "shift_jis", "é\uFFFD"},
		{"UTF-16LE mark", "\xFF\xFE\xE9\x00\x3D\xD8\x00\xDE", "", "é😀"},
		{"UTF-16BE mark", "\xFE\xFF\x00\xE9\xFF\xFD", "windows-1252", "é\uFFFD"},
		{"UTF-32 mark", "\xFF\xFE\x00\x00\xE9\x00\x00\x00", "", "é"},
		{"UTF-16 by name", "a\x00b\x00c\x00", "UTF-16LE", "abc"},
		{"code page", "\xE9\x80", "latin1", "é€"},
		{"UTF-8 among code pages", "é", "windows-1252", "é"},
		{"multi-byte", "\x8C\xEA", "shift_jis", "語"},
	} {
		if got, err := Decode([]byte(c.data), c.charset); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

func TestDecodeErrors(t *testing.T) {
	for _, c := range []struct {
		data, charset string
		offset        int
		want          string
	}{
		{"é caf\xE9", "", 6, "--charset windows-1252"},
		{"\x89PNG\x00", "", 0, "probably not text"},
		{"a\x00b\x00c\x00", "", 0, "--charset utf-16le"},
		{"\x00a\x00b\x00c", "latin1", 0, "--charset utf-16be"},
		{"\xFF\xFEa\x00b", "", 1, "not valid UTF-16"},
		{"\xEF\xBB\xBFa\xE9", "", 1, "not valid UTF-8"},
		{"a\x8C", "shift_jis", 1, "not valid shift_jis"},
	} {
		_, err := Decode([]byte(c.data), c.charset)
		if e, ok := errors.AsType[*Error](err); !ok || e.Offset != c.offset || !strings.Contains(e.Message, c.want) {
			t.Errorf("Decode(%q) = %#v, want %q at %d", c.data, err, c.want, c.offset)
		}
	}
	if CheckCharset("klingon") == nil {
		t.Error("an unknown charset was accepted")
	}
}
