package ext

import (
	"errors"
	"fmt"
	"slices"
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
	if kind == Constant || kind == Enum {
		return checkPHPName(kind, name)
	}
	if strings.Contains(name, "*") && kind != Filter && kind != Function && kind != Test {
		return errors.New("only the name of a filter, function or test can hold *")
	}
	words := []string{name}
	if kind == Test {
		words = strings.SplitN(name, " ", 2)
	}
	if kind == Branch {
		if words = strings.Split(name, "."); len(words) != 2 {
			return fmt.Errorf("a branch is named after its tag and itself, as in %sbranch switch.case", Prefix)
		}
	}
	if slices.ContainsFunc(words, isNoName) {
		return fmt.Errorf("templates cannot spell the %s %q: use letters, digits and underscores", kind, name)
	}
	return nil
}

func isNoName(word string) bool {
	return word == "" || isDigit(word[0]) || strings.ContainsFunc(word, breaksName)
}

func checkPHPName(kind Kind, name string) error {
	class, member, hasMember := strings.Cut(strings.TrimPrefix(name, `\`), "::")
	if slices.ContainsFunc(strings.Split(class, `\`), isNoName) || hasMember && (kind == Enum || isNoName(member)) || strings.Contains(name, "*") {
		example := map[Kind]string{Constant: `App\Post::LIMIT`, Enum: `App\Status`}[kind]
		return fmt.Errorf("%s is not how PHP names the %s; write it like %s", name, kind, example)
	}
	return nil
}

// phpKey returns a constant's or enum's name in the form in which it is looked up. PHP
// ignores a leading backslash, and the case of classes and namespaces.
func phpKey(kind Kind, name string) string {
	name = strings.TrimPrefix(name, `\`)
	end := len(name)
	if kind == Constant {
		end = max(strings.LastIndexAny(name, `\:`), 0)
	}
	return strings.ToLower(name[:end]) + name[end:]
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

// IsClassName reports whether a name has a PHP class or namespace in it, and so cannot be Go's.
func IsClassName(name string) bool {
	return strings.Contains(name, `\`) || strings.Contains(name, "::")
}
