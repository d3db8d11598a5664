package lint

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
)

func unusedMacro() Rule {
	return Rule{
		Name:    "unused-macro",
		Summary: "a macro that no template calls or imports",
		check:   checkUnusedMacro,
	}
}

func checkUnusedMacro(p *pass) {
	uses := p.project.usedMacros()
	for _, m := range find[*ast.Macro](p.tree) {
		name := strings.ToLower(m.Name.Name)
		if !uses[macroUse{p.template, name}] && !uses[macroUse{p.template, ""}] && !uses[macroUse{nil, name}] && !uses[macroUse{}] {
			p.report(m.Name, "macro %q is never used", m.Name.Name)
		}
	}
}

// A macroUse names a macro that is used. An empty field stands for any.
type macroUse struct {
	template *template
	name     string // in lower case, since Twig ignores a macro name's case
}

func (proj *project) usedMacros() map[macroUse]bool {
	if proj.macroUses != nil {
		return proj.macroUses
	}
	proj.macroUses = map[macroUse]bool{}
	for _, t := range proj.templates {
		imports := map[string][]reference{"_self": {{templates: []*template{t}}}}
		for _, tag := range find[*ast.Import](t.tree) {
			imports[tag.Name.Name] = append(imports[tag.Name.Name], proj.resolve(t, tag.Template))
		}
		for _, a := range find[*ast.Attr](t.tree) {
			if v, ok := a.X.(*ast.Var); ok {
				for _, ref := range imports[v.Name] {
					proj.useMacro(ref, a.Name)
				}
			}
		}
		for _, tag := range find[*ast.From](t.tree) {
			for _, a := range tag.Macros {
				proj.useMacro(proj.resolve(t, tag.Template), a.Name)
			}
		}
	}
	return proj.macroUses
}

// useMacro records the use of a macro, of any name if name is nil. It may be one
// that the template inherits.
func (proj *project) useMacro(ref reference, name *ast.Ident) {
	var use macroUse
	if name != nil {
		use.name = strings.ToLower(name.Name)
	}
	if ref.computed {
		proj.macroUses[use] = true
	}
	for _, use.template = range ref.templates {
		if proj.macroUses[use] {
			continue
		}
		proj.macroUses[use] = true
		for _, s := range use.template.tree.Body {
			if parent, ok := s.(*ast.Extends); ok {
				proj.useMacro(proj.resolve(use.template, parent.Template), name)
			}
		}
	}
}
