package lint

import (
	"strings"
)

func attributeCase() Rule {
	return Rule{
		Name:    "attribute-case",
		Summary: "an HTML attribute name with capitals",
		check:   checkAttributeCase,
	}
}

// checkAttributeCase leaves alone SVG, MathML and the attributes of front-end
// frameworks, such as :itemId or @myEvent, where case can matter.
func checkAttributeCase(p *pass) {
	for _, tag := range p.html().tags {
		for _, a := range tag.attrs {
			if lower := strings.ToLower(a.name); lower != a.name && !tag.foreign && !strings.ContainsAny(a.name, ":@.[(*#") {
				p.report(a, "attribute %q should be in lower case", a.name).Fix = replace(a, lower, changesOutput)
			}
		}
	}
}
