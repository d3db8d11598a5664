// Package config holds twiggen's settings and reads them from twiggen.toml.
package config

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/php"
)

// Settings are what flags and twiggen.toml can say. Paths are absolute or
// relative to the current folder.
type Settings struct {
	Dirs    []string `toml:"dirs"` // the template roots; the first that has a name wins
	Path    []string `toml:"path"` // namespaced roots, each "NS=DIR"
	Match   []string `toml:"match"`
	Charset string   `toml:"charset"`

	Out            string   `toml:"out"`
	Package        string   `toml:"package"`
	Export         []string `toml:"export"`
	ByName         bool     `toml:"by_name"`
	LineDirectives bool     `toml:"line_directives"`
	Profile        bool     `toml:"profile"`

	Ext  []string `toml:"ext"`
	Tags []string `toml:"tags"`

	Autoescape     string       `toml:"autoescape"`
	Strict         bool         `toml:"strict"`
	DateFormat     string       `toml:"date_format"`
	IntervalFormat string       `toml:"interval_format"`
	NumberFormat   NumberFormat `toml:"number_format"`
	Sandbox        *Sandbox     `toml:"sandbox"` // nil without a policy

	Translations string `toml:"translations"`  // the folder of the catalogues
	SourceLocale string `toml:"source_locale"` // that of the templates' own text

	Werror   bool             `toml:"werror"`
	Format   string           `toml:"format"`
	Warnings warning.Settings `toml:"warnings"`
	Lint     Lint             `toml:"lint"`

	file *diag.File // the settings file, if there is one
}

// NumberFormat holds the default arguments of the number_format filter.
type NumberFormat struct {
	Decimals           int    `toml:"decimals"`
	DecimalPoint       string `toml:"decimal_point"`
	ThousandsSeparator string `toml:"thousands_separator"`
}

// A Sandbox lists what sandboxed templates may use.
type Sandbox struct {
	Templates []string `toml:"templates"` // globs of the templates that are always sandboxed
	Tags      []string `toml:"tags"`
	Filters   []string `toml:"filters"`
	Functions []string `toml:"functions"`
	Tests     []string `toml:"tests"`
	Fields    []string `toml:"fields"`  // "models.User.Name" or "models.User.*"
	Methods   []string `toml:"methods"` // likewise
}

// Lint chooses the linter's rules and files.
type Lint struct {
	Enable  []string `toml:"enable"`  // rules to run besides the default ones
	Disable []string `toml:"disable"` // rules not to run
	Ignore  []string `toml:"ignore"`  // globs of templates not to lint
}

// Default returns the settings that hold where nothing else is said.
func Default() Settings {
	return Settings{
		ByName:         true,
		Autoescape:     "name",
		Strict:         true,
		DateFormat:     "F j, Y H:i",
		IntervalFormat: "%d days",
		NumberFormat:   NumberFormat{DecimalPoint: php.DecimalPoint, ThousandsSeparator: php.ThousandsSep},
		SourceLocale:   "en",
		Format:         "text",
	}
}

// OutDir returns the output folder: Out, or else "tpl" beside the first root.
func (s Settings) OutDir() string {
	if s.Out != "" {
		return filepath.Clean(s.Out)
	}
	if len(s.Dirs) == 0 {
		return "tpl"
	}
	return filepath.Join(s.Dirs[0], "..", "tpl")
}

// SplitPath parts an element of Path into its namespace, without "@", and folder.
func SplitPath(path string) (namespace, dir string) {
	namespace, dir, _ = strings.Cut(path, "=")
	return strings.TrimPrefix(namespace, "@"), dir
}

// Roots returns every template folder, those of namespaces last.
func (s Settings) Roots() []string {
	roots := slices.Clone(s.Dirs)
	for _, path := range s.Path {
		_, dir := SplitPath(path)
		roots = append(roots, dir)
	}
	return roots
}
