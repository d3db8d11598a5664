// Package runtime holds the few names that programs use next to the code that
// twiggen generates: views, errors, safe markup, Twig's ordered array, and the
// settings that ride in a request's context.
//
// Its name clashes with the standard library's, so it is usually imported as
// twig:
//
//	import twig "github.com/twiggen/twiggen/runtime"
package runtime

import (
	"context"
	"io"
)

// Markup is text that is ready for output. It is never escaped again, unless a
// template asks with the escape filter.
type Markup string

// A View is a template together with its data. It is safe for concurrent use
// as long as nothing changes the data.
//
// A View is a templ component. It is also a [net/http.Handler] that answers as
// [Respond] does and, on failure, logs the error and sends a bare 500. The method
// ContentType() string returns its media type, which goes by the template's
// extension. The build tag twiggen_nohttp removes Respond and those two methods.
//
// Only generated code makes views, so later versions may add methods.
type View interface {
	// Render writes the template's output to w. If it fails, it writes nothing
	// past the last {% flush %}.
	Render(ctx context.Context, w io.Writer) error

	// Block returns a view of one block alone. The block may be inherited.
	// Nothing outside it runs, so it does not see what the template sets there.
	Block(name string) View

	handler
}

// Body renders the content of a tag. A //twig:tag function that has it as its
// first parameter may call it any number of times, also later or concurrently.
type Body func() (Markup, error)

// Vars holds the variables in scope where a template calls a function. An
// extension receives it by having it as a leading parameter. It is a copy:
// setting a variable does not reach the template.
type Vars struct{ *Map }
