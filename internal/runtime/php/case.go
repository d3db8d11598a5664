package php

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"
)

// AppendUpper appends s in upper case, as mb_strtoupper does: with Unicode's
// full mappings ("ß" gives "SS"), and "?" in place of invalid UTF-8.
func AppendUpper(b []byte, s string) []byte { return appendCased(b, s, unicode.UpperCase, 'a') }

// AppendLower appends s in lower case, as mb_strtolower does in PHP 8.2, which
// has no rule for a final sigma.
func AppendLower(b []byte, s string) []byte { return appendCased(b, s, unicode.LowerCase, 'A') }

// appendCased maps s to the given case. In ASCII that means flipping one bit of
// the 26 letters that start at first, which is done eight bytes at a time. Like
// [AppendInt], it may write beyond its result.
func appendCased(b []byte, s string, to int, first byte) []byte {
	fromFirst, pastLast := lowBits*uint64(0x80-first), lowBits*uint64(0x80-first-26)
	for s != "" {
		w, n := loadUpTo8(s)
		ascii := w &^ highBits
		letters := (ascii + fromFirst) &^ (ascii + pastLast) & highBits
		n = min(n, bits.TrailingZeros64(w&highBits)>>3)
		b, s = binary.LittleEndian.AppendUint64(b, w^letters>>2)[:len(b)+n], s[n:]
		for s != "" && s[0] >= utf8.RuneSelf {
			r, size := decodeChar(s)
			b, s = appendCasedRune(b, r, to), s[size:]
		}
	}
	return b
}

// AppendTitle appends s with each word in title case, as mb_convert_case does.
// A word is a run of cased letters; apostrophes, accents and the like neither
// start nor end one.
func AppendTitle(b []byte, s string) []byte {
	inWord := false
	for s != "" {
		if c := s[0]; c < utf8.RuneSelf {
			switch {
			case c|0x20-'a' < 26:
				if c |= 0x20; !inWord {
					c ^= 0x20
				}
				inWord = true
			case c != '\'' && c != '.' && c != ':' && c != '^' && c != '`':
				inWord = false
			}
			b, s = append(b, c), s[1:]
			continue
		}
		r, size := decodeChar(s)
		to := unicode.TitleCase
		if inWord {
			to = unicode.LowerCase
		}
		b, s = appendCasedRune(b, r, to), s[size:]
		if r >= 0 && !caseIgnorable(r) {
			inWord = unicode.In(r, unicode.Ll, unicode.Lu, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
		}
	}
	return b
}

// caseIgnorable reports Unicode's Case_Ignorable property for r outside ASCII.
func caseIgnorable(r rune) bool {
	switch r {
	case 0xB7, 0x387, 0x55F, 0x5F4, 0x2018, 0x2019, 0x2024, 0x2027, 0xFE13, 0xFE52, 0xFE55, 0xFF07, 0xFF0E, 0xFF1A:
		return true // punctuation that occurs inside words
	}
	return unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk)
}

func appendCasedRune(b []byte, r rune, to int) []byte {
	switch {
	case r < 0:
		return append(b, '?')
	case 0xC0 <= r && r < 0xFF && r|0x20 != 0xF7 && r != 'ß': // Latin-1's letters pair up as ASCII's do
		if r &^= 0x20; to == unicode.LowerCase {
			r |= 0x20
		}
		return utf8.AppendRune(b, r)
	case to == unicode.LowerCase:
		if r == 'İ' {
			return append(b, "i\u0307"...)
		}
	case to == unicode.UpperCase && 0x1F80 <= r && r <= 0x1FAF:
		// A Greek vowel with a breathing and an iota subscript: the iota moves out.
		vowel := [...]rune{0x1F08, 0x1F28, 0x1F68}[(r-0x1F80)/16] + r%8
		return append(utf8.AppendRune(b, vowel), "\u0399"...)
	default:
		i, found := slices.BinarySearchFunc(expansions[:], r, func(e expansion, r rune) int { return int(e.r - r) })
		if found && to == unicode.UpperCase {
			return append(b, expansions[i].upper...)
		} else if found {
			return append(b, expansions[i].title...)
		}
	}
	return utf8.AppendRune(b, unicode.To(to, r))
}

// An expansion is a character whose upper case is several characters.
type expansion struct {
	r            rune
	upper, title string
}

