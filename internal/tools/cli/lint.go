package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/tools/lint"
)

func lintCommand() command {
	return command{
		name:    "lint",
		args:    "[flags] DIR...",
		summary: "find likely bugs and lapses of style, and fix them",
		help: `Lint reads the templates under each DIR and exits with 1 if it finds anything.
Choose rules with the flags, or with enable and disable under [lint] in twiggen.toml.
{# twiggen-ignore RULE #} silences a rule for what comes next, and
{# twiggen-ignore-file RULE #} for the file. DIR/.twiggen-ignore lists files to skip.

Rules (those with * are on by default):
` + ruleList(),
		setup: func(flags *pflag.FlagSet) action {
			var l linter
			flags.BoolVar(&l.fix, "fix", false, "make the fixes that cannot change what is rendered")
			flags.BoolVar(&l.unsafe, "unsafe", false, "with --fix, make the other fixes too")
			flags.StringSliceVar(&l.given.Enable, "enable", nil, "also run these `RULES`, separated by commas, or all")
			flags.StringSliceVar(&l.given.Disable, "disable", nil, "do not run these `RULES`, or all but the enabled ones")
			settings := addOnlySettingFlags(flags, "path", "match", "ext", "charset", "tags", "format")
			return func(inv *invocation) int { return l.run(inv, settings) }
		},
	}
}

func ruleList() string {
	var lines []string
	for _, r := range lint.Rules() {
		mark := ' '
		if r.Default {
			mark = '*'
		}
		lines = append(lines, fmt.Sprintf("  %c %-21s%s", mark, r.Name, r.Summary))
	}
	return strings.Join(lines, "\n")
}

// A linter holds the flags of the lint command.
type linter struct {
	fix, unsafe bool
	given       lint.Config
}

func (l *linter) run(inv *invocation, settings *settingFlags) int {
	if l.unsafe && !l.fix {
		return inv.usage(errorf("--unsafe needs --fix"))
	}
	if problems := l.given.Validate(); len(problems) > 0 {
		return inv.usage(problems...)
	}
	s, code := inv.settings(settings)
	if code != exitOK {
		return code
	}
	roots := compile.NewConfig(s).Roots
	cfg, problems := l.configure(s, roots)
	if diag.HasErrors(problems) {
		return inv.conclude(s.Format, problems)
	}
	set, unreadable := source.Open(roots, s.Match, s.Charset)
	problems = slices.Concat(problems, unreadable, l.lint(set.Templates(), cfg, s.Charset))
	inv.report(s.Format, problems)
	if len(problems) > 0 {
		return exitFindings
	}
	return exitOK
}

// configure combines twiggen.toml, the flags, which win, and the ignore files.
func (l *linter) configure(s config.Settings, roots []source.Root) (lint.Config, []diag.Diagnostic) {
	cfg := lint.Config{Enable: s.Lint.Enable, Disable: s.Lint.Disable, Ignore: slices.Clone(s.Lint.Ignore)}
	problems := cfg.Validate()
	for i := range problems {
		problems[i].File = &diag.File{Path: config.Find(startDir(s.Dirs))}
	}
	cfg = cfg.Override(l.given.Enable, l.given.Disable)
	for _, root := range roots {
		globs, bad := lint.ReadIgnoreFile(root, s.Charset)
		cfg.Ignore, problems = append(cfg.Ignore, globs...), append(problems, bad...)
	}
	decls, bad := loadExtensions(s)
	cfg.Extensions = decls
	return cfg, append(problems, bad...)
}

func (l *linter) lint(files []*diag.File, cfg lint.Config, charset string) []diag.Diagnostic {
	if !l.fix {
		return lint.Run(files, cfg)
	}
	fixed, problems := lint.Fix(files, cfg, l.unsafe)
	for i, file := range files {
		if fixed[i].Text != file.Text {
			problems = append(problems, rewrite(file, fixed[i].Text, charset)...)
		}
	}
	return problems
}
