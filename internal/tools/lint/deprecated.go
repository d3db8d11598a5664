package lint

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
)

func deprecated() Rule {
	return Rule{
		Name:    "deprecated",
		Summary: "a feature that Twig has deprecated",
		check:   checkDeprecated,
	}
}

func checkDeprecated(p *pass) {
	atRoot := map[ast.Node]bool{}
	imported := map[string]bool{"_self": true}
	tested := map[ast.Expr]bool{} // by "is defined"
	ast.Inspect(p.tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File:
			addAll(atRoot, n.Body)
		case *ast.Embed:
			addAll(atRoot, n.Body)
		case *ast.Extends, *ast.Use, *ast.Macro:
			if tag, ok := n.(ast.TagStmt); ok && !atRoot[n] {
				keyword := tag.Head().Keyword
				p.report(keyword, "%q inside another tag is deprecated; move it to the top level", keyword.Name)
			}
		case *ast.Sandbox:
			p.report(n.Keyword, "the sandbox tag is deprecated")
		case *ast.Import:
			imported[n.Name.Name] = true
		case *ast.Test:
			tested[n.X] = n.Name.Name == "defined"
			checkCallable(p, ext.Test, n.Name)
		case *ast.Attr:
			if v, ok := n.X.(*ast.Var); ok && imported[v.Name] {
				checkMacroParentheses(p, n, tested[n])
			}
		case *ast.Call:
			checkDeprecatedCall(p, n)
		case *ast.Filter:
			checkCallable(p, ext.Filter, n.Name)
		case *ast.CustomTag:
			checkCallable(p, ext.Tag, &n.Keyword)
			for _, b := range n.Branches {
				checkCallable(p, ext.Branch, &ast.Ident{Range: b.Keyword.Range, Name: ext.BranchName(n.Keyword.Name, b.Keyword.Name)})
			}
		case *ast.String:
			checkEscapes(p, n)
		case *ast.Unary, *ast.Binary:
			checkPrecedence(p, n)
		}
		return true
	})
	checkMacroNames(p)
}

func checkMacroNames(p *pass) {
	macros := map[string]*ast.Ident{}
	for _, s := range p.tree.Body {
		if m, ok := s.(*ast.Macro); ok {
			if first := macros[m.Name.Name]; first != nil {
				p.report(m.Name, "defining macro %q twice is deprecated", first.Name).Notes = p.note(first, "this definition is not used")
			}
			macros[m.Name.Name] = m.Name
		}
	}
}

func addAll(set map[ast.Node]bool, body []ast.Stmt) {
	for _, s := range body {
		set[s] = true
	}
}

func checkMacroParentheses(p *pass, a *ast.Attr, tested bool) {
	switch {
	case tested && a.Call:
		p.report(a, `parentheses after a macro that "is defined" tests are deprecated`)
	case !tested && !a.Call:
		p.report(a, "calling a macro without parentheses is deprecated").Fix = replace(a, p.source(a)+"()", sameOutput)
	}
}

func checkDeprecatedCall(p *pass, c *ast.Call) {
	switch c.Name.Name {
	case "attribute":
		p.report(c.Name, "the attribute function is deprecated; write object.(name)")
		return
	case "include":
		if x := argument(c.Args, 4, "sandboxed"); x != nil {
			p.report(x, "the sandboxed argument of include is deprecated")
		}
	}
	checkCallable(p, ext.Function, c.Name)
}

// checkCallable finds a built-in or extension whose directive deprecates it.
func checkCallable(p *pass, kind ext.Kind, name *ast.Ident) {
	if decls, _ := p.project.callables.Lookup(kind, name.Name); len(decls) > 0 && decls[0].Deprecated != "" {
		p.report(name, "%s %q is deprecated: %s", kind, name.Name, decls[0].Deprecated)
	}
}

// checkEscapes finds a backslash that Twig 3 drops and Twig 4 will keep.
func checkEscapes(p *pass, s *ast.String) {
	text := p.source(s)
	escapable := `fnrtvx01234567\` + string(max(s.Quote, '"'))
	for i := 0; i+1 < len(text); i++ {
		if text[i] != '\\' {
			continue
		}
		if i++; strings.IndexByte(escapable, text[i]) < 0 && !strings.HasPrefix(text[i:], "#{") {
			at := ast.Range{From: s.From + i - 1, To: s.From + i}
			// Without the backslash, the character could join an escape before it or start a #{.
			safe := !strings.ContainsAny(text[i:i+1], "89abcdeABCDEF{") || !strings.ContainsAny(text[max(i-5, 0):i-1], `\#`)
			p.report(at, `a backslash that escapes nothing is deprecated; for a real one, write \\`).Fix = replace(at, "", safe)
		}
	}
}

// checkPrecedence finds an operand that Twig 4 will group in another way.
func checkPrecedence(p *pass, n ast.Node) {
	var op string
	var operands []ast.Expr
	switch n := n.(type) {
	case *ast.Unary:
		op, operands = n.Op, []ast.Expr{n.X}
	case *ast.Binary:
		op, operands = n.Op, []ast.Expr{n.X, n.Y}
	}
	for _, x := range operands {
		inner, ok := x.(*ast.Binary)
		if !ok {
			continue
		}
		changes := inner.Op == "??" && op != "??" ||
			inner.Op == "~" && (op == "+" || op == "-") ||
			op == "not" && slices.Contains([]string{"*", "/", "//", "%"}, inner.Op)
		if changes {
			p.report(inner, "%q and %q will group differently in Twig 4", inner.Op, op).Fix = &diag.Fix{
				Message: "add parentheses",
				Edits:   []diag.Edit{{Start: inner.From, End: inner.From, Text: "("}, {Start: inner.To, End: inner.To, Text: ")"}},
				Safe:    sameOutput,
			}
		}
	}
}
