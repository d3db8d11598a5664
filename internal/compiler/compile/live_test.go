package compile_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// This file helps to compare live templates with compiled ones.

var (
	linePattern     = regexp.MustCompile(`[^\s:]+:\d+:`)
	positionPattern = regexp.MustCompile(`[^\s:]+:\d+:\d+`)

	// inlinedPattern finds what is one call live, and compiled several statements that can fail.
	inlinedPattern = regexp.MustCompile(`merge|column|reduce`)
)

// sameOutcome reports whether two renders of a template give the same bytes, or fail at the
// same positions. What an error says depends on the types that are known.
func sameOutcome(template, a string, aErr error, b string, bErr error) bool {
	if aErr == nil || bErr == nil {
		return a == b && aErr == nil && bErr == nil
	}
	place := positionPattern
	if inlinedPattern.MatchString(template) || strings.Contains(aErr.Error(), "cannot be added to a sequence") { // + on collections too
		place = linePattern
	}
	return a == b && slices.Equal(place.FindAllString(aErr.Error(), -1), place.FindAllString(bErr.Error(), -1)) &&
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
