package lsp

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/tagsyntax"
	"github.com/twiggen/twiggen/internal/runtime/member"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/lexer"
	"github.com/twiggen/twiggen/parser"
)

// This file helps with the tags that extensions give a syntax of their own.

// declaredTag returns the tag, or else a branch, that an extension declares under a
// name. It is zero if there is neither.
func declaredTag(syntax parser.Options, name string) (found parser.Tag) {
	for _, t := range syntax.Tags {
		if t.Name == name && (found.Name == "" || t.BranchOf == "") {
			found = t
		}
	}
	return found
}

// branchNames returns the names of a declared tag's branches.
func branchNames(syntax parser.Options, tag string) (names []string) {
	for _, t := range syntax.Tags {
		switch {
		case t.BranchOf == tag:
			names = append(names, t.Name)
		case t.Name == tag && t.Else != "":
			names = append(names, t.Else)
		}
	}
	return names
}

func (c cursor) pattern() tagsyntax.Pattern {
	pattern, _ := tagsyntax.Parse(c.declared.Syntax) // package ext has accepted it
	return pattern
}

// keywordsLeft returns the words of the tag's syntax that have not been typed yet.
func (c cursor) keywordsLeft() (words []string) {
	if len(c.unclosed()) > 0 {
		return nil
	}
	for part := range c.pattern().All() {
		if part.Kind == tagsyntax.Keyword && lexer.IsName(part.Name) && !c.passed(part.Name) {
			words = append(words, part.Name)
		}
	}
	return words
}

// restOfTag returns what the syntax still demands after the start of a tag: the
// shortest end of its required parts with which the tag parses.
func (c cursor) restOfTag(start string) (rest string) {
	alone := parser.Options{Tags: []parser.Tag{{Name: c.declared.Name, Syntax: c.declared.Syntax}}}
	for _, part := range slices.Backward(c.pattern()) {
		if _, errs := parser.Parse(start+rest+" %}", alone); len(errs) == 0 {
			return rest
		}
		switch part.Kind {
		case tagsyntax.Optional:
		case tagsyntax.Keyword:
			rest = " " + part.Name + rest
		default:
			rest = " " + placeholder + rest
		}
	}
	return ""
}

// parameterInPattern matches where a pattern names a parameter: <name>, <name:word> or [flag].
var parameterInPattern = regexp.MustCompile(`<([^:>]+)[^>]*>|\[([^][<>$]+)\]`)

// patternSignature shows a tag as its syntax is declared.
func (c *callee) patternSignature(can abilities) protocol.Signature {
	label := c.name + " " + c.syntax
	s := protocol.Signature{Label: label, Documentation: documentation(c.doc, can.markdownSignatures), Parameters: []protocol.Parameter{}}
	places := map[string][]int{}
	for _, at := range parameterInPattern.FindAllStringIndex(label, -1) {
		names := parameterInPattern.FindStringSubmatch(label[at[0]:at[1]])
		places[member.Fold(cmp.Or(names[1], names[2]))] = at
	}
	for _, p := range c.params {
		at := append(places[member.Fold(p.name)], 0, 0) // one that has no place marks nothing
		shown := protocol.Parameter{Text: label[at[0]:at[1]]}
		if can.parameterOffsets {
			shown.Offsets = []int{utf16Len(label[:at[0]]), utf16Len(label[:at[1]])}
		}
		s.Parameters = append(s.Parameters, shown)
	}
	return s
}
