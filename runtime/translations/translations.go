// Package translations loads catalogues in every format that twiggen knows:
// XLIFF, YAML, JSON, and gettext's .po and .mo, with messages in ICU MessageFormat
// or without. It links their parsers, and the locale data for the numbers and
// dates in messages. A program with only gettext's files is smaller with
// [gettext.Load].
package translations

import (
	"io/fs"

	"github.com/twiggen/twiggen/internal/runtime/catalog/symfony"
	"github.com/twiggen/twiggen/runtime/gettext"
)

// Load is [gettext.Load], and also reads the files that end in .xlf, .xliff, .yaml,
// .yml or .json, and those whose names say that they are in ICU MessageFormat:
//
//	de.json                   the domain "messages"
//	admin.de.xlf
//	admin+intl-icu.de.yaml    in ICU MessageFormat
//	de/admin.json
//
// Files that are not named after a locale, such as package.json, are ignored.
func Load(fsys fs.FS, dir string) (*gettext.Catalog, error) {
	return gettext.Load(symfony.WithFormats(fsys), dir)
}
