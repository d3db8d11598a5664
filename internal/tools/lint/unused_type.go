package lint

import (
	"github.com/twiggen/twiggen/ast"
)

func unusedType() Rule {
	return Rule{
		Name:    "unused-type",
		Summary: "a variable that the types tag declares and nothing reads",
		check:   checkUnusedType,
	}
}

func checkUnusedType(p *pass) {
	decls := find[*ast.TypeDecl](p.tree)
	if len(decls) == 0 {
		return
	}
	flow := p.project.variableFlow()
	isRead := flow.readers(flow.scopes[p.template][0])
	inMacro := map[string]bool{}
	for _, s := range flow.scopes[p.template][1:] {
		for name := range s.reads {
			inMacro[name] = true
		}
	}
	for _, d := range decls {
		if name := d.Name.Name; name != "_context" && !isRead(name) && !inMacro[name] {
			p.report(d.Name, "variable %q is declared but never read", name)
		}
	}
}
