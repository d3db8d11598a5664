package lint

import (
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

func lineEnding() Rule {
	return Rule{
		Name:    "line-ending",
		Summary: "lines that end in CRLF or CR",
		check:   checkLineEnding,
	}
}

// checkLineEnding reports a file once. Twig reads every line end as LF, so the
// fix changes no output.
func checkLineEnding(p *pass) {
	first := strings.IndexByte(p.Text, '\r')
	if first < 0 {
		return
	}
	rest := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(p.Text[first:])
	p.report(ast.Range{From: first, To: first + 1}, "lines should end in LF, not CRLF or CR").Fix = &diag.Fix{
		Message: "convert the file to LF",
		Edits:   []diag.Edit{{Start: first, End: len(p.Text), Text: rest}},
		Safe:    sameOutput,
	}
}
