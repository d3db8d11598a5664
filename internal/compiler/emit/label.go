package emit

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
)

// This file writes positions so that they survive edits. A position's label is a hash
// of its line's text and its column, so only the table at the end of the file changes
// when the line moves. See impl.Labels.
//
//	s.Pos = 0xa1f09c // user.name|upper

// A label stands for a position in a template.
type label struct {
	id      uint32
	excerpt string // of the template around it
}

const labelMask = 1<<24 - 1

// labelsOf labels the positions that some functions of one template record.
func labelsOf(funcs []*ir.Func, source *diag.File) map[ir.Pos]label {
	labels := map[ir.Pos]label{}
	for _, f := range funcs {
		ir.Blocks(&f.Body, func(block *[]ir.Stmt) {
			for _, s := range *block {
				if at, ok := s.(*ir.At); ok {
					labels[at.Pos] = label{}
				}
			}
		})
	}
	var line []rune
	var lineNumber int
	var lineHash uint32
	taken, repeats := map[uint32]bool{0: true}, map[uint32]int{}
	for _, pos := range sortedPositions(labels) {
		if pos.Line != lineNumber {
			text := source.Text[source.Offset(pos.Line, 1):source.Offset(pos.Line, len(source.Text)+1)]
			line, lineNumber, lineHash = []rune(text), pos.Line, crc32.ChecksumIEEE([]byte(text))
		}
		place, id := mix(lineHash, pos.Column), uint32(0)
		for taken[id] { // equal lines take the next free label in turn
			id = mix(place, repeats[place]) & labelMask
			repeats[place]++
		}
		taken[id], labels[pos] = true, label{id, excerpt(line, min(pos.Column-1, len(line)))}
	}
	return labels
}

func mix(hash uint32, n int) uint32 {
	return crc32.Update(hash, crc32.IEEETable, strconv.AppendInt(nil, int64(n), 10))
}

func sortedPositions(labels map[ir.Pos]label) []ir.Pos {
	return slices.SortedFunc(maps.Keys(labels), comparePositions)
}

func comparePositions(a, b ir.Pos) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) }

var tagStart = regexp.MustCompile(`^\{[{%][-~]?`)

// excerpt returns what the tag around a place in a line says there, for a comment.
func excerpt(line []rune, at int) string {
	const longestBefore, longest = 24, 40
	before, text := string(line[max(0, at-longestBefore):at]), string(line[at:min(len(line), at+longest)])
	more := len(line) > at+longest
	if i := max(strings.LastIndex(before, "{{"), strings.LastIndex(before, "{%")); i >= 0 && !strings.Contains(before[i:], "}") {
		text = before[i:] + text
	} else if at > 0 && !strings.HasPrefix(text, "{") {
		text = "…" + text
	}
	for _, end := range []string{"}}", "%}"} {
		if before, _, found := strings.Cut(text, end); found {
			text, more = strings.TrimRight(before, "-~"), false
		}
	}
	if i := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }); i >= 0 {
		text, more = text[:i], true
	}
	text = strings.Trim(tagStart.ReplaceAllString(text, ""), " ")
	if more {
		text += "…"
	}
	return text
}

// at returns the statement that records a position.
func (f *file) at(pos ir.Pos) *jen.Statement {
	return f.fixed("s").Dot("Pos").Op("=").Id(fmt.Sprintf("0x%06x", f.labels[pos].id))
}

// explainedAt is at with a comment.
func (f *file) explainedAt(pos ir.Pos) *jen.Statement {
	if text := f.labels[pos].excerpt; text != "" {
		return f.at(pos).Comment("// " + text)
	}
	return f.at(pos)
}

// entersFrame reports whether the last argument of a call is the name of the file's template.
func entersFrame(call *ir.Call) bool {
	name := call.RuntimeName()
	return name == "Enter" || name == "EnterSandboxed"
}

// declareLabels writes the template's name with its table of labels.
func (f *file) declareLabels() {
	if len(f.labels) == 0 {
		return
	}
	var table []byte
	line := 0
	for _, pos := range sortedPositions(f.labels) {
		gap := cmp.Or(strings.Repeat("\n", pos.Line-line), " ")
		table, line = fmt.Appendf(table, "%s%06x:%d", gap, f.labels[pos].id, pos.Column), pos.Line
	}
	source := f.File(f.own.page.Template)
	lastLine, _ := source.Position(len(source.Text))
	table = append(table, strings.Repeat("\n", max(1, lastLine-line))...)
	f.doc("%s has a row for each line of the template, with the column of each s.Pos in it.", f.own.source)
	f.out.Const().Id(f.own.source).Op("=").Lit(f.own.page.Template).Op("+").Add(f.impl("Labels")).Op("+").Id("`" + string(table) + "`")
}
