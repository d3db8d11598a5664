package lsp

import (
	"math"
	"strings"
	"unicode/utf16"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// The compiler counts bytes; the protocol counts lines, and UTF-16 code units
// within a line. This file converts between them.

func positionAt(f *diag.File, offset int) protocol.Position {
	offset = min(max(offset, 0), len(f.Text))
	line := f.Line(offset)
	return protocol.Position{Line: toUint32(line - 1), Character: toUint32(utf16Len(f.Text[f.Offset(line, 1):offset]))}
}

func utf16Len(text string) (units int) {
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

func toUint32(n int) uint32 { return uint32(min(max(n, 0), math.MaxInt32)) }

// offsetAt returns the byte offset of a position. One past the end of its line
// or of the text means that end.
func offsetAt(f *diag.File, p protocol.Position) int {
	if int64(p.Line) >= int64(f.Line(len(f.Text))) {
		return len(f.Text)
	}
	start, units := f.Offset(int(p.Line)+1, 1), int64(0)
	for i, r := range f.Text[start:] {
		if units += int64(utf16.RuneLen(r)); units > int64(p.Character) || r == '\r' || r == '\n' {
			return start + i
		}
	}
	return len(f.Text)
}

func rangeOf(f *diag.File, n ast.Node) protocol.Range {
	return protocol.Range{Start: positionAt(f, n.Pos()), End: positionAt(f, n.End())}
}

func locationOf(s diag.Span) protocol.Location {
	return protocol.Location{URI: protocol.FileURI(s.File.Path), Range: rangeOf(s.File, ast.Range{From: s.Start, To: s.End})}
}

// touches reports whether a cursor at offset is in n or at either end of it.
func touches(n ast.Node, offset int) bool { return n.Pos() <= offset && offset <= n.End() }

// lineEdits returns edits that turn f's text into text. They leave alone the
// lines that stay, so that the editor keeps its cursor and marks.
func lineEdits(f *diag.File, text string) []protocol.TextEdit {
	before, after := strings.SplitAfter(f.Text, "\n"), strings.SplitAfter(text, "\n")
	if len(before) != len(after) {
		before, after = []string{f.Text}, []string{text}
	}
	edits := []protocol.TextEdit{}
	offset := 0
	for i, line := range before {
		if line != after[i] {
			edits = append(edits, protocol.TextEdit{Range: rangeOf(f, ast.Range{From: offset, To: offset + len(line)}), NewText: after[i]})
		}
		offset += len(line)
	}
	return edits
}
