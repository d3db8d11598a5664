package config

import (
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/escaper"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/textfile"
)

// Validate returns an error for each value that its setting cannot have. The
// error has a place if the value came from the settings file.
func (s Settings) Validate() []diag.Diagnostic {
	v := validator{file: s.file}
	v.each("path", checkPath, s.Path...)
	v.each("match", source.CheckGlob, s.Match...)
	v.each("export", source.CheckGlob, s.Export...)
	v.each("ignore", source.CheckGlob, s.Lint.Ignore...)
	v.each("charset", textfile.CheckCharset, s.Charset)
	v.each("package", checkPackage, s.Package)
	v.each("source_locale", checkLocale, s.SourceLocale)
	v.oneOf("format", s.Format, string(diag.Text), string(diag.JSON), string(diag.GitHub))
	// An extension may add a strategy, which only the compiler can tell.
	if len(s.Ext) == 0 || s.Autoescape == "" {
		v.oneOf("autoescape", s.Autoescape, slices.Concat([]string{"name"}, escaper.Strategies(), []string{"off", "contextual"})...)
	}
	for _, name := range slices.Concat(s.Warnings.Enable, s.Warnings.Disable) {
		if !slices.Contains(warning.Names(), name) {
			v.problems = append(v.problems, diag.Errorf(v.locate("warnings", name), "there is no warning %q", name).Suggest(name, warning.Names()))
		}
	}
	if s.Sandbox != nil {
		v.each("templates", source.CheckGlob, s.Sandbox.Templates...)
		v.each("fields", checkMember, s.Sandbox.Fields...)
		v.each("methods", checkMember, s.Sandbox.Methods...)
	}
	return v.problems
}

type validator struct {
	file     *diag.File
	problems []diag.Diagnostic
}

// locate finds a value in the settings file, quoted and after its key: the TOML
// decoder keeps no positions of the values that it accepts.
func (v *validator) locate(key, value string) diag.Span {
	if v.file == nil {
		return diag.Span{}
	}
	_, rest, _ := strings.Cut(v.file.Text, key)
	for _, quoted := range []string{strconv.Quote(value), "'" + value + "'"} {
		if i := strings.Index(rest, quoted); i >= 0 {
			start := len(v.file.Text) - len(rest) + i
			return diag.Span{File: v.file, Start: start, End: start + len(quoted)}
		}
	}
	return diag.Span{}
}

func (v *validator) each(key string, check func(string) error, values ...string) {
	for _, value := range values {
		if err := check(value); err != nil {
			v.problems = append(v.problems, diag.Errorf(v.locate(key, value), "%s: %v", key, err))
		}
	}
}

func (v *validator) oneOf(key, value string, choices ...string) {
	if !slices.Contains(choices, value) {
		d := diag.Errorf(v.locate(key, value), "%s: %q is not one of %s", key, value, strings.Join(choices, ", "))
		v.problems = append(v.problems, d.Suggest(value, choices))
	}
}

func checkPath(path string) error {
	namespace, dir := SplitPath(path)
	if namespace == "" || dir == "" {
		return fmt.Errorf("%q is not of the form NAMESPACE=DIR", path)
	}
	return source.CheckNamespace(namespace)
}

func checkPackage(name string) error {
	if name != "" && (!token.IsIdentifier(name) || name == "_") {
		return fmt.Errorf("%q is not a valid name for a Go package", name)
	}
	return nil
}

func checkLocale(name string) error {
	if locale.Parse(name).Language == "" {
		return fmt.Errorf("%q is not a locale such as de or pt_BR", name)
	}
	return nil
}

func checkMember(member string) error {
	i := strings.LastIndexByte(member, '.')
	if name := member[i+1:]; i <= 0 || name != "*" && !token.IsIdentifier(name) {
		return fmt.Errorf(`%q is not of the form "models.User.Name" or "models.User.*"`, member)
	}
	return nil
}
