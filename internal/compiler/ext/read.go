package ext

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// Kinds returns every kind of declaration.
func Kinds() []Kind {
	return []Kind{Filter, Function, Test, Global, Tag, Operator, Escaper, Branch, Constant, Enum}
}

// A Package is a type-checked Go package with the text of its files.
type Package struct {
	Types *types.Package
	Files []*diag.File
}

// Read returns the well-formed declarations of users' packages in source
// order, and a diagnostic for each other directive.
func Read(pkgs []Package) ([]*Decl, []diag.Diagnostic) { return read(pkgs, false) }

// ReadBuiltins is Read for twiggen's own packages, which may overload a name
// and have more options.
func ReadBuiltins(pkgs []Package) ([]*Decl, []diag.Diagnostic) { return read(pkgs, true) }

type reader struct {
	builtin bool
	decls   []*Decl
	byName  map[key][]*Decl
	diags   []diag.Diagnostic
}

func read(pkgs []Package, builtin bool) ([]*Decl, []diag.Diagnostic) {
	r := &reader{builtin: builtin, byName: map[key][]*Decl{}}
	for _, pkg := range pkgs {
		for _, file := range pkg.Files {
			if strings.Contains(file.Text, "twig:") {
				r.file(pkg.Types, file)
			}
		}
	}
	r.checkBranches()
	return r.decls, r.diags
}

func (r *reader) file(pkg *types.Package, file *diag.File) {
	// A syntax error elsewhere in the file is for the Go compiler to report.
	syntax, _ := parser.ParseFile(token.NewFileSet(), file.Path, file.Text, parser.ParseComments|parser.SkipObjectResolution)
	owners := documented(syntax)
	for _, group := range syntax.Comments {
		for _, comment := range group.List {
			start := int(comment.Pos() - syntax.FileStart)
			at := diag.Span{File: file, Start: start, End: start + len(comment.Text)}
			if !strings.HasPrefix(comment.Text, Prefix) {
				r.checkLookalike(at, comment.Text)
				continue
			}
			d := &Decl{Span: at, Doc: strings.TrimSpace(group.Text()), Builtin: r.builtin}
			if err := d.define(comment.Text, pkg, owners[group]); err != nil {
				r.diags = append(r.diags, diag.Errorf(at, "%v", err))
				continue
			}
			r.add(d)
		}
	}
}

// checkLookalike warns of a directive that a space has made a plain comment.
func (r *reader) checkLookalike(at diag.Span, comment string) {
	rest, ok := strings.CutPrefix(comment, "// twig:")
	if kind, _, _ := strings.Cut(rest, " "); ok && slices.Contains(Kinds(), Kind(kind)) {
		r.diags = append(r.diags, diag.Warningf(at, "this is not a directive: remove the space after //"))
	}
}

func (r *reader) add(d *Decl) {
	k := keyOf(d.Kind, d.Name)
	for _, earlier := range r.byName[k] {
		var problem diag.Diagnostic
		switch {
		case d.Kind == Operator && len(d.Params) != len(earlier.Params):
			continue
		case !r.builtin:
			problem = diag.Errorf(d.Span, "the %s %q is declared twice", d.Kind, d.Name)
		case !d.Intrinsic && !earlier.Intrinsic && d.Usage() != earlier.Usage():
			problem = diag.Errorf(d.Span, "overloads must agree, but %s differs from %s", d.Usage(), earlier.Usage())
		default:
			continue
		}
		problem.Notes = []diag.Note{{Span: earlier.Span, Message: "the other declaration is here"}}
		r.diags = append(r.diags, problem)
		return
	}
	r.byName[k] = append(r.byName[k], d)
	r.decls = append(r.decls, d)
}

// documented maps doc comments to their functions, variables, constants and types.
func documented(file *ast.File) map[*ast.CommentGroup]ast.Node {
	owners := map[*ast.CommentGroup]ast.Node{}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			owners[decl.Doc] = decl
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.ValueSpec:
					owners[spec.Doc] = spec
				case *ast.TypeSpec:
					owners[spec.Doc] = spec
				}
				if len(decl.Specs) == 1 {
					owners[decl.Doc] = spec
				}
			}
		}
	}
	return owners
}

