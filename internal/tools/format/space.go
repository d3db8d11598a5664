package format

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
)

// A role is what the tree knows about an offset that tokens alone do not show.
type role uint8

const (
	tightBefore role = 1 << iota // no space before the token that starts here
	tightAfter                   // no space after the token that ends here
	callee                       // a name ends here that arguments may follow
	label                        // a name ends here that ":" or "=" and a value follow
	foreign                      // a tag of unknown syntax starts here
	tagPart                      // a variable or an argument of a tag with its own syntax ends here
)

type roles map[int]role

func findRoles(file *ast.File) roles {
	r := roles{}
	ast.Inspect(file, func(n ast.Node) bool {
		r.note(n)
		return true
	})
	return r
}

func (r roles) note(n ast.Node) {
	switch n := n.(type) {
	case *ast.Unary:
		if !lexer.IsName(n.Op[len(n.Op)-1:]) {
			r[n.X.Pos()] |= tightBefore
		}
	case *ast.Attr:
		if n.Name != nil {
			r[n.Name.End()] |= callee
		} else {
			r[n.Key.End()] |= callee
		}
	case *ast.Index:
		r[n.Bracket] |= tightBefore
	case *ast.Slice:
		r[n.Bracket] |= tightBefore
		if n.Start != nil {
			r[n.Start.End()] |= tightAfter
		}
		if n.Length != nil {
			r[n.Length.Pos()] |= tightBefore
		}
	case *ast.Call:
		r[n.Name.End()] |= callee
	case *ast.Filter:
		r[n.Name.End()] |= callee
	case *ast.Test:
		r[n.Name.End()] |= callee
	case *ast.Macro:
		r[n.Name.End()] |= callee
	case *ast.Entry:
		if n.Key != nil {
			r[n.Key.End()] |= label
		}
	case *ast.Target:
		if n.Key != nil {
			r[n.Key.End()] |= label
		}
	case *ast.Arg:
		if n.Name != nil {
			r[n.Name.End()] |= label
		}
		if n.Param != "" {
			r[n.End()] |= tagPart
		}
	case *ast.Param:
		r[n.Name.End()] |= label
	case *ast.TypeDecl:
		r[n.Name.End()] |= label
	case *ast.CustomTag:
		if n.Variable != nil {
			r[n.Variable.End()] |= tagPart
		}
		if !n.Known {
			r[n.Open.From] |= foreign
			if n.Close != (ast.Range{}) {
				r[n.Close.From] |= foreign
			}
		}
	}
}

// layout returns the text of one tag or print, given its tokens but for spaces.
func (r roles) layout(src string, tag []lexer.Token) string {
	var b strings.Builder
	b.WriteString(tag[0].Text)
	for i := 1; i < len(tag); i++ {
		left, right := tag[i-1], tag[i]
		switch gap := src[left.End():right.Pos]; {
		case hasNewline(gap):
			b.WriteString(trimLineEnds(gap))
		case i == 1, i == len(tag)-1, right.Kind == lexer.InlineComment:
			b.WriteByte(' ')
		case r[tag[0].Pos]&foreign != 0:
			b.WriteString(gap)
		case !r.tight(tag, i):
			b.WriteByte(' ')
		}
		if right.Kind == lexer.Operator && !hasNewline(right.Text) {
			b.WriteString(strings.Join(strings.Fields(right.Text), " "))
		} else {
			b.WriteString(right.Text)
		}
	}
	return b.String()
}

// tight reports whether tag[i] follows the token before it without a space.
func (r roles) tight(tag []lexer.Token, i int) bool {
	left, right := tag[i-1], tag[i]
	if inString(left, right) {
		return true
	}
	switch left.Text {
	case "(", "[", "{", ".", "?.", "|", "..", "...":
		return true
	case "=":
		if r.isLabel(tag, i-2) {
			return true
		}
	}
	switch right.Text {
	case ")", "]", "}", ".", "?.", "|", "..":
		return true
	case ",":
		return left.Text != "," // a gap in [a, , c]
	case "(":
		if r[left.End()]&callee != 0 || left.Text == "ttl" || left.Text == "tags" {
			return true
		}
	case ":":
		if left.Text == "?" || r[left.End()]&tagPart != 0 {
			return true
		}
	}
	return r.isLabel(tag, i-1) || r[left.End()]&tightAfter != 0 || r[right.Pos]&tightBefore != 0
}

// isLabel reports whether tag[i] names a key, argument, parameter or option.
func (r roles) isLabel(tag []lexer.Token, i int) bool {
	return r[tag[i].End()]&label != 0 || tag[1].Text == "deprecated" && tag[i+1].Text == "="
}

// inString reports whether two tokens meet in the text of a string, or at the
// inner edge of an interpolation.
func inString(left, right lexer.Token) bool {
	switch left.Kind {
	case lexer.StringStart, lexer.StringText, lexer.InterpStart, lexer.InterpEnd:
		return true
	default:
		return right.Kind == lexer.InterpEnd
	}
}

// trimLineEnds drops the blanks before each line break of a run of space.
func trimLineEnds(gap string) string {
	indent := strings.LastIndexAny(gap, "\r\n")
	breaks := strings.Map(func(c rune) rune {
		if c == '\r' || c == '\n' {
			return c
		}
		return -1
	}, gap[:indent])
	return breaks + gap[indent:]
}
