package ext

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// checkName makes sure that a template can spell the name.
func checkName(kind Kind, name string) error {
	if name == "" {
		return fmt.Errorf("the %s needs a name, as in %s%[1]s name", kind, Prefix)
	}
	if kind == Operator {
		if strings.ContainsAny(name, "\"'()[]{},#\\\t\r\n") || name != strings.TrimSpace(name) || isDigit(name[0]) {
			return fmt.Errorf("%q cannot be an operator: use words or symbols, without quotes, brackets, commas or #", name)
		}
		return nil
	}
	if strings.Contains(name, "*") && kind != Filter && kind != Function && kind != Test {
		return errors.New("only the name of a filter, function or test can hold *")
	}
	words := []string{name}
	if kind == Test {
		words = strings.SplitN(name, " ", 2)
	}
	for _, word := range words {
		if word == "" || isDigit(word[0]) || strings.ContainsFunc(word, breaksName) {
			return fmt.Errorf("templates cannot spell the %s %q: use letters, digits and underscores", kind, name)
		}
	}
	return nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func breaksName(r rune) bool {
	return r < utf8.RuneSelf && r != '_' && r != '*' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// match returns the text that stands for each * of the pattern. Earlier
// wildcards take as little as they can, as in Twig.
func match(pattern, name string) (wildcards []string, ok bool) {
	parts := strings.Split(pattern, "*")
	if name, ok = strings.CutPrefix(name, parts[0]); !ok {
		return nil, false
	}
	if name, ok = strings.CutSuffix(name, parts[len(parts)-1]); !ok {
		return nil, false
	}
	for _, part := range parts[1 : len(parts)-1] {
		var text string
		if text, name, ok = strings.Cut(name, part); !ok {
			return nil, false
		}
		wildcards = append(wildcards, text)
	}
	return append(wildcards, name), true
}
