// Gen writes internal/compiler/builtin/stubs.txtar and docs/builtins.md from the
// //twig: directives of the built-ins. Run it with go generate.
//
// It leaves out a declaration that is malformed or does not compile, writes the
// rest, and then fails.
package main

import (
	"bytes"
	"fmt"
	"go/types"
	"os"
	"path/filepath"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
)

// root is the module's folder, seen from internal/compiler/builtin.
const root = "../../.."

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "gen:", err)
		os.Exit(1)
	}
}

func run() error {
	files, diags, err := generate(root)
	if err != nil {
		return err
	}
	for name, data := range files {
		if err := replace(filepath.Join(root, name), data); err != nil {
			return err
		}
	}
	for _, d := range diags {
		fmt.Fprintf(os.Stderr, "%s:%d: %s\n", d.File.Path, d.File.Line(d.Start), d.Message)
	}
	if len(diags) > 0 {
		return fmt.Errorf("left out %d directives", len(diags))
	}
	return nil
}

// generate returns the generated files by their paths in the module at dir.
func generate(dir string) (map[string][]byte, []diag.Diagnostic, error) {
	required := []string{
		"time.Time", "time.Duration", "time.Location", "context.Context",
		ext.RuntimePath + ".Markup", ext.RuntimePath + ".Map", ext.RuntimePath + ".Vars", ext.RuntimePath + ".Body",
	}
	loader := gotypes.NewLoader(gotypes.Config{Dir: dir, OutDir: "internal/compiler/builtin"})
	patterns := []string{"./runtime/impl/..."}
	if found, _ := filepath.Glob(filepath.Join(dir, "internal/compiler/builtin/intrinsic/*.go")); found != nil {
		patterns = append([]string{"./internal/compiler/builtin/intrinsic"}, patterns...)
	}
	if err := loader.Load(required, patterns); err != nil {
		return nil, nil, err
	}
	pkgs, err := loader.Packages()
	if err != nil {
		return nil, nil, err
	}
	decls, diags := ext.ReadBuiltins(pkgs)

	stubs := stubs{}
	for _, d := range decls {
		stubs.addDecl(d)
	}
	for _, name := range required {
		obj, err := loader.Object(name)
		if err != nil {
			return nil, nil, err
		}
		stubs.require(obj.Type())
	}
	for _, pkg := range pkgs {
		scope := pkg.Types.Scope()
		for _, name := range scope.Names() {
			if obj, ok := scope.Lookup(name).(*types.TypeName); ok && obj.Exported() && pkg.Types.Path() == ext.ImplPath {
				stubs.require(obj.Type())
			}
		}
	}
	return map[string][]byte{
		"internal/compiler/builtin/stubs.txtar": stubs.archive(),
		"docs/builtins.md":                      reference(ext.NewTable(decls)),
	}, diags, nil
}

// replace writes a file that differs by renaming, so that a concurrent build
// never sees half of it.
func replace(name string, data []byte) error {
	if old, err := os.ReadFile(name); err == nil && bytes.Equal(old, data) {
		return nil
	}
	temporary := fmt.Sprint(name, ".", os.Getpid())
	if err := os.WriteFile(temporary, data, 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, name)
}
