package lint

import (
	"strings"
)

func duplicateAttribute() Rule {
	return Rule{
		Name:    "duplicate-attribute",
		Summary: "an HTML attribute that a tag has twice",
		Default: true,
		check:   checkDuplicateAttribute,
	}
}

func checkDuplicateAttribute(p *pass) {
	name := func(a attribute) string { return strings.ToLower(a.name) }
	for _, tag := range p.html().tags {
		duplicates(tag.attrs, name, func(a, other attribute) {
			p.report(a, "<%s> has two %q attributes; browsers keep only the first", tag.name, name(a)).Notes = p.note(other, "the other is here")
		})
	}
}
