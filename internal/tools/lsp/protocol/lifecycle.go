package protocol

// InitializeParams opens a session.
type InitializeParams struct {
	Capabilities ClientCapabilities `json:"capabilities"`
}

// ClientCapabilities are the optional parts of the protocol that a client knows.
// They are only decoded, which finds a property whatever its case.
type ClientCapabilities struct {
	Workspace struct {
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
	}
	TextDocument struct {
		PublishDiagnostics struct{ RelatedInformation bool }
		CodeAction         struct {
			CodeActionLiteralSupport struct {
				CodeActionKind struct{ ValueSet []string }
			}
		}
		DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
		Rename         struct{ PrepareSupport bool }
		Hover          struct{ ContentFormat []string }
		SignatureHelp  struct {
			SignatureInformation struct {
				DocumentationFormat  []string
				ParameterInformation struct{ LabelOffsetSupport bool }
			}
		}
		Completion struct {
			CompletionItemKind struct{ ValueSet []CompletionKind }
			CompletionItem     struct{ DocumentationFormat []string }
		}
	}
}

// InitializeResult says what the server can do.
type InitializeResult struct {
	Capabilities ServerCapabilities `json:"capabilities"`
	ServerInfo   ServerInfo         `json:"serverInfo"`
}

// ServerInfo names the server.
type ServerInfo struct {
	Name    string `json:"name"`
	Version string `json:"version"`
}

// ServerCapabilities are the requests that a server answers.
type ServerCapabilities struct {
	TextDocumentSync           SyncOptions        `json:"textDocumentSync"`
	CompletionProvider         TriggerOptions     `json:"completionProvider"`
	SignatureHelpProvider      TriggerOptions     `json:"signatureHelpProvider"`
	HoverProvider              bool               `json:"hoverProvider"`
	DefinitionProvider         bool               `json:"definitionProvider"`
	ReferencesProvider         bool               `json:"referencesProvider"`
	RenameProvider             RenameOptions      `json:"renameProvider"`
	DocumentSymbolProvider     bool               `json:"documentSymbolProvider"`
	DocumentFormattingProvider bool               `json:"documentFormattingProvider"`
	CodeActionProvider         *CodeActionOptions `json:"codeActionProvider,omitempty"`
}

// SyncOptions say what a client reports about its documents.
type SyncOptions struct {
	OpenClose bool `json:"openClose"`
	Change    int  `json:"change"`
	Save      bool `json:"save"`
}

// SyncIncremental is the Change that asks for only the changed part of a text.
const SyncIncremental = 2

// TriggerOptions list the characters after which a client asks unprompted.
type TriggerOptions struct {
	TriggerCharacters []string `json:"triggerCharacters"`
}

// RenameOptions say whether a server answers prepareRename.
type RenameOptions struct {
	PrepareProvider bool
}

// MarshalJSON encodes the options. A client that cannot prepare knows only a boolean.
func (o RenameOptions) MarshalJSON() ([]byte, error) {
	if o.PrepareProvider {
		return []byte(`{"prepareProvider":true}`), nil
	}
	return []byte("true"), nil
}

// CodeActionOptions list the kinds of code actions that a server has.
type CodeActionOptions struct {
	CodeActionKinds []string `json:"codeActionKinds"`
}

// RegistrationParams ask a client to send more notifications.
type RegistrationParams struct {
	Registrations []Registration `json:"registrations"`
}

// A Registration asks for the changes of some files.
type Registration struct {
	ID              string       `json:"id"`
	Method          string       `json:"method"`
	RegisterOptions WatchOptions `json:"registerOptions"`
}

// WatchOptions list the files to watch.
type WatchOptions struct {
	Watchers []Watcher `json:"watchers"`
}

// A Watcher is a pattern of files.
type Watcher struct {
	GlobPattern string `json:"globPattern"`
}

// LogMessageParams are a line for the client's log.
type LogMessageParams struct {
	Type    Severity `json:"type"`
	Message string   `json:"message"`
}
