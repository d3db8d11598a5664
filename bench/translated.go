package main

import (
	"context"
	"fmt"
	"io"
	"testing/fstest"

	"github.com/valyala/quicktemplate"

	"github.com/twiggen/twiggen/bench/engines/quick"
	"github.com/twiggen/twiggen/bench/engines/twig"
	"github.com/twiggen/twiggen/bench/model"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/gettext"
)

// translatedPage is a list in German: each row has three messages and an amount of
// money. twiggen takes them from a .po file and CLDR's tables, and quicktemplate
// from a Go map and a function written for German alone.
func translatedPage() page {
	var po []byte
	for id, text := range model.German {
		po = fmt.Appendf(po, "msgid %q\nmsgstr %q\n\n", id, text)
	}
	catalog, err := gettext.Load(fstest.MapFS{"de.po": {Data: po}}, ".")
	if err != nil {
		panic(err)
	}
	ctx := runtime.WithLocale(runtime.WithTranslator(context.Background(), catalog), "de")

	var data [dataSets]*model.Orders
	var typedViews, untypedViews [dataSets]runtime.View
	for i := range data {
		data[i] = model.NewSampler(uint64(i)).Orders()
		typedViews[i], untypedViews[i] = twig.TypedTranslatedView(data[i]), twig.TranslatedView(data[i])
	}
	return page{"translated", 0.80, []engine{
		typed:   {"twiggen, typed", func(w io.Writer, i int) error { return typedViews[i].Render(ctx, w) }},
		untyped: {"twiggen, untyped", func(w io.Writer, i int) error { return untypedViews[i].Render(ctx, w) }},
		baseline: {"quicktemplate", func(w io.Writer, i int) error {
			qw := quicktemplate.AcquireWriter(w)
			quick.StreamTranslated(qw, data[i])
			quicktemplate.ReleaseWriter(qw)
			return nil
		}},
	}}
}
