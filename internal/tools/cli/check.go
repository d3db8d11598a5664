package cli

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/tools/extract"
	"github.com/twiggen/twiggen/parser"
)

func checkCommand() command {
	return command{
		name:    "check",
		args:    "[flags] DIR...",
		summary: "report errors and stale output, and write nothing",
		help: `Check compiles the templates in memory. It exits with 1 if they have errors, or if
the output folder differs from what twiggen would write. Give it the flags that
you generate with.

Given the catalogues, it also warns of messages that a locale lacks, and of
translations whose placeholders differ from the source's.`,
		setup: func(flags *pflag.FlagSet) action {
			syntaxOnly := flags.Bool("syntax-only", false, "only parse; check neither names and types nor the output")
			settings := addSettingFlags(flags)
			settings.addTranslationFlags("compare the messages with the catalogues in `DIR`")
			return func(inv *invocation) int {
				s, code := inv.settings(settings)
				if code != exitOK {
					return code
				}
				problems := check(compile.NewConfig(s), *syntaxOnly)
				if s.Translations != "" && !*syntaxOnly {
					problems = append(problems, checkTranslations(s)...)
				}
				return inv.conclude(s.Format, failOnWarnings(s.Werror, problems))
			}
		},
	}
}

// checkTranslations compares the templates' messages with the catalogues.
func checkTranslations(s config.Settings) []diag.Diagnostic {
	translations, err := extract.ReadTranslations(os.DirFS(s.Translations), s.Translations, s.SourceLocale)
	if errors.Is(err, fs.ErrNotExist) {
		return []diag.Diagnostic{errorf("there is no folder %q", s.Translations)}
	} else if err != nil {
		return []diag.Diagnostic{errorf("reading %s: %v", s.Translations, err)}
	}
	var messages extract.Catalog
	collectMessages(s, &messages) // compiling has reported what is wrong with the templates
	return s.Warnings.Filter(messages.Compare(translations), func(file *diag.File) *ast.File {
		tree, _ := resolve.Parse(file, parser.Options{})
		return tree
	})
}

func check(cfg compile.Config, syntaxOnly bool) []diag.Diagnostic {
	if syntaxOnly {
		return compile.Parse(cfg).Diagnostics
	}
	result := compile.Run(cfg)
	problems := result.Diagnostics
	if diag.HasErrors(problems) {
		return problems
	}
	changes, err := compile.Outdated(cfg, result.Files)
	if err != nil {
		return append(problems, errorf("%v", err))
	}
	report := func(names []string, message string) {
		for _, name := range names {
			at := diag.Span{File: &diag.File{Path: filepath.Join(cfg.OutDir, name)}}
			problems = append(problems, diag.Errorf(at, "%s", message))
		}
	}
	report(changes.Missing, "the generated file is missing; run twiggen to write it")
	report(changes.Stale, "the generated file is stale; run twiggen to update it")
	report(changes.Orphans, "the generated file is left over; run twiggen to remove it")
	return problems
}
