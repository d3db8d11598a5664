package main

import (
	"bytes"
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/compiler/ext"
)

// stubs collects declarations, and the types that they mention, by package.
type stubs map[string]*stub

// A stub is the source of one package, with empty function bodies.
type stub struct {
	pkg     *types.Package
	imports map[string]string // local names by import path
	types   map[string]string // declarations by name
	objects []types.Object    // those with directives, in source order
	decls   map[types.Object][]*ext.Decl
}

func (s stubs) of(pkg *types.Package) *stub {
	if s[pkg.Path()] == nil {
		s[pkg.Path()] = &stub{pkg: pkg, imports: map[string]string{}, types: map[string]string{}, decls: map[types.Object][]*ext.Decl{}}
	}
	return s[pkg.Path()]
}

func (s stubs) addDecl(d *ext.Decl) {
	st := s.of(d.Object.Pkg())
	if st.decls[d.Object] == nil {
		st.objects = append(st.objects, d.Object)
		s.require(d.Object.Type())
	}
	st.decls[d.Object] = append(st.decls[d.Object], d)
}

// require declares every named type that t mentions.
func (s stubs) require(t types.Type) {
	switch t := t.(type) {
	case *types.Signature:
		s.requireConstraints(t.TypeParams())
	case *types.Alias:
		s.declare(t.Obj())
	case *types.Named:
		s.declare(t.Obj())
	}
	for _, part := range ext.Parts(t) {
		s.require(part)
	}
}

func (s stubs) requireConstraints(params *types.TypeParamList) {
	for p := range params.TypeParams() {
		s.require(p.Constraint())
	}
}

func (s stubs) declare(obj *types.TypeName) {
	if obj.Pkg() == nil {
		return
	}
	st := s.of(obj.Pkg())
	if _, seen := st.types[obj.Name()]; seen {
		return
	}
	st.types[obj.Name()] = "" // ends the recursion
	var b strings.Builder
	switch t := obj.Type().(type) {
	case *types.Alias:
		s.requireConstraints(t.TypeParams())
		s.require(t.Rhs())
		fmt.Fprintf(&b, "type %s%s = %s\n", obj.Name(), st.typeParams(t.TypeParams(), true), st.spell(t.Rhs()))
	case *types.Named:
		s.requireConstraints(t.TypeParams())
		fmt.Fprintf(&b, "type %s%s %s\n", obj.Name(), st.typeParams(t.TypeParams(), true), s.underlying(st, t))
		for _, m := range keptMethods(t) {
			sig := m.Signature()
			s.require(sig)
			receiver := obj.Name() + st.typeParams(sig.RecvTypeParams(), false)
			if _, pointer := sig.Recv().Type().(*types.Pointer); pointer {
				receiver = "*" + receiver
			}
			fmt.Fprintf(&b, "func (%s) %s%s {}\n", receiver, m.Name(), st.signature(sig))
		}
	}
	st.types[obj.Name()] = b.String()
}

// underlying spells a definition. Of a struct it keeps the exported fields that
// do not draw in further packages.
func (s stubs) underlying(st *stub, t *types.Named) string {
	fields, ok := t.Underlying().(*types.Struct)
	if !ok {
		s.require(t.Underlying())
		return st.spell(t.Underlying())
	}
	var kept []*types.Var
	var tags []string
	for i := range fields.NumFields() {
		if f := fields.Field(i); f.Exported() && simple(f.Type(), st.pkg) {
			s.require(f.Type())
			kept, tags = append(kept, f), append(tags, fields.Tag(i))
		}
	}
	return st.spell(types.NewStruct(kept, tags))
}

func keptMethods(t *types.Named) []*types.Func {
	pkg := t.Obj().Pkg()
	methods := slices.DeleteFunc(slices.Collect(t.Methods()), func(m *types.Func) bool {
		prints := m.Name() == "String" || m.Name() == "Error" || m.Name() == "Render"
		return !m.Exported() || !prints && pkg.Path() != "time" || !simple(m.Type(), pkg)
	})
	slices.SortFunc(methods, func(a, b *types.Func) int { return strings.Compare(a.Name(), b.Name()) })
	return methods
}