// expansions holds the rest of the unconditional mappings of Unicode's
// SpecialCasing.txt, sorted.
var expansions = [...]expansion{
	{0x00DF, "SS", "Ss"},
	{0x0149, "\u02BCN", "\u02BCN"},
	{0x01F0, "J\u030C", "J\u030C"},
	{0x0390, "\u0399\u0308\u0301", "\u0399\u0308\u0301"},
	{0x03B0, "\u03A5\u0308\u0301", "\u03A5\u0308\u0301"},
	{0x0587, "\u0535\u0552", "\u0535\u0582"},
	{0x1E96, "H\u0331", "H\u0331"},
	{0x1E97, "T\u0308", "T\u0308"},
	{0x1E98, "W\u030A", "W\u030A"},
	{0x1E99, "Y\u030A", "Y\u030A"},
	{0x1E9A, "A\u02BE", "A\u02BE"},
	{0x1F50, "\u03A5\u0313", "\u03A5\u0313"},
	{0x1F52, "\u03A5\u0313\u0300", "\u03A5\u0313\u0300"},
	{0x1F54, "\u03A5\u0313\u0301", "\u03A5\u0313\u0301"},
	{0x1F56, "\u03A5\u0313\u0342", "\u03A5\u0313\u0342"},
	{0x1FB2, "\u1FBA\u0399", "\u1FBA\u0345"},
	{0x1FB3, "\u0391\u0399", "\u1FBC"},
	{0x1FB4, "\u0386\u0399", "\u0386\u0345"},
	{0x1FB6, "\u0391\u0342", "\u0391\u0342"},
	{0x1FB7, "\u0391\u0342\u0399", "\u0391\u0342\u0345"},
	{0x1FBC, "\u0391\u0399", "\u1FBC"},
	{0x1FC2, "\u1FCA\u0399", "\u1FCA\u0345"},
	{0x1FC3, "\u0397\u0399", "\u1FCC"},
	{0x1FC4, "\u0389\u0399", "\u0389\u0345"},
	{0x1FC6, "\u0397\u0342", "\u0397\u0342"},
	{0x1FC7, "\u0397\u0342\u0399", "\u0397\u0342\u0345"},
	{0x1FCC, "\u0397\u0399", "\u1FCC"},
	{0x1FD2, "\u0399\u0308\u0300", "\u0399\u0308\u0300"},
	{0x1FD3, "\u0399\u0308\u0301", "\u0399\u0308\u0301"},
	{0x1FD6, "\u0399\u0342", "\u0399\u0342"},
	{0x1FD7, "\u0399\u0308\u0342", "\u0399\u0308\u0342"},
	{0x1FE2, "\u03A5\u0308\u0300", "\u03A5\u0308\u0300"},
	{0x1FE3, "\u03A5\u0308\u0301", "\u03A5\u0308\u0301"},
	{0x1FE4, "\u03A1\u0313", "\u03A1\u0313"},
	{0x1FE6, "\u03A5\u0342", "\u03A5\u0342"},
	{0x1FE7, "\u03A5\u0308\u0342", "\u03A5\u0308\u0342"},
	{0x1FF2, "\u1FFA\u0399", "\u1FFA\u0345"},
	{0x1FF3, "\u03A9\u0399", "\u1FFC"},
	{0x1FF4, "\u038F\u0399", "\u038F\u0345"},
	{0x1FF6, "\u03A9\u0342", "\u03A9\u0342"},
	{0x1FF7, "\u03A9\u0342\u0399", "\u03A9\u0342\u0345"},
	{0x1FFC, "\u03A9\u0399", "\u1FFC"},
	{0xFB00, "FF", "Ff"},
	{0xFB01, "FI", "Fi"},
	{0xFB02, "FL", "Fl"},
	{0xFB03, "FFI", "Ffi"},
	{0xFB04, "FFL", "Ffl"},
	{0xFB05, "ST", "St"},
	{0xFB06, "ST", "St"},
	{0xFB13, "\u0544\u0546", "\u0544\u0576"},
	{0xFB14, "\u0544\u0535", "\u0544\u0565"},
	{0xFB15, "\u0544\u053B", "\u0544\u056B"},
	{0xFB16, "\u054E\u0546", "\u054E\u0576"},
	{0xFB17, "\u0544\u053D", "\u0544\u056D"},
}
