// Package escaper lists Twig's own escaping strategies. Extensions may add more.
package escaper

import "github.com/twiggen/twiggen/runtime/impl/escape"

// An Escaper is a strategy together with its function in runtime/impl/escape.
type Escaper struct {
	Strategy string // as templates and settings spell it
	Func     string
	Run      func(b []byte, text string) []byte
}

var all = []Escaper{
	{"html", "HTML", escape.HTML},
	{"js", "JS", escape.JS},
	{"css", "CSS", escape.CSS},
	{"url", "URL", escape.URL},
	{"html_attr", "HTMLAttr", escape.HTMLAttr},
	{"html_attr_relaxed", "HTMLAttrRelaxed", escape.HTMLAttrRelaxed},
}

// Strategies returns the names of the strategies.
func Strategies() []string {
	names := make([]string, len(all))
	for i, e := range all {
		names[i] = e.Strategy
	}
	return names
}

// For returns the escaper of a strategy, or nil if it is not one of Twig's own.
func For(strategy string) *Escaper {
	for i := range all {
		if all[i].Strategy == strategy {
			return &all[i]
		}
	}
	return nil
}
