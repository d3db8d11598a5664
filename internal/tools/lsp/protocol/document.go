package protocol

// A Position is a line and a count of UTF-16 code units within it, both from 0.
type Position struct {
	Line      uint32 `json:"line"`
	Character uint32 `json:"character"`
}

// A Range is the text from Start up to End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Location is a range in a file.
type Location struct {
	URI   URI   `json:"uri"`
	Range Range `json:"range"`
}

// A TextDocument names a document. Changes also give the version they lead to,
// and opening it gives its text.
type TextDocument struct {
	URI     URI    `json:"uri"`
	Version int32  `json:"version,omitempty"`
	Text    string `json:"text,omitempty"`
}

// DocumentParams are those of a message about a whole document.
type DocumentParams struct {
	TextDocument TextDocument `json:"textDocument"`
}

// PositionParams are those of a request about a place in a document.
type PositionParams struct {
	TextDocument TextDocument `json:"textDocument"`
	Position     Position     `json:"position"`
}

// DidChangeParams report edits, each to the result of the one before.
type DidChangeParams struct {
	TextDocument   TextDocument    `json:"textDocument"`
	ContentChanges []ContentChange `json:"contentChanges"`
}

// A ContentChange replaces a range, or without one the whole text.
type ContentChange struct {
	Range *Range `json:"range,omitempty"`
	Text  string `json:"text"`
}

// A TextEdit asks the client to replace a range.
type TextEdit struct {
	Range   Range  `json:"range"`
	NewText string `json:"newText"`
}

// A WorkspaceEdit is edits to several files, to be made together.
type WorkspaceEdit struct {
	Changes map[URI][]TextEdit `json:"changes"`
}
