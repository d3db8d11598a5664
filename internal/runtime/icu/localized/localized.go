// Package localized gives messages in ICU MessageFormat their plural rules,
// numbers and dates, from CLDR's tables. Importing it is all that it takes.
package localized

import "github.com/twiggen/twiggen/internal/runtime/icu"

func init() { icu.Register(formats{}) }

type formats struct{}
