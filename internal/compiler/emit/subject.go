package emit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/goname"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// The checker gives its own variables a few short names. Numbered, as v, v2 and v3, they
// would all change when a line is added above them. So between a template's lines, such a
// name also says what the variable is about:
//
//	vTheme, okTheme := options["theme"]

var commonNames = []string{"v", "ok", "buf", "it", "args"}

// noteSubjects finds the subjects of the variables that a block declares, if it has text.
func (l *locals) noteSubjects(block []ir.Stmt) {
	if !slices.ContainsFunc(block, func(s ir.Stmt) bool { _, isText := s.(*ir.Text); return isText }) {
		return
	}
	for i, s := range block {
		if d, ok := s.(*ir.Declare); ok {
			for _, v := range d.Vars {
				if v != nil && slices.Contains(commonNames, v.Name) {
					l.subjects[v] = goname.Camel(subjectOf(block[i:]))
				}
			}
		}
	}
}

// subjectOf looks at the statements before the next text. It returns the attribute or key
// that the first to read any ends with, and failing that the first of the template's variables.
func subjectOf(block []ir.Stmt) string {
	const (
		reach   = 6 // statements
		longest = 20
	)
	var attribute, variable string
	for _, s := range block[:min(reach, len(block))] {
		if _, isText := s.(*ir.Text); isText || attribute != "" {
			break
		}
		ir.InspectBlock([]ir.Stmt{s}, func(x ir.Expr) {
			if name := attributeOf(x); name != "" && len(name) <= longest {
				attribute = name
			}
			if v, ok := x.(*ir.Var); ok && variable == "" && isTemplates(v) {
				variable = strings.TrimPrefix(v.Name, "has_")
			}
		})
	}
	return cmp.Or(attribute, variable)
}

// isTemplates reports whether v stands for a variable of the template.
func isTemplates(v *ir.Var) bool {
	return v != ir.State && !v.Buffer && !v.Temp && !slices.Contains(commonNames, v.Name)
}

// attributeOf returns the name of the dynamic attribute or the constant key that x is, or "".
func attributeOf(x ir.Expr) (name string) {
	switch x := x.(type) {
	case *ir.Static:
		if attribute, isSite := strings.CutPrefix(x.Name, "attr_"); isSite {
			name = attribute
		}
	case *ir.Index:
		if key, ok := x.Key.(*ir.Const); ok {
			name, _ = key.Value.(string)
		}
	}
	return name
}
