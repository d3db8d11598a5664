package impl

import (
	"context"
	"fmt"
	"io"
	"io/fs"

	"github.com/twiggen/twiggen/internal/runtime/tplname"
	"github.com/twiggen/twiggen/runtime"
)

// A Page renders a whole template or, unless block is empty, that block of it.
type Page = func(s *State, b []byte, data any, block string) []byte

type view struct {
	settings *Settings
	name     string
	render   func(s *State, b []byte, block string) []byte // nil if there is no such template
	block    string
}

// NewView returns the view of the named template. Render is as a Page that has
// its data already.
func NewView(settings *Settings, name string, render func(s *State, b []byte, block string) []byte) runtime.View {
	return &view{settings: settings, name: name, render: render}
}

// PageView is NewView for an untyped page.
//
//go:noinline
func PageView(settings *Settings, name string, page Page, data any) runtime.View {
	return NewView(settings, name, func(s *State, b []byte, block string) []byte { return page(s, b, data, block) })
}

// RenderPage is [Render] for an untyped page.
//
//go:noinline
func RenderPage(w io.Writer, settings *Settings, name string, page Page, data any) error {
	return render(context.Background(), w, settings, name, func(s *State, b []byte) []byte { return page(s, b, data, "") })
}

// ViewByName returns the view of the template that lookup finds for a name.
func ViewByName(settings *Settings, lookup func(name string) Page, name string, data any) runtime.View {
	clean := cleanName(name)
	page := lookup(clean)
	if page == nil {
		return &view{name: name}
	}
	return PageView(settings, clean, page, data)
}

// notFound lists names that no template has. It is an fs.ErrNotExist.
type notFound []string

func (e notFound) Error() string {
	if len(e) == 1 {
		return fmt.Sprintf("there is no template %q", e[0])
	}
	return fmt.Sprintf("there is none of the templates %q", []string(e))
}

func (notFound) Is(target error) bool { return target == fs.ErrNotExist }

// cleanName returns a template's name in the form it was compiled under, or ""
// if it leads out of the template folders.
func cleanName(name string) string {
	if clean, ok := tplname.Clean(name); ok {
		return clean
	}
	return ""
}

func (v *view) Render(ctx context.Context, w io.Writer) error {
	if v.render == nil {
		return notFound{v.name}
	}
	return render(ctx, w, v.settings, v.name, func(s *State, b []byte) []byte { return v.render(s, b, v.block) })
}

func (v *view) Block(name string) runtime.View {
	block := *v
	if block.block = name; name == "" {
		block.block = `""` // no block has this name either
	}
	return &block
}
