package doctest

import (
	"regexp"
	"slices"
	"testing"
)

const tutorial, recipes = root + "/docs/tutorial.md", root + "/docs/recipes.md"

func TestTutorial(t *testing.T) {
	t.Parallel()
	r := NewReader(t)
	r.Follow(tutorial)
	r.run(`test -z "$(gofmt -l .)"`, "")
}

var (
	plainRecipes   = []string{"Per-request data in a layout", "Testing a page", "E-mail"}
	conflictRecipe = "A merge conflict in generated code"
	// These need other libraries, so the module internal/testing/realvalues follows them.
	libraryRecipes = []string{"Types from sqlc and protobuf", "One page in three engines"}
)

func TestRecipes(t *testing.T) {
	t.Parallel()
	NewReader(t).Follow(recipes, plainRecipes...)

	followed := slices.Concat(plainRecipes, libraryRecipes, []string{conflictRecipe})
	for _, heading := range regexp.MustCompile(`(?m)^## (.*)$`).FindAllStringSubmatch(read(t, recipes), -1) {
		if !slices.Contains(followed, heading[1]) {
			t.Errorf("no test follows the recipe %q", heading[1])
		}
	}
}

func TestMergeConflictRecipe(t *testing.T) {
	t.Parallel()
	r := NewReader(t)
	r.env = []string{"GIT_CONFIG_GLOBAL=/dev/null", "GIT_CONFIG_NOSYSTEM=1"}
	commit := func(first, last string) {
		r.write("templates/page.twig", "{% types {since: 'time.Time'} %}"+first+"\n{#- one line of output, and so of Go -#}\n"+last+"\n{{ since.year }}")
		r.run("go tool twiggen ./templates && git add -A && git commit -m edit", "")
	}
	r.run("git init -b ours && git config user.name test && git config user.email test@example.com", "")
	commit("a", "z")
	r.run("git checkout -b theirs", "")
	commit("a", "Z")
	r.run("git checkout ours", "")
	commit("A", "z")
	r.run("git merge theirs >/dev/null; git diff --name-only --diff-filter=U", "tpl/page.twig.go")

	r.Follow(recipes, conflictRecipe)
	r.run("go tool twiggen check ./templates && go vet ./tpl && git diff --exit-code HEAD", "")
}
