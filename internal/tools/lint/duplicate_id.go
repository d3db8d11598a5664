package lint

import (
	"strings"
)

func duplicateID() Rule {
	return Rule{
		Name:    "duplicate-id",
		Summary: "an HTML id that is rendered more than once",
		Default: true,
		check:   checkDuplicateID,
	}
}

func checkDuplicateID(p *pass) {
	value := func(a attribute) string { return strings.Trim(a.value, `"'`) }
	var ids []attribute
	for _, tag := range p.html().tags {
		for _, a := range tag.attrs {
			constant := value(a) != "" && !strings.Contains(a.value, hole) && a.value == p.source(a.valueAt)
			if !constant || !strings.EqualFold(a.name, "id") {
				continue
			}
			if a.region.repeat {
				p.report(a.valueAt, "id %q is repeated on each pass of the loop", value(a))
			} else {
				ids = append(ids, a)
			}
		}
	}
	duplicates(ids, value, func(a, other attribute) {
		p.report(a.valueAt, "id %q is used twice", value(a)).Notes = p.note(other.valueAt, "it is also used here")
	})
}
