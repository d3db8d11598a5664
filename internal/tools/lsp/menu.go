package lsp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// A menu collects completions, the likeliest first. The editor narrows it down.
type menu struct {
	can   abilities
	word  protocol.Range
	quote byte // of the string that word is in; 0 outside strings
	items []protocol.CompletionItem
}

func (m *menu) add(kind protocol.CompletionKind, name string, about *subject) {
	m.addAs(kind, name, name, about)
}

// addValue adds a text that is written as a string, unless it may stand bare.
func (m *menu) addValue(kind protocol.CompletionKind, value string, bare bool, about *subject) {
	quote := string(cmp.Or(m.quote, '\''))
	text := strings.NewReplacer(`\`, `\\`, quote, `\`+quote).Replace(value)
	if m.quote == '"' {
		text = strings.ReplaceAll(text, "#{", `\#{`)
	}
	if m.quote == 0 && !bare {
		text = quote + text + quote
	}
	m.addAs(kind, value, text, about)
}

// addAs adds a completion that inserts a text other than its label.
func (m *menu) addAs(kind protocol.CompletionKind, label, text string, about *subject) {
	if kind > protocol.CompletionReference && !m.can.newKinds {
		kind = protocol.CompletionValue
	}
	if label == "" || slices.ContainsFunc(m.items, func(item protocol.CompletionItem) bool { return item.Label == label && item.Kind == kind }) {
		return
	}
	item := protocol.CompletionItem{
		Label:    label,
		Kind:     kind,
		SortText: fmt.Sprintf("%05d", len(m.items)),
		TextEdit: protocol.TextEdit{Range: m.word, NewText: text},
	}
	if about != nil {
		item.Detail, item.Documentation = about.code, documentation(about.doc, m.can.markdownDocs)
	}
	m.items = append(m.items, item)
}
