// Package gettext translates templates' messages with GNU gettext's .po and .mo
// files. Package [github.com/twiggen/twiggen/runtime/translations] loads other
// formats into the same kind of Catalog.
package gettext

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/catalog"
	"github.com/twiggen/twiggen/internal/runtime/icu"
	"github.com/twiggen/twiggen/runtime"
)

// A Catalog holds translations for any number of locales and domains. It is a
// [runtime.Translator], and safe for concurrent use.
type Catalog struct {
	// Fallback is the locale to try when a message has no translation in the
	// one asked for. It suits messages whose source text is only a key, such
	// as "cart.empty". It must not change after first use.
	Fallback string

	set      *catalog.Set // nil in the zero Catalog
	warnings []error
}

var _ runtime.Translator = (*Catalog)(nil)

// Load reads the .po and .mo files in the folder dir of fsys. A file's name tells
// its locale and domain, in any of these ways:
//
//	de.po                     the domain "messages"
//	admin.de.po
//	de/admin.po
//	de/LC_MESSAGES/admin.mo
//
// A folder without any catalogue is an error. So is a malformed file: the error
// names its line, and comes with a Catalog of all that could be read. A fault that
// leaves its file well-formed is only one of the [Catalog.Warnings].
//
// A catalogue that only translations.Load can read is a warning, since it may be
// there for another program. It is an error if it is in ICU MessageFormat, or if
// there is nothing else to read.
func Load(fsys fs.FS, dir string) (*Catalog, error) {
	files, skipped, err := catalog.ReadFolder(fsys, dir)
	switch {
	case err != nil:
		return nil, fmt.Errorf("loading translations: %w", err)
	case len(files) == 0 && len(skipped) > 0:
		return nil, notRead(skipped[0])
	case len(files) == 0:
		return nil, fmt.Errorf("loading translations: no .po file in %q, nor another catalogue with a name like messages.de.xlf", path.Clean(dir))
	}
	var problems []catalog.Problem
	for _, f := range files {
		problems = append(problems, f.Problems...)
	}
	for _, origin := range skipped {
		problems = append(problems, notRead(origin))
	}
	c := &Catalog{set: catalog.NewSet(files)}
	var errs []error
	for _, p := range problems {
		if p.IsError {
			errs = append(errs, p)
		} else {
			c.warnings = append(c.warnings, p)
		}
	}
	return c, errors.Join(errs...)
}

func notRead(file catalog.Origin) catalog.Problem {
	const advice = "gettext.Load does not read this format; call Load from github.com/twiggen/twiggen/runtime/translations instead"
	return catalog.Problem{Path: file.Path, Message: advice, IsError: file.ICU}
}

// Warnings returns the faults that [Load] worked around, each with its file and
// line: a message that is not valid ICU MessageFormat, say, or has too few plural
// forms. Where such a message cannot be used, it counts as untranslated.
func (c *Catalog) Warnings() []error { return slices.Clone(c.warnings) }

// Locales lists the locales that have a file, sorted, and spelled as in the
// files' names.
func (c *Catalog) Locales() []string {
	if c.set == nil {
		return nil
	}
	return c.set.Locales()
}

// Translate implements [runtime.Translator]. It tries the locale, then its parents
// ("es_MX", "es_419", "es"), then the same for c.Fallback. Case does not matter in
// a locale, nor whether "-" or "_" joins its parts.
func (c *Catalog) Translate(locale string, m runtime.Message) (text, foundIn string) {
	if c.set == nil {
		return "", ""
	}
	e, text := c.set.Find(locale, &m)
	if e == nil && c.Fallback != "" {
		e, text = c.set.Find(c.Fallback, &m)
	}
	switch {
	case e == nil && c.set.SourceIsICU(&m):
		return m.ID, "en" + icu.Suffix
	case e == nil:
		return "", ""
	case e.ICU || text == "": // only a message in that format can be empty on purpose
		return text, e.LocaleICU
	}
	return text, e.Locale
}
