package protocol

import "encoding/json"

// PublishDiagnosticsParams replace the diagnostics of a file.
type PublishDiagnosticsParams struct {
	URI         URI          `json:"uri"`
	Version     *int32       `json:"version,omitempty"` // if the file is open
	Diagnostics []Diagnostic `json:"diagnostics"`
}

// A Diagnostic is an error or a warning.
type Diagnostic struct {
	Range              Range                `json:"range"`
	Severity           Severity             `json:"severity"`
	Code               string               `json:"code,omitempty"`
	Source             string               `json:"source"`
	Message            string               `json:"message"`
	RelatedInformation []RelatedInformation `json:"relatedInformation,omitempty"`
}

// Severity is the weight of a diagnostic or of a line in the log.
type Severity int

// The severities.
const (
	SeverityError   Severity = 1
	SeverityWarning Severity = 2
)

// RelatedInformation is another place that bears on a diagnostic.
type RelatedInformation struct {
	Location Location `json:"location"`
	Message  string   `json:"message"`
}

// CodeActionParams ask what can be done about a range.
type CodeActionParams struct {
	TextDocument TextDocument `json:"textDocument"`
	Range        Range        `json:"range"`
	Context      struct {
		Only []string `json:"only,omitempty"` // the kinds that are wanted
	} `json:"context"`
}

// A CodeAction is an edit that the user can choose from a menu.
type CodeAction struct {
	Title       string        `json:"title"`
	Kind        string        `json:"kind"`
	Diagnostics []Diagnostic  `json:"diagnostics"`
	IsPreferred bool          `json:"isPreferred"`
	Edit        WorkspaceEdit `json:"edit"`
}

// QuickFix is the kind of a code action that mends a diagnostic.
const QuickFix = "quickfix"

// MarkupContent is text for the user. Without a kind it is sent as a bare string,
// which even the oldest clients show.
type MarkupContent struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

// The kinds of markup.
const (
	PlainText = "plaintext"
	Markdown  = "markdown"
)

// MarshalJSON encodes the content.
func (m MarkupContent) MarshalJSON() ([]byte, error) {
	if m.Kind == "" {
		return json.Marshal(m.Value)
	}
	type object MarkupContent // which lacks this method
	return json.Marshal(object(m))
}

// A Hover describes the name in a range.
type Hover struct {
	Contents MarkupContent `json:"contents"`
	Range    Range         `json:"range"`
}

// A CompletionItem is something that could be typed at the cursor.
type CompletionItem struct {
	Label         string         `json:"label"`
	Kind          CompletionKind `json:"kind"`
	Detail        string         `json:"detail,omitempty"`
	Documentation MarkupContent  `json:"documentation,omitzero"`
	SortText      string         `json:"sortText"`
	TextEdit      TextEdit       `json:"textEdit"`
}

// A CompletionKind chooses the icon of a completion.
type CompletionKind int

// The kinds of completions. The protocol's first version ends at CompletionReference.
const (
	CompletionMethod     CompletionKind = 2
	CompletionFunction   CompletionKind = 3
	CompletionField      CompletionKind = 5
	CompletionVariable   CompletionKind = 6
	CompletionClass      CompletionKind = 7
	CompletionModule     CompletionKind = 9
	CompletionProperty   CompletionKind = 10
	CompletionValue      CompletionKind = 12
	CompletionKeyword    CompletionKind = 14
	CompletionFile       CompletionKind = 17
	CompletionReference  CompletionKind = 18
	CompletionEnumMember CompletionKind = 20
)

// SignatureHelp shows the parameters of a call, and which the cursor is at.
type SignatureHelp struct {
	Signatures      []Signature `json:"signatures"`
	ActiveParameter int         `json:"activeParameter"`
}

// A Signature is one form of a call.
type Signature struct {
	Label         string        `json:"label"`
	Documentation MarkupContent `json:"documentation,omitzero"`
	Parameters    []Parameter   `json:"parameters"`
}

// A Parameter is a part of a signature's label.
type Parameter struct {
	Text    string
	Offsets []int // its start and end in UTF-16 code units, for a client that takes them
}

// MarshalJSON encodes the parameter.
func (p Parameter) MarshalJSON() ([]byte, error) {
	if p.Offsets != nil {
		return json.Marshal(map[string][]int{"label": p.Offsets})
	}
	return json.Marshal(map[string]string{"label": p.Text})
}

// ReferenceParams ask for the places that name the same thing as one does.
type ReferenceParams struct {
	PositionParams
	Context struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

// RenameParams ask for the edits that give a new name to what a place names.
type RenameParams struct {
	PositionParams
	NewName string `json:"newName"`
}

// A DocumentSymbol is a node of a document's outline.
type DocumentSymbol struct {
	Name           string           `json:"name"`
	Detail         string           `json:"detail"`
	Kind           SymbolKind       `json:"kind"`
	Range          Range            `json:"range"`
	SelectionRange Range            `json:"selectionRange"`
	Children       []DocumentSymbol `json:"children,omitempty"`
}

// SymbolInformation is an entry of an outline that is a flat list.
type SymbolInformation struct {
	Name          string     `json:"name"`
	Kind          SymbolKind `json:"kind"`
	Location      Location   `json:"location"`
	ContainerName string     `json:"containerName,omitempty"`
}

// A SymbolKind chooses the icon of a symbol.
type SymbolKind int

// The kinds of symbols.
const (
	SymbolModule    SymbolKind = 2
	SymbolNamespace SymbolKind = 3
	SymbolFunction  SymbolKind = 12
	SymbolVariable  SymbolKind = 13
)
