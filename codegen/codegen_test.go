package codegen_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/twiggen/twiggen/codegen"
)

func TestInvalidConfig(t *testing.T) {
	roots := []codegen.Root{{FS: fstest.MapFS{}}}
	for want, cfg := range map[string]codegen.Config{
		"Roots is empty":        {},
		"Roots[0].FS is nil":    {Roots: []codegen.Root{{}}},
		"not a valid namespace": {Roots: []codegen.Root{{Namespace: "@a", FS: fstest.MapFS{}}}},
		"Transforms[0] is nil":  {Roots: roots, Transforms: []codegen.Transform{nil}},
		"Go package":            {Roots: roots, Package: "a b"},
		"malformed glob":        {Roots: roots, Sandbox: &codegen.Sandbox{Templates: []string{"["}}},
	} {
		result, err := codegen.Generate(cfg)
		if err == nil || !strings.Contains(err.Error(), want) || len(result.Diagnostics) != 1 || result.Files != nil {
			t.Errorf("got %v, %v; want %q", result, err, want)
		}
	}
}

func TestDiagnosticLeadsBackToThePage(t *testing.T) {
	result, err := codegen.Generate(codegen.Config{Roots: []codegen.Root{{FS: fstest.MapFS{
		"page.twig":  {Data: []byte("{% types {name: 'string'} %}\n{% include '_part.twig' %}")},
		"_part.twig": {Data: []byte("{{ nmae }}")},
	}}}})
	if err == nil || len(result.Diagnostics) != 1 || result.Files != nil {
		t.Fatalf("got %v, %v", result, err)
	}
	d := result.Diagnostics[0]
	if want := (codegen.Position{Path: "_part.twig", Template: "_part.twig", Line: 1, Column: 4}); d.Pos != want || d.End.Column != 8 {
		t.Errorf("the error is at %#v to %v, want %#v", d.Pos, d.End, want)
	}
	if len(d.Notes) == 0 || d.Notes[0].Pos.Template != "page.twig" || d.Notes[0].Pos.Line != 2 {
		t.Errorf("notes = %v", d.Notes)
	}
}

func TestWarningsHaveNames(t *testing.T) {
	roots := []codegen.Root{{FS: fstest.MapFS{"page.twig": {Data: []byte("{% types {user: 'any'} %}{{ user.name }}")}}}}
	result, err := codegen.Generate(codegen.Config{Roots: roots, Warn: []string{"dynamic-lookup"}})
	if err != nil || len(result.Diagnostics) != 1 || result.Diagnostics[0].Rule != "dynamic-lookup" {
		t.Errorf("got %v, %v", result.Diagnostics, err)
	}
}

func TestOnlyWriteWrites(t *testing.T) {
	out := filepath.Join(t.TempDir(), "views")
	result, err := codegen.Generate(codegen.Config{Roots: []codegen.Root{{FS: fstest.MapFS{"a.twig": {}}}}, OutDir: out})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("Generate created the output folder")
	}
	if err := codegen.Write(out, result.Files); err != nil {
		t.Fatal(err)
	}
	if text, err := os.ReadFile(filepath.Join(out, "twiggen.go")); !strings.Contains(string(text), "\npackage views\n") {
		t.Errorf("twiggen.go = %q, %v", text, err)
	}
}
