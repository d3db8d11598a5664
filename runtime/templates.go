package runtime

import "errors"

// ErrNoBlock is the cause, for [errors.Is], of a failure to render a block that no
// template defines. For a missing template it is [io/fs.ErrNotExist].
var ErrNoBlock = errors.New("there is no such block")

// Templates renders the templates of the running program by name, with the context
// of the current render. An extension receives it by having it as a leading parameter.
// It is safe for concurrent use.
//
// Data is nil, a map with string keys, a *Map, [Vars] or a struct.
//
// Only generated code makes a Templates, so later versions may add methods.
type Templates interface {
	// Has reports whether there is a template with the name.
	Has(template string) bool

	// Render renders a template.
	Render(template string, data any) (Markup, error)

	// HasBlock reports whether one of the templates defines or inherits a block.
	// It needs the data only for a template that computes the name of its parent.
	HasBlock(block string, data any, templates ...string) (bool, error)

	// RenderBlock renders a block from the first of the templates that defines or
	// inherits it. The blocks that it renders in turn are looked up in the same way.
	// The error is an [ErrNoBlock] if any of them is missing, so to choose among
	// blocks, ask HasBlock.
	RenderBlock(block string, data any, templates ...string) (Markup, error)
}
