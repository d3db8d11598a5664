package lint

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// Fix applies the rules' fixes: those that cannot change what is rendered and,
// with unsafe, the others too. It returns the files in the order given, with a
// new *diag.File for each that changed, and the findings that remain.
func Fix(files []*diag.File, cfg Config, unsafe bool) ([]*diag.File, []diag.Diagnostic) {
	// One fix can overlap another or uncover a new finding, so there are several
	// rounds. Two or three settle any real project.
	const maxRounds = 10
	files = slices.Clone(files)
	for range maxRounds {
		fixes := map[*diag.File][]*diag.Fix{}
		for _, d := range run(files, cfg, math.MaxInt) {
			if d.Rule != "" && d.Fix != nil && len(d.Fix.Edits) > 0 && (d.Fix.Safe || unsafe) {
				fixes[d.File] = append(fixes[d.File], d.Fix)
			}
		}
		if len(fixes) == 0 {
			break
		}
		for i, f := range files {
			if fixes[f] != nil {
				files[i] = &diag.File{Name: f.Name, Path: f.Path, Text: apply(f.Text, fixes[f])}
			}
		}
	}
	return files, Run(files, cfg)
}

// apply makes the fixes, each whole or not at all, leaving out any that reaches
// into an earlier one. The edits of a fix are in order.
func apply(text string, fixes []*diag.Fix) string {
	slices.SortStableFunc(fixes, func(a, b *diag.Fix) int { return cmp.Compare(a.Edits[0].Start, b.Edits[0].Start) })
	var b strings.Builder
	done := 0
	for _, fix := range fixes {
		if fix.Edits[0].Start < done {
			continue
		}
		for _, e := range fix.Edits {
			b.WriteString(text[done:e.Start])
			b.WriteString(e.Text)
			done = e.End
		}
	}
	return b.String() + text[done:]
}

// Whether a fix leaves what the template renders as it is.
const (
	sameOutput    = true
	changesOutput = false
)

// replace returns a fix that puts text in the place of a node.
func replace(at ast.Node, text string, safe bool) *diag.Fix {
	message := "remove it"
	if text != "" {
		message = fmt.Sprintf("write %s", text)
	}
	return &diag.Fix{Message: message, Edits: []diag.Edit{{Start: at.Pos(), End: at.End(), Text: text}}, Safe: safe}
}

// removeTag returns a fix that deletes a tag which renders nothing. The text on
// its two sides then runs together, which is sure to be harmless only if the tag
// fills its line and no "-" modifier could reach further than before.
func (t *template) removeTag(tag ast.Node) *diag.Fix {
	at := ast.Range{From: tag.Pos(), To: tag.End()}
	for _, newline := range []string{"\n", "\r\n"} {
		if strings.HasPrefix(t.Text[tag.End():], newline) {
			at.To += len(newline)
		}
	}
	fillsLine := at.To > tag.End() && (at.From == 0 || t.Text[at.From-1] == '\n')
	return replace(at, "", fillsLine && !t.hasTrimModifier())
}

func (t *template) hasTrimModifier() bool {
	if t.trims == nil {
		t.trims = new(false)
		for tok := range t.tokens() {
			before, after := tok.Modifiers()
			*t.trims = *t.trims || before == '-' || after == '-'
		}
	}
	return *t.trims
}
