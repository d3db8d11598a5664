package lsp

import (
	"slices"

	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// signatureHelp shows the parameters of the innermost call around the cursor.
func (s *server) signatureHelp(at protocol.PositionParams) (*protocol.SignatureHelp, error) {
	d, err := s.document(at.TextDocument)
	if err != nil {
		return nil, err
	}
	c := d.cursorAt(at.Position)
	if start, ok := c.argumentStart(); ok {
		c = start
	} else if c.declared.Syntax == "" {
		return nil, nil
	}
	p, ok := s.probe(d, c).place(d.file.Path, c.word.From)
	if !ok {
		return nil, nil
	}
	for i := range slices.Backward(p.path) {
		if arg, ok := p.argument(i); ok {
			if open := arg.unfilled(); c.followsNamedArgument() && len(open) > 0 {
				arg.index = open[0]
			}
			return &protocol.SignatureHelp{Signatures: []protocol.Signature{arg.signature(s.can)}, ActiveParameter: arg.index}, nil
		}
	}
	return nil, nil
}

func (c *callee) signature(can abilities) protocol.Signature {
	if c.syntax != "" {
		return c.patternSignature(can)
	}
	open, end := "(", ")"
	if c.isTag {
		open, end = " ", ""
	}
	s := protocol.Signature{Label: c.name + open, Documentation: documentation(c.doc, can.markdownSignatures), Parameters: []protocol.Parameter{}}
	for i, p := range c.params {
		if i > 0 {
			s.Label += ", "
		}
		shown := protocol.Parameter{Text: p.usage}
		if can.parameterOffsets { // without them, the editor marks the first match of the text
			shown.Offsets = []int{utf16Len(s.Label), utf16Len(s.Label + p.usage)}
		}
		s.Label, s.Parameters = s.Label+p.usage, append(s.Parameters, shown)
	}
	s.Label += end
	return s
}
