package message

import "github.com/twiggen/twiggen/ast"

// ApplyDefaultDomain gives the domain of a trans_default_domain tag to the trans
// tags and filters after it that name none. It changes the tree; doing so twice
// is harmless.
//
// A default lasts to the end of the block, macro or template that sets it. The
// body of an embed is a template of its own, and starts without one.
func ApplyDefaultDomain(file *ast.File) {
	ast.Walk(new(domainScope), file)
}

type domainScope struct{ domain ast.Expr }

func (s *domainScope) Visit(n ast.Node) ast.Visitor {
	if n == s.domain {
		return nil // or a trans filter in it would become its own argument
	}
	switch n := n.(type) {
	case *ast.TransDefaultDomain:
		s.domain = n.Domain
		return nil
	case *ast.Block, *ast.Macro:
		return &domainScope{s.domain}
	case *ast.Embed:
		ast.Walk(s, n.Template)
		if n.Vars != nil {
			ast.Walk(s, n.Vars)
		}
		inner := new(domainScope)
		for _, stmt := range n.Body {
			ast.Walk(inner, stmt)
		}
		return nil
	case *ast.Trans:
		if n.Domain == nil {
			n.Domain = s.domain
		}
	case *ast.Filter:
		if n.Name.Name == "trans" && Argument(n, 1, "domain") == nil {
			addArg(n, "domain", s.domain)
		}
	}
	return s
}

// Argument returns what f passes for the parameter with the given 0-based
// position and name, or nil. That is an *ast.Spread if one may hold it.
func Argument(f *ast.Filter, position int, name string) ast.Expr {
	for i, arg := range f.Args {
		_, spread := arg.Value.(*ast.Spread)
		if spread || arg.Name == nil && i == position || arg.Name != nil && arg.Name.Name == name {
			return arg.Value
		}
	}
	return nil
}
