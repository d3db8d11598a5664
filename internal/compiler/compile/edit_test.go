package compile_test

import (
	"maps"
	"slices"
	"testing"
)

func TestEditLeavesOtherPagesAlone(t *testing.T) {
	t.Parallel()
	const (
		number = "{% include '_show.twig' with {v: n} %}"
		text   = "{% include '_show.twig' with {v: n ~ 'x'} %}"
		truth  = "{% include '_show.twig' with {v: n > 0} %}"
	)
	site := func(first string) map[string]string {
		const types = "{% types {n: 'int'} %}"
		return generated(t, map[string]string{
			"_show.twig": "{{ v }}", "a.twig": types + first, "b.twig": types + number + text, "c.twig": types + number + text,
		})
	}
	before := site(number + text)
	for edit, want := range map[string][]string{
		text + number:         {"a.twig.go"},
		text:                  {"a.twig.go"},
		truth + number + text: {"a.twig.go", "partial.show.twig.go"},
	} {
		after := site(edit)
		maps.DeleteFunc(after, func(name, content string) bool { return before[name] == content })
		if got := slices.Sorted(maps.Keys(after)); !slices.Equal(got, want) {
			t.Errorf("%s rewrites %v, want %v", edit, got, want)
		}
	}
}
