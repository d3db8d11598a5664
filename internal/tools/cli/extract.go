package cli

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/runtime/catalog"
	"github.com/twiggen/twiggen/internal/tools/extract"
)

func extractCommand() command {
	return command{
		name:    "extract",
		args:    "[flags] DIR...",
		summary: "write the messages to translate, as gettext .pot files or XLIFF",
		help: `Extract collects the messages of trans tags, and the constant subjects of the trans
and t filters. It writes one file for each domain; the default one is messages.pot.

With --xliff it adds the messages that a locale lacks to DOMAIN.LOCALE.xlf instead,
and leaves the rest of that file as it is.`,
		setup: func(flags *pflag.FlagSet) action {
			locales := flags.StringSlice("xliff", nil, "write XLIFF for these `LOCALES`, separated by commas")
			settings := addOnlySettingFlags(flags, "out", "path", "match", "ext", "charset", "tags", "werror", "format")
			settings.addTranslationFlags("the same as --out `DIR`")
			out := flags.Lookup("out")
			out.Usage = "write the files to `DIR` (default: translations in twiggen.toml, or else locales, beside the first DIR)"
			return func(inv *invocation) int {
				out.Changed = false // it must not override the folder of the Go files
				if problem := checkExtractFlags(*locales, settings.given.Format); problem != nil {
					return inv.usage(*problem)
				}
				s, code := inv.settings(settings)
				if code != exitOK {
					return code
				}
				dir := cmp.Or(out.Value.String(), s.Translations, filepath.Join(s.Dirs[0], "..", "locales"))
				return inv.conclude(s.Format, extractMessages(s, dir, *locales))
			}
		},
	}
}

func checkExtractFlags(locales []string, format string) *diag.Diagnostic {
	if strings.HasPrefix(format, "xl") {
		return new(errorf("--format is that of diagnostics; for XLIFF, name the locales, as in --xliff de,fr"))
	}
	for _, locale := range locales {
		if !catalog.LooksLikeLocale(locale) {
			return new(errorf("--xliff: %q is not a locale such as de or pt_BR", locale))
		}
	}
	return nil
}

// collectMessages adds the messages of all templates to a catalogue.
func collectMessages(s config.Settings, messages *extract.Catalog) []diag.Diagnostic {
	decls, problems := loadExtensions(s)
	syntax := resolve.ParserOptions(ext.NewTable(decls))
	set, unreadable := source.Open(compile.NewConfig(s).Roots, s.Match, s.Charset)
	problems = append(problems, unreadable...)
	for _, file := range set.Templates() {
		tree, bad := resolve.Parse(file, syntax)
		problems = slices.Concat(problems, bad, messages.Add(file, tree))
	}
	return problems
}

// extractMessages writes XLIFF files for the locales into dir, or .pot files if
// there are no locales. After an error it writes nothing.
func extractMessages(s config.Settings, dir string, locales []string) []diag.Diagnostic {
	messages := extract.Catalog{Base: filepath.Join(dir, "..")}
	problems := collectMessages(s, &messages)
	if len(messages.Domains()) == 0 && len(problems) == 0 {
		problems = append(problems, diag.Warningf(diag.Span{}, "the templates have no messages to translate"))
	}
	var updates []extract.Update
	if len(locales) == 0 {
		for _, domain := range messages.Domains() {
			updates = append(updates, extract.Update{Name: domain + ".pot", Content: messages.POT(domain)})
		}
	} else {
		translations, err := extract.ReadTranslations(os.DirFS(dir), dir, s.SourceLocale)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return append(problems, errorf("reading %s: %v", dir, err))
		}
		for _, locale := range locales {
			more, faults := messages.XLIFF(translations, locale)
			updates, problems = append(updates, more...), append(problems, faults...)
		}
	}
	if problems = failOnWarnings(s.Werror, problems); diag.HasErrors(problems) {
		return problems
	}
	for _, update := range updates {
		if err := updateFile(filepath.Join(dir, update.Name), update.Content); err != nil {
			return append(problems, errorf("%v", err))
		}
	}
	return problems
}

// updateFile gives a file the content, and leaves it alone if it has it already.
// It is never left half written.
func updateFile(path string, content []byte) error {
	switch old, err := os.ReadFile(path); {
	case errors.Is(err, fs.ErrNotExist):
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			return err
		}
	case err != nil || bytes.Equal(old, content):
		return err
	}
	target, err := filepath.EvalSymlinks(path) // so that a link stays one
	if err != nil {
		return err
	}
	return replaceFile(target, content)
}
