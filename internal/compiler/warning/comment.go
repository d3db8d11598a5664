package warning

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// All stands for every name in a comment.
const All = "all"

// A Silence holds the ranges of a template in which each name is silenced, in order.
type Silence map[string][]ast.Range

// Covers reports whether a name is silenced at an offset.
func (s Silence) Covers(name string, offset int) bool {
	return covers(s[name], offset) || covers(s[All], offset)
}

// ReadComments returns what the comments of a tree, which may be nil, silence. The
// comment {# twiggen-ignore a, b #} covers what reach makes of the next statement that is
// not blank, and {# twiggen-ignore-file a #} the whole template. If visit is not nil, it
// is told of each name.
func ReadComments(tree *ast.File, reach func(ast.Stmt) ast.Range, visit func(c *ast.Comment, name string)) Silence {
	silence := Silence{}
	if tree == nil {
		return silence
	}
	var pending []string // names to silence in the next statement
	ast.Inspect(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Comment:
			directive, names := parseDirective(n.Text)
			for _, name := range names {
				if visit != nil {
					visit(n, name)
				}
				if directive == "twiggen-ignore-file" {
					silence[name] = []ast.Range{{To: math.MaxInt}}
				} else {
					pending = append(pending, name)
				}
			}
		case ast.Stmt:
			if text, isText := n.(*ast.Text); isText && strings.TrimSpace(text.Value) == "" {
				break
			}
			for _, name := range pending {
				silence[name] = merge(silence[name], reach(n))
			}
			pending = nil
		}
		return true
	})
	return silence
}

// Reach returns what a comment before s covers. Text has no nodes, so there it is the
// rest of the first line that is not blank.
func Reach(file *diag.File, s ast.Stmt) ast.Range {
	if _, isText := s.(*ast.Text); !isText {
		return ast.Range{From: s.Pos(), To: s.End()}
	}
	r := ast.Range{From: s.End() - len(strings.TrimLeftFunc(file.Text[s.Pos():s.End()], unicode.IsSpace)), To: len(file.Text)}
	if n := strings.IndexAny(file.Text[r.From:], "\r\n"); n >= 0 {
		r.To = r.From + n
	}
	return r
}

// parseDirective reads a comment such as "twiggen-ignore a, b -- the reason".
// For any other comment it returns no names.
func parseDirective(comment string) (directive string, names []string) {
	words := strings.FieldsFunc(comment, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	if i := slices.Index(words, "--"); i >= 0 {
		words = words[:i]
	}
	if len(words) == 0 || words[0] != "twiggen-ignore" && words[0] != "twiggen-ignore-file" {
		return "", nil
	}
	if len(words) == 1 {
		return words[0], []string{All}
	}
	return words[0], words[1:]
}

// merge adds r, which starts after the others do, to ranges that do not overlap.
func merge(ranges []ast.Range, r ast.Range) []ast.Range {
	if last := len(ranges) - 1; last >= 0 && r.From <= ranges[last].To {
		ranges[last].To = max(ranges[last].To, r.To)
		return ranges
	}
	return append(ranges, r)
}

func covers(ranges []ast.Range, offset int) bool {
	i, _ := slices.BinarySearchFunc(ranges, offset+1, func(r ast.Range, end int) int { return cmp.Compare(r.To, end) })
	return i < len(ranges) && ranges[i].From <= offset
}
