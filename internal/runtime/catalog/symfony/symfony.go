// Package symfony reads the catalogues that Symfony has beyond gettext's: XLIFF,
// YAML and JSON, and messages in ICU MessageFormat. It is apart from package catalog
// because its parsers and locale data are large, and a program with only .po files
// should not link them.
package symfony

import (
	"io/fs"

	"github.com/twiggen/twiggen/internal/runtime/catalog"
	_ "github.com/twiggen/twiggen/internal/runtime/icu/localized" // for the plurals, numbers and dates in messages
)

// WithFormats returns fsys in a form in which [catalog.ReadFolder] reads every format.
func WithFormats(fsys fs.FS) fs.FS {
	return catalog.FullFS{FS: fsys, Readers: map[string]catalog.Reader{
		".xlf": readXLIFF, ".xliff": readXLIFF, ".yaml": readYAML, ".yml": readYAML, ".json": readJSON,
	}}
}
