package gotypes

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/output"
)

func isGenerated(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	head := make([]byte, len(output.Header))
	_, err = io.ReadFull(f, head)
	return err == nil && string(head) == output.Header
}

// isGoFile reports whether the go command takes the name for that of a Go file.
func isGoFile(name string) bool {
	return strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_'
}

// handWritten parses the Go files of a folder that twiggen did not generate,
// as far as it can.
func handWritten(fset *token.FileSet, dir string) []*ast.File {
	var files []*ast.File
	entries, _ := os.ReadDir(dir) // the output folder need not exist
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		if !isGoFile(e.Name()) || isGenerated(path) {
			continue
		}
		file, _ := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
		if file != nil && file.Name.Name != "" && !strings.HasSuffix(file.Name.Name, "_test") {
			files = append(files, file)
		}
	}
	return files
}

// OutNames returns the top-level names that hand-written files of the output
// folder declare, under any build tags and in tests too, with their places.
// It only parses.
func (l *Loader) OutNames() map[string]token.Position {
	fset := token.NewFileSet()
	names := map[string]token.Position{}
	for _, file := range handWritten(fset, l.cfg.OutDir) {
		for _, id := range topLevel(file) {
			names[id.Name] = fset.Position(id.Pos())
		}
	}
	delete(names, "_")
	return names
}

func topLevel(file *ast.File) []*ast.Ident {
	var names []*ast.Ident
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name)
			}
		case *ast.TypeSpec:
			names = append(names, n.Name)
		case *ast.ValueSpec:
			names = append(names, n.Names...)
		}
		return false
	})
	return names
}

// An outPackage is the hand-written part of the output package.
type outPackage struct {
	files   []string
	imports []string
	names   map[string]bool
}

func readOut(ctx *build.Context, dir string) *outPackage {
	out := &outPackage{names: map[string]bool{}}
	fset := token.NewFileSet()
	for _, file := range handWritten(fset, dir) {
		path := fset.File(file.FileStart).Name()
		if !inBuild(ctx, dir, filepath.Base(path)) {
			continue
		}
		out.files = append(out.files, path)
		for _, id := range topLevel(file) {
			out.names[id.Name] = true
		}
		for _, spec := range file.Imports {
			if path, _ := strconv.Unquote(spec.Path.Value); path != "C" && checkImportPath(path) == nil {
				out.imports = append(out.imports, path)
			}
		}
	}
	return out
}
