package core

import "github.com/twiggen/twiggen/internal/runtime/php"

// Upper converts a string to upper case, in any script: "straße" gives "STRASSE".
//
//twig:filter upper append total
func Upper(b []byte, text string) []byte { return php.AppendUpper(b, text) }

// Lower converts a string to lower case, in any script.
//
//twig:filter lower append total
func Lower(b []byte, text string) []byte { return php.AppendLower(b, text) }

// Capitalize puts the first character of a string in upper case and the rest in
// lower case.
//
//twig:filter capitalize append total
func Capitalize(b []byte, text string) []byte {
	first, rest := php.CutChars(text, 1)
	return php.AppendLower(php.AppendUpper(b, first), rest)
}

// Title starts each word with a capital and puts the rest in lower case.
//
//twig:filter title append total
func Title(b []byte, text string) []byte { return php.AppendTitle(b, text) }
