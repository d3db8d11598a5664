package compile_test

import (
	"strings"
	"testing"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// An alien is a statement that no stage of the compiler knows.
type alien struct{ ast.Flush }

func TestUnknownStatementIsAnError(t *testing.T) {
	t.Parallel()
	cfg := newModule(t).Config("tpl", map[string]string{"a.twig": "{% flush %}"})
	cfg.Transforms = append(cfg.Transforms, func(_ string, tree *ast.File) { tree.Body[0] = &alien{*tree.Body[0].(*ast.Flush)} })
	result := compile.Run(cfg)
	if got := rendertest.Format(result.Diagnostics); result.Files != nil || !strings.Contains(got, "a.twig:1:4: error: twiggen cannot compile a node of the type *compile_test.alien") {
		t.Errorf("got %d files and\n%s", len(result.Files), got)
	}
}
