package compile_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// This file helps to compare live templates with compiled ones.

var linePattern = regexp.MustCompile(`[^\s:]+:\d+:`)

// sameOutcome reports whether two renders give the same bytes, or fail on the same lines.
// The column is that of the first thing in a statement that could fail, which depends
// on the types that are known, as does the message.
func sameOutcome(a string, aErr error, b string, bErr error) bool {
	if aErr == nil || bErr == nil {
		return a == b && aErr == nil && bErr == nil
	}
	return a == b && slices.Equal(linePattern.FindAllString(aErr.Error(), -1), linePattern.FindAllString(bErr.Error(), -1)) &&
		strings.Contains(aErr.Error(), "panic") == strings.Contains(bErr.Error(), "panic")
}

// isUnevaluable reports whether a template looks a constant up by an object's type, which
// makes watch rebuild, or shows which Go type a sequence has.
var isUnevaluable = regexp.MustCompile(`constant\('\w+', |=> w\)\|type_of`).MatchString

func withoutUnevaluable(templates map[string]string) map[string]string {
	templates = maps.Clone(templates)
	maps.DeleteFunc(templates, func(_, text string) bool { return isUnevaluable(text) })
	return templates
}
