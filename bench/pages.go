package main

import (
	"context"
	"io"
	"slices"

	"github.com/a-h/templ"
	"github.com/valyala/quicktemplate"

	"github.com/twiggen/twiggen/bench/engines/jet"
	"github.com/twiggen/twiggen/bench/engines/pongo"
	"github.com/twiggen/twiggen/bench/engines/quick"
	"github.com/twiggen/twiggen/bench/engines/std"
	components "github.com/twiggen/twiggen/bench/engines/templ"
	"github.com/twiggen/twiggen/bench/engines/twig"
	"github.com/twiggen/twiggen/bench/model"
)

// dataSets is how many sets of data each page rotates among, so that the branch
// predictor cannot learn one.
const dataSets = 16

// The engines, as indexes of page.engines.
const (
	typed = iota
	untyped
	baseline
)

// A page is one benchmark, in every engine.
type page struct {
	name    string
	target  float64 // for typed twiggen, as a share of quicktemplate's time
	engines []engine
}

// An engine renders a page with the i-th of its data sets.
type engine struct {
	name   string
	render func(w io.Writer, i int) error
}

// flatPages are those that the engines which interpret their templates have too.
var flatPages = []string{"small", "table", "text", "catalogue"}

func pages() []page {
	return []page{
		newPage("small", 0.35, model.Sampler.Small, twig.RenderTypedSmall, twig.RenderSmall, quick.StreamSmall, components.Small),
		newPage("table", 0.20, model.Sampler.Table, twig.RenderTypedTable, twig.RenderTable, quick.StreamTable, components.Table),
		newPage("text", 0.50, model.Sampler.Text, twig.RenderTypedText, twig.RenderText, quick.StreamText, components.Text),
		newPage("catalogue", 0.35, model.Sampler.Catalogue, twig.RenderTypedCatalogue, twig.RenderCatalogue, quick.StreamCatalogue, components.Catalogue),
		newPage("components", 0.50, model.Sampler.Sales, twig.RenderTypedComponents, twig.RenderComponents, quick.StreamComponents, components.Components),
		newPage("pipeline", 1.00, model.Sampler.Sales, twig.RenderTypedPipeline, twig.RenderPipeline, quick.StreamPipeline, components.Pipeline),
		newPage("json", 0.87, model.Sampler.Decoded, twig.RenderTypedJSON, twig.RenderJSON, quick.StreamJSON, components.JSON),
		translatedPage(),
	}
}

func newPage[T any](
	name string, target float64, sample func(model.Sampler) T,
	renderTyped func(io.Writer, T) error, renderUntyped func(io.Writer, any) error,
	stream func(*quicktemplate.Writer, T), component func(T) templ.Component,
) page {
	var data [dataSets]T
	for i := range data {
		data[i] = sample(model.NewSampler(uint64(i)))
	}
	with := func(render func(io.Writer, T) error) func(io.Writer, int) error {
		return func(w io.Writer, i int) error { return render(w, data[i]) }
	}
	engines := []engine{
		typed:   {"twiggen, typed", with(renderTyped)},
		untyped: {"twiggen, untyped", func(w io.Writer, i int) error { return renderUntyped(w, data[i]) }},
		baseline: {"quicktemplate", func(w io.Writer, i int) error {
			qw := quicktemplate.AcquireWriter(w) // as its generated Write functions do
			stream(qw, data[i])
			quicktemplate.ReleaseWriter(qw)
			return nil
		}},
		{"templ", func(w io.Writer, i int) error { return component(data[i]).Render(context.Background(), w) }},
	}
	if slices.Contains(flatPages, name) {
		engines = append(engines,
			engine{"Jet", with(jet.Page[T](name))},
			engine{"pongo2", with(pongo.Page[T](name))},
			engine{"html/template", with(std.Page[T](name))},
		)
	}
	return page{name, target, engines}
}
