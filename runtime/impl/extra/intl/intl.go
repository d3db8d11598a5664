// Package intl implements the number, date and list filters of Twig's intl extra,
// on the tables in internal/runtime/cldr. A program links only those that its
// filters read.
//
// Each filter has overloads for arguments of known type, ahead of its general
// form. Those do not allocate.
package intl

import (
	"github.com/twiggen/twiggen/runtime/impl"
)

// localeOr returns the locale that an argument names, or the render's if it is empty.
func localeOr(s *impl.State, locale string) string {
	if locale != "" {
		return locale
	}
	return s.Locale()
}
