package runtime

import (
	"context"

	"github.com/twiggen/twiggen/internal/runtime/ctxkey"
)

// A Message is a text that a template wants translated.
type Message struct {
	Domain  string // "messages", unless the template names another
	Context string // tells apart equal texts that mean different things
	ID      string // the source text, with its placeholders still in it
	Plural  string // the source text's plural; empty if the message has none
	Count   uint64 // selects among the forms of a message that has a Plural
}

// A Translator finds translations for the trans tag and the trans and t
// filters. It must be safe for concurrent use. A render may reuse an answer
// instead of asking again. Package
// [github.com/twiggen/twiggen/runtime/gettext] has one that reads catalogues.
type Translator interface {
	// Translate returns the message's text for a locale, with the placeholders
	// left in it, and the locale that it was found in, which may be a fallback.
	// If the text is empty, the source text is used.
	//
	// To say that the text is in ICU MessageFormat, put "+intl-icu" after the
	// locale: "de+intl-icu". Such a text is used even if it is empty.
	Translate(locale string, m Message) (text, foundIn string)
}

// WithTranslator returns a context in which templates translate their messages
// with t, into the locale given to [WithLocale]. Translations are trusted as
// much as templates are: markup in them is printed as markup.
func WithTranslator(ctx context.Context, t Translator) context.Context {
	return context.WithValue(ctx, ctxkey.Translator{}, t)
}
