package realvalues_test

import (
	"testing"

	"github.com/twiggen/twiggen/internal/testing/doctest"
)

// TestRecipes follows the recipes that need other libraries than twiggen's own.
func TestRecipes(t *testing.T) {
	const page = "../../../docs/recipes.md"
	doctest.NewReader(t, ".").Follow(page, "Types from sqlc and protobuf")
	doctest.NewReader(t, "../../../examples/templ").Follow(page, "One page in three engines")
}
