package lint

import (
	"strings"
)

func unusedVariable() Rule {
	return Rule{
		Name:    "unused-variable",
		Summary: "a variable that is set and never read",
		Default: true,
		check:   checkUnusedVariable,
	}
}

func checkUnusedVariable(p *pass) {
	flow := p.project.variableFlow()
	for _, s := range flow.scopes[p.template] {
		if len(s.assigns) == 0 {
			continue
		}
		isRead := flow.readers(s)
		for _, id := range s.assigns {
			if !strings.HasPrefix(id.Name, "_") && !isRead(id.Name) {
				p.report(id, "variable %q is set but never read", id.Name)
			}
		}
	}
}
