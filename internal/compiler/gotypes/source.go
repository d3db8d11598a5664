package gotypes

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"path/filepath"
	"strings"
)

// A Declaration is what the source says about an object.
type Declaration struct {
	Position token.Position // of its name, with the column in bytes; not valid if unknown
	Doc      string
}

// Declaration finds an object in its Go file. The object must come from this
// Loader since its last fresh start; any other gives the zero Declaration.
func (l *Loader) Declaration(obj types.Object) Declaration {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.u == nil || obj == nil || obj.Pkg() == nil || l.u.packages[obj.Pkg().Path()] != obj.Pkg() {
		return Declaration{}
	}
	return l.u.declaration(obj)
}

// A sourceFile holds the names that a Go file declares.
type sourceFile struct {
	declared map[nameOnLine]Declaration
}

// A nameOnLine is as much of a position as export data keeps.
type nameOnLine struct {
	name string
	line int
}

func (u *universe) declaration(obj types.Object) Declaration {
	at := u.fset.Position(obj.Pos())
	// Export data may hold a trimmed path, so only its base name is of use.
	for _, file := range u.goFiles(obj.Pkg().Path()) {
		if filepath.Base(file) != path.Base(filepath.ToSlash(at.Filename)) {
			continue
		}
		if u.sources[file] == nil {
			u.sources[file] = readSource(file)
		}
		return u.sources[file].declared[nameOnLine{obj.Name(), at.Line}]
	}
	return Declaration{}
}

func readSource(name string) *sourceFile {
	source := &sourceFile{declared: map[nameOnLine]Declaration{}}
	fset := token.NewFileSet()
	file, _ := parser.ParseFile(fset, name, nil, parser.ParseComments|parser.SkipObjectResolution)
	if file == nil {
		return source
	}
	add := func(doc *ast.CommentGroup, names ...*ast.Ident) {
		for _, id := range names {
			at := fset.Position(id.Pos())
			key := nameOnLine{id.Name, at.Line}
			if _, taken := source.declared[key]; !taken {
				source.declared[key] = Declaration{at, strings.TrimSpace(doc.Text())}
			}
		}
	}
	var groupDoc *ast.CommentGroup
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			add(n.Doc, n.Name)
			return false
		case *ast.GenDecl:
			groupDoc = n.Doc
		case *ast.TypeSpec:
			add(cmp.Or(n.Doc, n.Comment, groupDoc), n.Name)
		case *ast.ValueSpec:
			add(cmp.Or(n.Doc, n.Comment, groupDoc), n.Names...)
		case *ast.Field:
			add(cmp.Or(n.Doc, n.Comment), n.Names...)
			if id := embeddedName(n.Type); len(n.Names) == 0 && id != nil {
				add(cmp.Or(n.Doc, n.Comment), id)
			}
		}
		return true
	})
	return source
}

func embeddedName(t ast.Expr) *ast.Ident {
	switch t := t.(type) {
	case *ast.Ident:
		return t
	case *ast.SelectorExpr:
		return t.Sel
	case *ast.StarExpr:
		return embeddedName(t.X)
	case *ast.IndexExpr:
		return embeddedName(t.X)
	case *ast.IndexListExpr:
		return embeddedName(t.X)
	}
	return nil
}