// define fills d in from a directive and the declaration it stands on.
func (d *Decl) define(comment string, pkg *types.Package, owner ast.Node) error {
	syntax, err := parseDirective(comment)
	if !slices.Contains(Kinds(), syntax.kind) {
		return fmt.Errorf("unknown directive %q; the kinds are filter, function, test, global, tag, branch, operator, escaper, constant and enum", syntax.kind)
	}
	if err != nil {
		return err
	}
	d.Kind, d.Name = syntax.kind, syntax.name
	if err := checkName(d.Kind, d.Name); err != nil {
		return err
	}
	if err := d.setOptions(syntax.options); err != nil {
		return err
	}
	if d.Alias != "" {
		if len(syntax.options) > 1 || len(syntax.params) > 0 {
			return errors.New("an alias takes no parameters and no other option")
		}
		return nil
	}
	if _, isType := owner.(*ast.TypeSpec); isType != (d.Kind == Enum) {
		if !isType {
			return fmt.Errorf("%s%s must be directly above a type", Prefix, Enum)
		}
		owner = nil
	}
	if d.Object, err = declaredObject(pkg, owner); err != nil {
		return err
	}
	if Broken(d.Object.Type()) {
		return fmt.Errorf("the type of %s does not compile; go build %s says why", d.Object.Name(), pkg.Path())
	}
	switch sig := d.Signature(); {
	case sig != nil && d.Kind == Constant:
		return fmt.Errorf("%s%s must stand on a constant or a variable, and %s is a function", Prefix, d.Kind, d.Object.Name())
	case sig != nil:
		if err := d.setParams(sig); err != nil {
			return err
		}
		if err := d.checkShape(sig); err != nil {
			return err
		}
	case d.Kind != Global && d.Kind != Constant && d.Kind != Enum:
		return fmt.Errorf("%s%s must stand on a function, and %s is not one", Prefix, d.Kind, d.Object.Name())
	}
	if err := d.setDefaults(syntax.params); err != nil {
		return err
	}
	return d.checkPattern()
}

func declaredObject(pkg *types.Package, owner ast.Node) (types.Object, error) {
	switch owner := owner.(type) {
	case *ast.ValueSpec:
		if len(owner.Names) > 1 {
			return nil, errors.New("a directive cannot stand on a declaration of several names")
		}
		return exported(pkg, owner.Names[0].Name)
	case *ast.TypeSpec:
		return exported(pkg, owner.Name.Name)
	case *ast.FuncDecl:
		if owner.Recv.NumFields() == 0 {
			return exported(pkg, owner.Name.Name)
		}
		return method(pkg, owner)
	}
	return nil, errors.New("a directive must be directly above a top-level function, method, variable or constant")
}

func exported(pkg *types.Package, name string) (types.Object, error) {
	if !token.IsExported(name) {
		return nil, fmt.Errorf("%s must be exported for templates to use it", name)
	}
	if obj := pkg.Scope().Lookup(name); obj != nil {
		return obj, nil
	}
	return nil, fmt.Errorf("%s does not compile; go build %s says why", name, pkg.Path())
}

func method(pkg *types.Package, decl *ast.FuncDecl) (types.Object, error) {
	if !decl.Name.IsExported() {
		return exported(pkg, decl.Name.Name)
	}
	if decl.Type.TypeParams != nil {
		return nil, errors.New("a directive cannot stand on a generic method")
	}
	receiver := ast.Unparen(decl.Recv.List[0].Type)
	if star, ok := receiver.(*ast.StarExpr); ok {
		receiver = ast.Unparen(star.X)
	}
	name, ok := receiver.(*ast.Ident)
	if !ok {
		return nil, errors.New("a directive cannot stand on a method of a generic type")
	}
	owner, err := exported(pkg, name.Name)
	if err != nil {
		return nil, err
	}
	obj, _, _ := types.LookupFieldOrMethod(owner.Type(), true, pkg, decl.Name.Name)
	if _, ok := obj.(*types.Func); !ok {
		return nil, fmt.Errorf("%s does not compile; go build %s says why", decl.Name, pkg.Path())
	}
	return obj, nil
}
