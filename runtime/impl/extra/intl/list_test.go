package intl

import (
	"testing"

	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/extra/internal/extratest"
)

func TestLists(t *testing.T) {
	abc := []string{"a", "b", "c"}
	for _, tt := range []struct {
		items                     any
		kind, width, locale, want string
	}{
		{abc, "and", "wide", "en", "a, b, and c"},
		{abc, "and", "short", "en", "a, b, & c"},
		{abc, "units", "narrow", "en", "a b c"},
		{abc, "or", "wide", "en_GB", "a, b or c"},
		{abc, "or", "wide", "ja", "a、b、またはc"},
		{[]int{1, 2}, "and", "wide", "de", "1 und 2"},
		{[]string{"padre", "Hijo"}, "and", "wide", "es", "padre e Hijo"},
		{[]string{"agua", "hielo"}, "and", "wide", "es", "agua y hielo"},
		{[]int{7, 8}, "or", "wide", "es", "7 u 8"},
		{abc[:1], "and", "wide", "fr", "a"},
		{abc[:0], "and", "wide", "fr", ""},
		{abc, "and", "wide", "it", "a, b e c"},
		{abc, "and", "wide", "he", "a, b ו-c"},
		{abc, "or", "wide", "mi", "a, b, c rānei"},
		{[]string{"{1}", "{0}"}, "and", "wide", "xx", "{1} and {0}"},
		{abc, "nor", "wide", "en", "error: unknown list type"},
		{abc, "and", "long", "en", "error: unknown list width"},
		{"abc", "and", "wide", "en", "error: needs a sequence"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) { return FormatList(s, tt.items, tt.kind, tt.width, tt.locale) })
	}
}
