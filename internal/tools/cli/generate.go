package cli

import (
	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/output"
)

func generateCommand() command {
	return command{
		name:    "generate",
		args:    "[COMMAND] [flags] DIR...",
		summary: "compile templates to Go (the default)",
		help: `Twiggen compiles the Twig templates under each DIR to one Go package. With several
DIRs, the first that has a name wins. A run that fails changes nothing.

  twiggen ./templates                      writes ./tpl; call tpl.RenderIndex(w, data)
  twiggen -o views --ext ./helpers ./web   another folder, and filters written in Go

Settings may also be in twiggen.toml, which is looked for from the first DIR up to
the module's root; flags win. Without a DIR, the file's "dirs" are used.
The exit code is 0 for success, 1 for findings and 2 for wrong usage.`,
		setup: func(flags *pflag.FlagSet) action {
			settings := addSettingFlags(flags)
			return func(inv *invocation) int {
				s, code := inv.settings(settings)
				if code != exitOK {
					return code
				}
				_, problems := generate(compile.NewConfig(s), s.Werror)
				return inv.conclude(s.Format, problems)
			}
		},
	}
}

// generate compiles the templates and, unless that fails, writes the files.
func generate(cfg compile.Config, werror bool) (*compile.Result, []diag.Diagnostic) {
	result := compile.Run(cfg)
	problems := failOnWarnings(werror, result.Diagnostics)
	if diag.HasErrors(problems) {
		return nil, problems
	}
	if _, err := output.Write(cfg.OutDir, result.Files); err != nil {
		return nil, append(problems, errorf("%v", err))
	}
	return result, problems
}

// failOnWarnings applies --werror: it adds an error to a list of only warnings.
func failOnWarnings(werror bool, list []diag.Diagnostic) []diag.Diagnostic {
	if werror && len(list) > 0 && !diag.HasErrors(list) {
		return append(list, errorf("there are warnings, and --werror is set"))
	}
	return list
}
