package php

import "unicode/utf8"

// CharCount returns the number of characters in s, as mb_strlen does.
//
// Like the other functions here it takes a character's width from its first
// byte alone, which differs from package utf8 only on invalid text.
func CharCount(s string) int {
	n := 0
	for s != "" {
		if w, size := loadUpTo8(s); w&highBits == 0 {
			s, n = s[size:], n+size
		} else {
			s, n = s[min(charWidth(s[0]), len(s)):], n+1
		}
	}
	return n
}

// CutChars splits s after its first n characters.
func CutChars(s string, n int) (head, tail string) {
	i := 0
	for ; n > 0 && i < len(s); n-- {
		i += charWidth(s[i])
	}
	i = min(i, len(s))
	return s[:i], s[i:]
}

func charWidth(first byte) int {
	switch {
	case first < 0xC2 || first > 0xF4:
		return 1
	case first < 0xE0:
		return 2
	case first < 0xF0:
		return 3
	}
	return 4
}

// decodeChar is utf8.DecodeRuneInString, except that it returns -1 for invalid
// text and takes the whole of a truncated sequence as one error.
func decodeChar(s string) (r rune, size int) {
	r, size = utf8.DecodeRuneInString(s)
	if r != utf8.RuneError || size > 1 {
		return r, size
	}
	for size < len(s) && !utf8.FullRuneInString(s[:size+1]) {
		size++
	}
	return -1, size
}

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// load64 returns the first eight bytes of s. It compiles to a single load.
func load64(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// loadUpTo8 returns the first n bytes of s, which is not empty, where n is as
// near to eight as can be. The rest of the word is zero.
func loadUpTo8(s string) (w uint64, n int) {
	switch n = len(s); {
	case n >= 8:
		return load64(s), 8
	case n >= 4:
		return load32(s) | load32(s[n-4:])<<(8*(n-4)&63), n
	}
	return uint64(s[0]) | uint64(s[n/2])<<(8*(n/2)&63) | uint64(s[n-1])<<(8*(n-1)&63), n
}

func load32(s string) uint64 {
	_ = s[3]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24
}
