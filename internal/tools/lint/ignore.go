package lint

import (
	"cmp"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/runtime/tplname"
)

// ignoreFile, at the top of a template folder, lists templates not to lint.
const ignoreFile = ".twiggen-ignore"

// ReadIgnoreFile returns the globs in a root's ignore file, if it has one, in the
// form that Config.Ignore takes.
func ReadIgnoreFile(root source.Root, charset string) (globs []string, problems []diag.Diagnostic) {
	if _, err := fs.Stat(root.FS, ignoreFile); err != nil {
		return nil, nil
	}
	file := &diag.File{Path: filepath.Join(root.Dir, ignoreFile)}
	if problem := source.Load(file, root.FS, ignoreFile, charset); problem != nil {
		return nil, []diag.Diagnostic{*problem}
	}
	start := 0
	for line := range strings.SplitSeq(strings.ReplaceAll(file.Text, "\r", "\n"), "\n") {
		at := diag.Span{File: file, Start: start, End: start + len(line)}
		start = at.End + 1
		glob := strings.TrimSpace(line)
		if glob == "" || glob[0] == '#' {
			continue
		}
		if err := source.CheckGlob(glob); err != nil {
			problems = append(problems, diag.Errorf(at, "%v", err))
			continue
		}
		if !strings.Contains(strings.TrimSuffix(glob, "/"), "/") {
			glob = "**/" + glob
		}
		if strings.HasSuffix(glob, "/") {
			glob += "**"
		}
		globs = append(globs, tplname.Join(root.Namespace, glob))
	}
	return globs, problems
}

// A silence holds the ranges in which each rule is ignored, in order.
type silence map[string][]ast.Range

func (s silence) covers(rule string, offset int) bool {
	return covers(s[rule], offset) || covers(s[allRules], offset)
}

// readIgnores returns what the template's comments silence, and a finding for each
// unknown rule that they name.
func readIgnores(t *template) (silent silence, found []diag.Diagnostic) {
	silent = silence{}
	var pending []string // rules to silence in the next node
	ast.Inspect(t.tree, func(n ast.Node) bool {
		if c, ok := n.(*ast.Comment); ok {
			directive, rules := parseDirective(c.Text)
			for _, rule := range rules {
				if rule != allRules && !slices.Contains(ruleNames(), rule) {
					found = append(found, diag.Warningf(t.span(c), "unknown lint rule %q", rule).Suggest(rule, ruleNames()))
				} else if directive == "twiggen-ignore-file" {
					silent[rule] = []ast.Range{{To: len(t.Text) + 1}}
				} else {
					pending = append(pending, rule)
				}
			}
		} else if s, ok := n.(ast.Stmt); ok && len(pending) > 0 && strings.TrimSpace(t.source(s)) != "" {
			for _, rule := range pending {
				silent[rule] = merge(silent[rule], t.reach(s))
			}
			pending = nil
		}
		return true
	})
	return silent, found
}

// parseDirective reads a comment such as "twiggen-ignore a, b -- the reason".
// For any other comment it returns no rules.
func parseDirective(comment string) (directive string, rules []string) {
	words := strings.FieldsFunc(comment, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	if i := slices.Index(words, "--"); i >= 0 {
		words = words[:i]
	}
	if len(words) == 0 || words[0] != "twiggen-ignore" && words[0] != "twiggen-ignore-file" {
		return "", nil
	}
	if len(words) == 1 {
		return words[0], []string{allRules}
	}
	return words[0], words[1:]
}

// reach returns what a twiggen-ignore comment before s covers. Text has no nodes,
// so there it is the next line, and the whole of an HTML tag that starts it.
func (t *template) reach(s ast.Stmt) ast.Range {
	if _, isText := s.(*ast.Text); !isText {
		return ast.Range{From: s.Pos(), To: s.End()}
	}
	r := ast.Range{From: s.End() - len(strings.TrimLeftFunc(t.source(s), unicode.IsSpace)), To: len(t.Text)}
	if n := strings.IndexAny(t.Text[r.From:], "\r\n"); n >= 0 {
		r.To = r.From + n
	}
	tags := t.html().tags
	if i, ok := slices.BinarySearchFunc(tags, r.From, func(tag *htmlTag, at int) int { return cmp.Compare(tag.From, at) }); ok {
		r.To = max(r.To, tags[i].To)
	}
	return r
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
