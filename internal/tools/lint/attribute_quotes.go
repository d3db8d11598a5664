package lint

import (
	"strings"
)

func attributeQuotes() Rule {
	return Rule{
		Name:    "attribute-quotes",
		Summary: "an HTML attribute value that is not in double quotes",
		check:   checkAttributeQuotes,
	}
}

func checkAttributeQuotes(p *pass) {
	for _, tag := range p.html().tags {
		for _, a := range tag.attrs {
			// Single quotes may be there for the double ones in the value, as in JSON.
			single := strings.HasPrefix(a.value, "'")
			if a.value == "" || strings.Contains(a.value, `"`) || single && strings.Contains(a.value, hole) {
				continue
			}
			if !single && strings.Contains(p.Text[a.To:a.valueAt.From], "{%") {
				continue // a tag chooses the value, and this may be only a part of it
			}
			text := p.source(a.valueAt)
			if single {
				text = strings.TrimSuffix(text[1:], "'")
			}
			p.report(a.valueAt, "the value of %q should be in double quotes", a.name).Fix = replace(a.valueAt, `"`+text+`"`, changesOutput)
		}
	}
}
