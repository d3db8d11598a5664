package lint

import (
	"cmp"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/compiler/warning"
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

// readIgnores returns what the template's comments silence, and a finding for each name
// in them that is neither a rule nor one of the compiler's warnings.
func readIgnores(t *template) (silent warning.Silence, found []diag.Diagnostic) {
	known := slices.Concat(ruleNames(), warning.Names(), []string{warning.All})
	silent = warning.ReadComments(t.tree, t.reach, func(c *ast.Comment, name string) {
		if !slices.Contains(known, name) {
			found = append(found, diag.Warningf(t.span(c), "unknown lint rule %q", name).Suggest(name, known))
		}
	})
	return silent, found
}

// reach returns what a twiggen-ignore comment before s covers. That takes in the whole of
// an HTML tag that starts there.
func (t *template) reach(s ast.Stmt) ast.Range {
	r := warning.Reach(t.File, s)
	if _, isText := s.(*ast.Text); !isText {
		return r
	}
	tags := t.html().tags
	if i, ok := slices.BinarySearchFunc(tags, r.From, func(tag *htmlTag, at int) int { return cmp.Compare(tag.From, at) }); ok {
		r.To = max(r.To, tags[i].To)
	}
	return r
}
