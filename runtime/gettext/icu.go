//go:build !twiggen_noicu

package gettext

// Which catalogues a program will load cannot be known when it is linked. One that
// has none in ICU MessageFormat can leave the locale data out with the build tag.
import _ "github.com/twiggen/twiggen/internal/runtime/icu/localized"
