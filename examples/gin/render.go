package main

import (
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/gin-gonic/gin/render"
	twig "github.com/twiggen/twiggen/runtime"

	"example.com/gin/tpl"
)

// renderer is a render.HTMLRender.
type renderer struct{}

func (renderer) Instance(name string, data any) render.Render { return page{tpl.View(name, data)} }

// A page is a view as a render.Render.
type page struct{ view twig.View }

func (p page) WriteContentType(w http.ResponseWriter) {
	if w.Header().Get("Content-Type") == "" {
		w.Header().Set("Content-Type", p.view.ContentType())
	}
}

func (p page) Render(w http.ResponseWriter) error {
	request := new(http.Request)
	if w, ok := w.(contextWriter); ok {
		request = w.gin.Request
	}
	err := twig.Respond(w, request, 0, p.view) // c.HTML has set the status
	if err != nil {
		w.WriteHeader(http.StatusInternalServerError) // Gin only logs the error
	}
	return err
}

// A contextWriter leads back to the request, since Gin gives a renderer only the writer.
type contextWriter struct {
	gin.ResponseWriter
	gin *gin.Context
}

// Unwrap lets a failure after {% flush %} abort the connection.
func (w contextWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// keepContext must follow any other middleware that replaces the writer.
func keepContext(c *gin.Context) { c.Writer = contextWriter{c.Writer, c} }
