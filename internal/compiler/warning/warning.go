// Package warning names the compiler's warnings, and silences them by name: for a whole
// project by its settings, and for one place by a comment.
package warning

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// The names of the warnings, as Diagnostic.Rule holds them. docs/warnings.md says what
// each is about.
const (
	Undefined       = "undefined"
	TypeMismatch    = "type-mismatch"
	MissingKey      = "missing-key"
	UnrenderedBlock = "unrendered-block"
	UnreadKey       = "unread-key"
	SurplusArgument = "surplus-argument"
	MissingArgument = "missing-argument"
	SimilarVariable = "similar-variable"
	EnumValue       = "enum-value"
	Senseless       = "senseless"
	DateLayout      = "date-layout"
	Deprecated      = "deprecated"
	TwigComponent   = "twig-component"
	DynamicLookUp   = "dynamic-lookup" // off unless it is enabled

	UnsafePlace       = "unsafe-place"
	RequestURL        = "request-url"
	ComputedAttribute = "computed-attribute"
	ContentInCode     = "content-in-code"

	MissingTranslation  = "missing-translation"
	PlaceholderMismatch = "placeholder-mismatch"
	BadTranslation      = "bad-translation"
)

// Names returns the names of all warnings.
func Names() []string {
	return []string{
		Undefined, TypeMismatch, MissingKey, UnrenderedBlock, UnreadKey, SurplusArgument, MissingArgument,
		SimilarVariable, EnumValue, Senseless, DateLayout, Deprecated, TwigComponent, DynamicLookUp,
		UnsafePlace, RequestURL, ComputedAttribute, ContentInCode,
		MissingTranslation, PlaceholderMismatch, BadTranslation,
	}
}

// Newf returns a warning with a name.
func Newf(name string, at diag.Span, format string, args ...any) diag.Diagnostic {
	d := diag.Warningf(at, format, args...)
	d.Rule = name
	return d
}

// Settings say which warnings a project wants. Disable has the last word.
type Settings struct {
	Enable  []string `toml:"enable"`  // warnings besides the default ones
	Disable []string `toml:"disable"` // warnings not to give
}

// Wants reports whether the named warning is on.
func (s Settings) Wants(name string) bool {
	return !slices.Contains(s.Disable, name) && (name != DynamicLookUp || slices.Contains(s.Enable, name))
}

// Filter removes from list the warnings that the settings turn off, and those that a
// comment silences at their place or at one of their notes. Tree returns the syntax of a
// template, or nil for any other file.
func (s Settings) Filter(list []diag.Diagnostic, tree func(*diag.File) *ast.File) []diag.Diagnostic {
	silences := map[*diag.File]Silence{}
	isSilent := func(name string, at diag.Span) bool {
		if at.File == nil {
			return false
		}
		if silences[at.File] == nil {
			silences[at.File] = ReadComments(tree(at.File), func(s ast.Stmt) ast.Range { return Reach(at.File, s) }, nil)
		}
		return silences[at.File].Covers(name, at.Start)
	}
	return slices.DeleteFunc(list, func(d diag.Diagnostic) bool {
		if d.Severity != diag.Warning || d.Rule == "" {
			return false
		}
		return !s.Wants(d.Rule) || isSilent(d.Rule, d.Span) ||
			slices.ContainsFunc(d.Notes, func(n diag.Note) bool { return isSilent(d.Rule, n.Span) })
	})
}
