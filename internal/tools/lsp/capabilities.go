package lsp

import (
	"cmp"
	"slices"

	"go.lsp.dev/protocol"
)

// abilities are the optional parts of the protocol that a client has announced.
type abilities struct {
	watch         bool // it can be asked to report changes of files
	relatedInfo   bool // a diagnostic may point to other places
	codeActions   bool // a code action may be an edit, not only a command
	nestedSymbols bool
	newKinds      bool // of completions, beyond those of the protocol's first version
	markdownHover bool
	markdownDocs  bool // of completions
}

func abilitiesOf(c protocol.ClientCapabilities) abilities {
	text := orZero(c.TextDocument)
	completion := orZero(text.Completion)
	return abilities{
		watch:         orZero(orZero(orZero(c.Workspace).DidChangeWatchedFiles).DynamicRegistration),
		relatedInfo:   orZero(orZero(text.PublishDiagnostics).RelatedInformation),
		codeActions:   orZero(text.CodeAction).CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		nestedSymbols: orZero(orZero(text.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		newKinds:      orZero(completion.CompletionItemKind).ValueSet != nil,
		markdownHover: slices.Contains(orZero(text.Hover).ContentFormat, protocol.MarkupKindMarkdown),
		markdownDocs:  slices.Contains(orZero(completion.CompletionItem).DocumentationFormat, protocol.MarkupKindMarkdown),
	}
}

// orZero reads an optional property. A missing one means no, as do all within it.
func orZero[T any](p *T) T { return *cmp.Or(p, new(T)) }
