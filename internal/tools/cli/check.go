package cli

import (
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

func checkCommand() command {
	return command{
		name:    "check",
		args:    "[flags] DIR...",
		summary: "report errors and stale output, and write nothing",
		help: `Check compiles the templates in memory. It exits with 1 if they have errors, or if
the output folder differs from what twiggen would write. Give it the flags that
you generate with.`,
		setup: func(flags *pflag.FlagSet) action {
			syntaxOnly := flags.Bool("syntax-only", false, "only parse; check neither names and types nor the output")
			settings := addSettingFlags(flags)
			return func(inv *invocation) int {
				s, code := inv.settings(settings)
				if code != exitOK {
					return code
				}
				return inv.conclude(s.Format, failOnWarnings(s.Werror, check(compile.NewConfig(s), *syntaxOnly)))
			}
		},
	}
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
