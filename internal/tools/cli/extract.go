package cli

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/tools/extract"
)

func extractCommand() command {
	return command{
		name:    "extract",
		args:    "[flags] DIR...",
		summary: "write the messages to translate as gettext .pot files",
		help: `Extract collects the messages of trans tags, and the constant subjects of the trans
and t filters. It writes one file for each domain; the default one is messages.pot.`,
		setup: func(flags *pflag.FlagSet) action {
			settings := addOnlySettingFlags(flags, "out", "path", "match", "ext", "charset", "tags", "werror", "format")
			out := flags.Lookup("out")
			out.Usage = "write the files to `DIR` (default: locales, beside the first DIR)"
			return func(inv *invocation) int {
				out.Changed = false // it must not override the folder of the Go files
				s, code := inv.settings(settings)
				if code != exitOK {
					return code
				}
				dir := cmp.Or(out.Value.String(), filepath.Join(s.Dirs[0], "..", "locales"))
				return inv.conclude(s.Format, extractMessages(s, dir))
			}
		},
	}
}

// extractMessages writes the .pot files into dir, unless a template has errors.
func extractMessages(s config.Settings, dir string) []diag.Diagnostic {
	decls, problems := loadExtensions(s)
	syntax := resolve.ParserOptions(ext.NewTable(decls))
	set, unreadable := source.Open(compile.NewConfig(s).Roots, s.Match, s.Charset)
	problems = append(problems, unreadable...)

	catalog := extract.Catalog{Base: filepath.Join(dir, "..")}
	for _, file := range set.Templates() {
		tree, bad := resolve.Parse(file, syntax)
		problems = slices.Concat(problems, bad, catalog.Add(file, tree))
	}
	domains := catalog.Domains()
	if len(domains) == 0 && len(problems) == 0 {
		problems = append(problems, diag.Warningf(diag.Span{}, "the templates have no messages to translate"))
	}
	if problems = failOnWarnings(s.Werror, problems); diag.HasErrors(problems) {
		return problems
	}
	for _, domain := range domains {
		if err := updateFile(filepath.Join(dir, domain+".pot"), catalog.POT(domain)); err != nil {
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
	return replaceFile(path, content)
}
