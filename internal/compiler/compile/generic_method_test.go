//go:build go1.27

package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

const genericMethods = `package models

import "context"

type Box struct{ N int }

func (b Box) Plain() int           { return b.N }
func (Box) Echo[T any](v T) T      { return v }
func (Box) Zero[T any]() (zero T)  { return zero }

// Reflection cannot see these, so they must hide nothing and mean nothing.
func (Box) Size[T any]() int       { return -1 }
func (b Box) GetSize() int         { return b.N }
func (*Box) String[T any]() string { return "generic" }

type All struct{ Box Box }

func Data(string) any                             { return All{Box{3}} }
func Context(ctx context.Context) context.Context { return ctx }
`

// TestGenericMethodIsNoMember holds typed templates to what reflection sees. A method
// with type parameters exists only where Go code instantiates it.
func TestGenericMethodIsNoMember(t *testing.T) {
	t.Parallel()
	m := newGo127Module(t, map[string]string{"models/data.go": genericMethods})
	const works, want = "{{ box.plain }} {{ box.size }} {{ box.echo is defined ? 'y' : 'n' }} {{ box.zero ?? 'none' }}", "3 3 n none"
	failing := map[string]string{"{{ box.echo(1) }}": `"echo"`, "{{ box.zero }}": `"zero"`, "{{ box }}": "Box"}

	typed := modes[1].types
	untyped := map[string]string{"works.twig": works}
	for template, problem := range failing {
		untyped[fmt.Sprintf("%x.twig", template)] = template
		result := compile.Run(m.Config("refused", map[string]string{"a.twig": template + typed}))
		if got := rendertest.Format(result.Diagnostics); result.Files != nil || !strings.Contains(got, problem) {
			t.Errorf("typed, %s gives %d files and\n%s", template, len(result.Files), got)
		}
	}
	m.Generate(m.Config("untyped", untyped))
	m.Generate(m.Config("typed", map[string]string{"works.twig": works + typed}))
	program := m.Start()
	for _, mode := range modes {
		if got, err := program.Render(mode.name, "works.twig", ""); got != want || err != nil {
			t.Errorf("%s: got %q, %v, want %q", mode.name, got, err, want)
		}
	}
	for template, problem := range failing {
		if got, err := program.Render("untyped", fmt.Sprintf("%x.twig", template), ""); err == nil || !strings.Contains(err.Error(), problem) {
			t.Errorf("untyped, %s gives %q, %v", template, got, err)
		}
	}
}

func TestGenericMethodIsNoExtension(t *testing.T) {
	t.Parallel()
	m := newGo127Module(t, map[string]string{"app/app.go": `package app

type Service struct{}

//twig:function echo
func (*Service) Echo[T any](v T) T { return v }
`})
	cfg := m.Config("tpl", map[string]string{"a.twig": "{{ echo(1) }}"})
	cfg.Ext = []string{"./app"}
	if got := rendertest.Format(compile.Run(cfg).Diagnostics); !strings.Contains(got, "cannot stand on a generic method") {
		t.Errorf("got\n%s", got)
	}
}

// newGo127Module returns a module whose language version allows generic methods.
func newGo127Module(t *testing.T, files map[string]string) *rendertest.Module {
	t.Helper()
	m := rendertest.NewModule(t, files)
	m.Go("mod", "edit", "-go=1.27.0")
	m.Go("work", "edit", "-go=1.27.0")
	return m
}
