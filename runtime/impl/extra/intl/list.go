package intl

import (
	"cmp"
	"fmt"

	"github.com/twiggen/twiggen/internal/runtime/cldr/list"
	"github.com/twiggen/twiggen/internal/runtime/intlarg"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
)

// FormatList joins items as a sentence would: "a, b, and c". The type is "and",
// "or" or "units", and the width "wide", "short" or "narrow".
//
//twig:filter format_list(type = "and", width = "wide", locale = null) vet=list
func FormatList(s *impl.State, items any, type_, width, locale string) (string, error) {
	if err := cmp.Or(intlarg.ListType.Check(type_), intlarg.ListWidth.Check(width)); err != nil {
		return "", err
	}
	if kind := value.Of(items).Kind; kind != value.Array && kind != value.Iterator {
		return "", fmt.Errorf("format_list needs a sequence, not %s", value.Describe(items))
	}
	var texts []string
	for _, item := range s.All(items) {
		texts = append(texts, s.String(item))
	}
	kind := map[string]string{"and": "standard", "or": "or", "units": "unit"}[type_]
	if width != "wide" {
		kind += "-" + width
	}
	return list.For(localeOr(s, locale)).Join(texts, kind), nil
}
