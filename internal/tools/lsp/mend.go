package lsp

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/lexer"
	"github.com/twiggen/twiggen/parser"
)

// mend makes a half-written template parse, since the checker gives no types to
// one that does not. Every offset stays as it is: tags with mistakes become
// spaces, and missing end tags are added at the very end.
func mend(text string, opts parser.Options) string {
	const maxRepairs = 50
	for range maxRepairs {
		tree, errs := parser.Parse(text, opts)
		if len(errs) == 0 {
			break
		}
		switch open := lastUnclosed(tree, opts); {
		case open == nil:
			text = blank(text, delimitedAt(text, errs[0].From, opts))
		case open.To < len(text):
			// An outer tag's end has cut it short. That end moves behind it.
			text = blank(text, delimitedAt(text, open.To, opts))
		case !endsInText(text, opts):
			text = blank(text, delimitedAt(text, len(text), opts))
		default:
			text += "{% end" + open.Keyword.Name + " %}"
		}
	}
	return text
}

// lastUnclosed returns the last tag that lacks its end tag, or nil.
func lastUnclosed(tree *ast.File, opts parser.Options) (last *ast.Tag) {
	ast.Inspect(tree, func(n ast.Node) bool {
		if tag, ok := n.(ast.TagStmt); ok && tag.Head().Close.To == 0 && hasBody(tag, opts) {
			last = tag.Head()
		}
		return true
	})
	return last
}

func hasBody(tag ast.TagStmt, opts parser.Options) bool {
	switch tag := tag.(type) {
	case *ast.Block:
		return !tag.Short
	case *ast.Trans:
		return tag.Message == nil
	case *ast.CustomTag:
		return declaredTag(opts, tag.Keyword.Name).Body || branchNames(opts, tag.Keyword.Name) != nil
	case *ast.If, *ast.For, *ast.Capture, *ast.With, *ast.Apply, *ast.Autoescape, *ast.Verbatim,
		*ast.Embed, *ast.Macro, *ast.Guard, *ast.Sandbox, *ast.Cache:
		return true
	}
	return false
}

// delimitedAt returns the tag, print or comment that an offset is in or just past.
func delimitedAt(text string, offset int, opts parser.Options) (r ast.Range) {
	for t := range lexer.Tokens(text, opts.OperatorNames()...) {
		starts := t.Kind == lexer.TagStart || t.Kind == lexer.PrintStart || t.Kind == lexer.Comment
		switch {
		case (starts || t.Kind == lexer.Text) && t.Pos > offset:
			return r
		case starts:
			r = ast.Range{From: t.Pos, To: t.End()}
		case t.Kind != lexer.Text:
			r.To = t.End()
		}
	}
	return r
}

// endsInText reports whether what is appended would be outside all delimiters
// and comments.
func endsInText(text string, opts parser.Options) (inText bool) {
	for t := range lexer.Tokens(text+" ", opts.OperatorNames()...) {
		inText = t.Kind == lexer.Text
	}
	return inText
}

func blank(text string, r ast.Range) string {
	return text[:r.From] + strings.Repeat(" ", r.To-r.From) + text[r.To:]
}
