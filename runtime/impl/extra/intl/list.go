package intl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// FormatList joins items as a sentence would: "a, b, and c". The type is "and",
// "or" or "units", and the width "wide", "short" or "narrow".
//
//twig:filter format_list(type = "and", width = "wide", locale = null)
func FormatList(s *impl.State, items any, type_, width, locale string) (string, error) {
	l, err := localeFor(s, locale)
	if err != nil {
		return "", err
	}
	pattern, err := l.listPattern(type_, width)
	if err != nil {
		return "", err
	}
	if kind := value.Of(items).Kind; kind != value.Array && kind != value.Iterator {
		return "", fmt.Errorf("format_list needs a sequence, not %s", value.Describe(items))
	}
	var texts []string
	for _, item := range s.All(items) {
		texts = append(texts, s.String(item))
	}
	last, separator := len(texts)-1, pattern.end
	switch last {
	case -1, 0:
		return strings.Join(texts, ""), nil
	case 1:
		separator = pattern.pair
	}
	if l.language == "es" {
		separator = euphonic(separator, texts[last])
	}
	return strings.Join(texts[:last], pattern.middle) + separator + texts[last], nil
}

func (l *locale) listPattern(type_, width string) (listPattern, error) {
	i := slices.Index([]string{"wide", "short", "narrow"}, width)
	switch {
	case i < 0:
		return listPattern{}, fmt.Errorf("unknown list width %q: use wide, short or narrow", width)
	case l.own == nil:
		return listPattern{}, l.lacks("format_list")
	case type_ == "and":
		return l.own.and[i], nil
	case type_ == "or":
		return l.own.or, nil
	case type_ == "units":
		return l.own.units[i], nil
	}
	return listPattern{}, fmt.Errorf("unknown list type %q: use and, or or units", type_)
}

// euphonic changes a Spanish conjunction before a word that starts with its sound.
func euphonic(conjunction, next string) string {
	next = strings.ToLower(next)
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(next, p) })
	}
	switch {
	case conjunction == " y " && starts("i", "hi") && !starts("hia", "hie"):
		return " e "
	case conjunction == " o " && (starts("o", "ho", "8", "11 ") || next == "11"):
		return " u "
	}
	return conjunction
}
