package lsp

import (
	"slices"

	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// abilities are the optional parts of the protocol that a client has announced.
type abilities struct {
	watch         bool // it can be asked to report changes of files
	relatedInfo   bool // a diagnostic may point to other places
	codeActions   bool // a code action may be an edit, not only a command
	nestedSymbols bool
	prepareRename bool // it asks whether a name can be renamed, before it asks the user
	newKinds      bool // of completions, beyond those of the protocol's first version
	markdownHover bool
	markdownDocs  bool // of completions

	markdownSignatures bool
	parameterOffsets   bool // a parameter may be given as a range of its signature
}

func abilitiesOf(c protocol.ClientCapabilities) abilities {
	text := c.TextDocument
	return abilities{
		watch:              c.Workspace.DidChangeWatchedFiles.DynamicRegistration,
		relatedInfo:        text.PublishDiagnostics.RelatedInformation,
		codeActions:        text.CodeAction.CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		nestedSymbols:      text.DocumentSymbol.HierarchicalDocumentSymbolSupport,
		prepareRename:      text.Rename.PrepareSupport,
		markdownSignatures: slices.Contains(text.SignatureHelp.SignatureInformation.DocumentationFormat, protocol.Markdown),
		parameterOffsets:   text.SignatureHelp.SignatureInformation.ParameterInformation.LabelOffsetSupport,
		newKinds:           text.Completion.CompletionItemKind.ValueSet != nil,
		markdownHover:      slices.Contains(text.Hover.ContentFormat, protocol.Markdown),
		markdownDocs:       slices.Contains(text.Completion.CompletionItem.DocumentationFormat, protocol.Markdown),
	}
}

// offer returns what the server does for a client with these abilities.
func (can abilities) offer() protocol.ServerCapabilities {
	offer := protocol.ServerCapabilities{
		TextDocumentSync:           protocol.SyncOptions{OpenClose: true, Change: protocol.SyncIncremental, Save: true},
		CompletionProvider:         protocol.TriggerOptions{TriggerCharacters: []string{".", "|", "'", `"`, "/"}},
		SignatureHelpProvider:      protocol.TriggerOptions{TriggerCharacters: []string{"(", ","}},
		HoverProvider:              true,
		DefinitionProvider:         true,
		ReferencesProvider:         true,
		RenameProvider:             protocol.RenameOptions{PrepareProvider: can.prepareRename},
		DocumentSymbolProvider:     true,
		DocumentFormattingProvider: true,
	}
	if can.codeActions {
		offer.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []string{protocol.QuickFix}}
	}
	return offer
}
