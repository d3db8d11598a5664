package php

import (
	"math"
	"testing"
)

func TestConstant(t *testing.T) {
	for name, want := range map[string]any{
		"JSON_PRETTY_PRINT":       int64(128),
		`\PHP_INT_MIN`:            int64(math.MinInt64),
		"M_PI":                    math.Pi,
		"INF":                     math.Inf(1),
		"PHP_EOL":                 "\n",
		"DateTimeInterface::ATOM": `Y-m-d\TH:i:sP`,
		"DateTime::M_PI":          nil,
		"php_eol":                 nil,
	} {
		if got, ok := Constant(name); got != want || ok != (want != nil) {
			t.Errorf("Constant(%q) = %#v, %t; want %#v", name, got, ok, want)
		}
	}
}
