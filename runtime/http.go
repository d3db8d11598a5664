//go:build !twiggen_nohttp

package runtime

import (
	"net/http"

	"github.com/twiggen/twiggen/internal/runtime/respond"
)

type handler interface {
	http.Handler

	// ContentType returns the media type that the template's extension implies.
	ContentType() string
}

// Respond sends a view as the whole response to r, with a status such as
// [http.StatusUnprocessableEntity], or with 0 the status that w has already. It
// renders with r's context, and sets the content type unless one is set. A page
// that does not flush gets a Content-Length.
//
// If the render fails, Respond returns the error and has not touched w, so the
// caller can send an error page. After a {% flush %} it is too late for that:
// Respond then aborts the connection, and what the caller writes goes nowhere.
// If a middleware hides the connection from [http.ResponseController], Respond
// has to log that error itself and panic with [http.ErrAbortHandler].
func Respond(w http.ResponseWriter, r *http.Request, status int, view View) error {
	_, err := respond.Send(w, r, status, view)
	return err
}
