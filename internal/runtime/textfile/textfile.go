// Package textfile turns files, as people's editors save them, into UTF-8.
package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An Error tells where a file stops making sense in its encoding.
type Error struct {
	Offset  int // into the text that Decode returned with it
	Message string
}

func (e *Error) Error() string { return e.Message }

// Decode returns data as UTF-8, without a byte-order mark. Line ends stay as
// they are.
//
// A byte-order mark decides the encoding. Without one it is charset, or UTF-8
// if charset is empty. A single-byte charset does not apply to data that is
// valid UTF-8, which text in a code page practically never is; so a project
// can move to UTF-8 one file at a time.
//
// If the data is not valid, the error is an *Error, and the text is still
// returned, with U+FFFD for the bad bytes, to show the place.
func Decode(data []byte, charset string) (string, error) {
	enc, err := lookup(charset)
	if err != nil {
		return "", err
	}
	for _, m := range marks() {
		if rest, ok := bytes.CutPrefix(data, []byte(m.bytes)); ok {
			return convert(rest, m.encoding, m.name+", which its byte-order mark announces")
		}
	}
	if _, singleByte := enc.(*charmap.Charmap); enc == unicode.UTF8 || singleByte && utf8.Valid(data) {
		return decodeUTF8(data)
	}
	return convert(data, enc, charset+", which --charset names")
}

// CheckCharset returns an error if Decode does not know the charset.
func CheckCharset(charset string) error {
	_, err := lookup(charset)
	return err
}

func lookup(charset string) (encoding.Encoding, error) {
	if charset == "" {
		return unicode.UTF8, nil
	}
	enc, err := htmlindex.Get(charset)
	if err != nil || enc == encoding.Replacement {
		return nil, fmt.Errorf("unknown charset %q; use a name such as utf-8, windows-1252, iso-8859-15, shift_jis or utf-16le", charset)
	}
	return enc, nil
}

type mark struct {
	bytes, name string
	encoding    encoding.Encoding
}

// marks lists the byte-order marks, each before any that it starts with.
func marks() []mark {
	return []mark{
		{"\xEF\xBB\xBF", "UTF-8", unicode.UTF8},
		{"\xFF\xFE\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xFE\xFF", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xFF\xFE", "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"\xFE\xFF", "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	}
}

func convert(data []byte, enc encoding.Encoding, description string) (string, error) {
	decoded, err := enc.NewDecoder().Bytes(data)
	if err != nil {
		return "", &Error{Message: fmt.Sprintf("the file is not valid %s: %v", description, err)}
	}
	text := string(decoded)
	// Decoders write U+FFFD for bad input. If the file really holds that
	// character, encoding the text gives the file back.
	if i := strings.IndexRune(text, utf8.RuneError); i >= 0 {
		if again, err := enc.NewEncoder().Bytes(decoded); err != nil || !bytes.Equal(again, data) {
			return text, &Error{i, "the file is not valid " + description}
		}
	}
	return text, nil
}

func decodeUTF8(data []byte) (string, error) {
	if charset := unmarkedUTF16(data); charset != "" {
		return "", &Error{Message: "the file looks like UTF-16 without a byte-order mark; save it as UTF-8, or pass --charset " + charset}
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	offset := 0
	for {
		r, size := utf8.DecodeRune(data[offset:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		offset += size
	}
	advice := "the file was probably saved in a legacy code page; save it as UTF-8, or name its encoding, as in --charset windows-1252"
	if bytes.IndexByte(data, 0) >= 0 {
		advice = "the file is probably not text; if it is, name its encoding with --charset"
	}
	return strings.ToValidUTF8(string(data), "\uFFFD"), &Error{offset, fmt.Sprintf("invalid UTF-8 (byte 0x%02X): %s", data[offset], advice)}
}

// unmarkedUTF16 returns the charset of data that starts like UTF-16 for mostly
// ASCII text. Such data is often valid UTF-8, and would be misread in silence.
func unmarkedUTF16(data []byte) string {
	const sample = 512
	pairs := min(len(data)/2, sample)
	little, big := 0, 0
	for i := range pairs {
		switch a, b := data[2*i], data[2*i+1]; {
		case a != 0 && b == 0:
			little++
		case a == 0 && b != 0:
			big++
		}
	}
	switch enough := max(pairs/2, 2); {
	case little > enough:
		return "utf-16le"
	case big > enough:
		return "utf-16be"
	}
	return ""
}