// simple reports whether t only mentions types of its own package and of a few
// small ones.
func simple(t types.Type, own *types.Package) bool {
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok {
		pkg := named.Obj().Pkg()
		if pkg != nil && pkg != own && !slices.Contains([]string{"context", "io", "iter", "time"}, pkg.Path()) {
			return false
		}
	}
	return !ext.Broken(t) && !slices.ContainsFunc(ext.Parts(t), func(part types.Type) bool { return !simple(part, own) })
}

func (st *stub) spell(t types.Type) string {
	return types.TypeString(t, func(pkg *types.Package) string {
		if pkg == st.pkg {
			return ""
		}
		if st.imports[pkg.Path()] == "" {
			name := pkg.Name()
			for slices.Contains(slices.Collect(maps.Values(st.imports)), name) {
				name += "_"
			}
			st.imports[pkg.Path()] = name
		}
		return st.imports[pkg.Path()]
	})
}

// signature spells what follows a function's name. It drops the names of
// results, which in export data may be the compiler's inventions.
func (st *stub) signature(sig *types.Signature) string {
	var results []*types.Var
	for v := range sig.Results().Variables() {
		results = append(results, types.NewParam(v.Pos(), v.Pkg(), "", v.Type()))
	}
	plain := types.NewSignatureType(nil, nil, nil, sig.Params(), types.NewTuple(results...), sig.Variadic())
	return st.typeParams(sig.TypeParams(), true) + strings.TrimPrefix(st.spell(plain), "func")
}

func (st *stub) typeParams(list *types.TypeParamList, constraints bool) string {
	if list.Len() == 0 {
		return ""
	}
	var params []string
	for p := range list.TypeParams() {
		param := p.Obj().Name()
		if constraints {
			param += " " + st.spell(p.Constraint())
		}
		params = append(params, param)
	}
	return "[" + strings.Join(params, ", ") + "]"
}

func (st *stub) source() []byte {
	var body bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(st.types)) {
		body.WriteString("\n" + st.types[name])
	}
	for _, obj := range st.objects {
		body.WriteByte('\n')
		for line := range strings.Lines(st.decls[obj][0].Doc) {
			fmt.Fprintln(&body, strings.TrimSpace("// "+line))
		}
		for _, d := range st.decls[obj] {
			fmt.Fprintln(&body, d.Span.File.Text[d.Span.Start:d.Span.End])
		}
		switch obj := obj.(type) {
		case *types.Func:
			fmt.Fprintf(&body, "func %s%s {}\n", obj.Name(), st.signature(obj.Signature()))
		default:
			fmt.Fprintf(&body, "var %s %s\n", obj.Name(), st.spell(types.Default(obj.Type())))
		}
	}
	head := fmt.Appendf(nil, "package %s\n", st.pkg.Name())
	for _, path := range slices.Sorted(maps.Keys(st.imports)) {
		head = fmt.Appendf(head, "import %s %q\n", st.imports[path], path)
	}
	return append(head, body.Bytes()...)
}

// archive returns a file for each package, after those of its imports.
func (s stubs) archive() []byte {
	archive := &txtar.Archive{Comment: []byte("Code generated by go generate. DO NOT EDIT.\n\n")}
	done := map[string]bool{}
	var add func(path string)
	add = func(path string) {
		if done[path] {
			return
		}
		done[path] = true
		source := s[path].source()
		for _, imported := range slices.Sorted(maps.Keys(s[path].imports)) {
			add(imported)
		}
		archive.Files = append(archive.Files, txtar.File{Name: path, Data: append(source, '\n')})
	}
	for _, path := range slices.Sorted(maps.Keys(s)) {
		add(path)
	}
	return txtar.Format(archive)
}
