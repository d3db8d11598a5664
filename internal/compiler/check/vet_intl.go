package check

import (
	"fmt"

	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/runtime/cldr/datetime"
	"github.com/twiggen/twiggen/internal/runtime/cldr/names"
	cldrnumber "github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/cldr/zone"
	"github.com/twiggen/twiggen/internal/runtime/intlarg"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl/date"
)

// This file vets the intl extra. It asks the code that reads each argument at render
// time, and is stricter in one way: a locale without data is a mistake when it is
// written in a template, although one from a request falls back on English.

func (f *function) vetNumber(in invocation) {
	f.vetText(in, "style", intlarg.NumberStyle.Check)
	f.vetText(in, "type", intlarg.NumberType.Check)
	f.vetText(in, "currency", intlarg.CheckCurrency)
	f.vetAttributes(in.named("attrs"))
	f.vetLocale(in)
}

func (f *function) vetDate(in invocation) {
	for _, param := range []string{"date_format", "time_format"} {
		f.vetText(in, param, func(format string) error {
			_, _, err := intlarg.DateStyle(format)
			return err
		})
	}
	f.vetText(in, "pattern", func(pattern string) error {
		_, err := datetime.Compile(pattern)
		return err
	})
	f.vetText(in, "timezone", checkZone)
	f.vetText(in, "calendar", func(calendar string) error {
		name, _ := in.named("locale").constantString()
		if own := datetime.TraditionalCalendar(name); calendar == "traditional" && own != "gregorian" {
			return fmt.Errorf("the traditional calendar of %q is the %s, and only the gregorian is supported", name, own)
		}
		return intlarg.Calendar.Check(calendar)
	})
	f.vetLocale(in)
}

// checkZone also accepts what only CLDR knows, since this machine's zone database may
// be older than the one that the program will have, or missing.
func checkZone(name string) error {
	if zone.IsKnown(name) {
		return nil
	}
	return value.Catch(func() { date.Convert(nil, 0, name) }) // a timestamp in a named zone needs no state
}

func (f *function) vetList(in invocation) {
	f.vetText(in, "type", intlarg.ListType.Check)
	f.vetText(in, "width", intlarg.ListWidth.Check)
	f.vetLocale(in)
}

func (f *function) vetLocale(in invocation) {
	f.vetText(in, "locale", func(name string) error {
		if name != "" && names.Nearest(name) == "" {
			return fmt.Errorf(`unknown locale %q: name a language with an optional script and region, as in "pt_BR"`, name)
		}
		return cldrnumber.CheckSystem(name)
	})
}

// vetAttributes checks the constant names and values in a mapping.
func (f *function) vetAttributes(attrs argument) {
	entries := attrs.entries
	if attrs.t != nil && f.kind(attrs.operand) == static.Record && isRepeatable(attrs.x) {
		entries = f.recordEntries(attrs.operand)
	}
	for _, entry := range entries {
		name, ok := entry.key.constantString()
		if !ok {
			continue
		}
		f.rejectArgument(attrs, intlarg.CheckAttribute(name))
		if v, ok := entry.value.constant(); ok {
			f.rejectArgument(attrs, intlarg.SetAttribute(new(cldrnumber.Format), name, v))
		}
	}
}
