package tplname

import "testing"

func TestClean(t *testing.T) {
	for name, want := range map[string]string{
		"a.twig": "a.twig", "/a.twig": "a.twig", `a\b//c`: "a/b/c", "./a/../b": "b", "..a": "..a",
		"@ns/a": "@ns/a", `@ns\\a/./b`: "@ns/a/b", "@__main__/a": "a", "/@ns/a": "./@ns/a", "a/../@ns/a": "./@ns/a",
		"": "", ".": "", "..": "", "../a": "", "/../a": "", "a/../../b": "", `..\a`: "", "@ns/../a": "",
		"@ns": "", "@ns/": "", "@/a": "", "a\x00": "",
	} {
		got, ok := Clean(name)
		if got != want || ok != (want != "") {
			t.Errorf("Clean(%q) = %q, %v; want %q", name, got, ok, want)
		}
		if again, _ := Clean(got); again != got {
			t.Errorf("Clean(%q) = %q; it was clean already", got, again)
		}
	}
}

func TestCleanNameCostsNoAllocation(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() { Clean("@admin/users/list.twig") }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
