package cli

import (
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/lsp"
)

func lspCommand() command {
	return command{
		name:    "lsp",
		args:    "[flags] [DIR...]",
		summary: "run the language server, for an editor",
		help: `Lsp speaks the Language Server Protocol on standard input and output.

It needs no arguments. For each template it takes the first of these that covers it:
the DIRs given here; a //go:generate line in its module that runs twiggen; the "dirs" of
twiggen.toml; the nearest folder called templates or views; in a Go module, the template's
own folder. Flags given here win over all of them.`,
		setup: func(flags *pflag.FlagSet) action {
			settings := addSettingFlags(flags)
			flags.Bool("stdio", true, "accepted because editors pass it; there is no other transport")
			return func(inv *invocation) int {
				cwd, err := os.Getwd()
				if err != nil {
					return inv.fail(err)
				}
				dirs := settings.rebase(cwd, inv.args)
				sources := goSources{}
				find := func(file string) (config.Settings, []diag.Diagnostic) { return settings.forFile(file, dirs, sources) }
				if err := lsp.Serve(inv.stdin, inv.stdout, lsp.Config{Version: version(), Settings: find}); err != nil {
					return inv.fail(err)
				}
				return exitOK
			}
		},
	}
}

// rebase makes the paths in the flags, and the folders, absolute. They were
// written relative to base.
func (f *settingFlags) rebase(base string, dirs []string) []string {
	join := func(path string) string {
		if path == "" || filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(base, path)
	}
	s := &f.given
	s.Out = join(s.Out)
	for i, p := range s.Path {
		if namespace, dir, ok := strings.Cut(p, "="); ok {
			s.Path[i] = namespace + "=" + join(dir)
		}
	}
	for i, pkg := range s.Ext {
		if build.IsLocalImport(pkg) {
			s.Ext[i] = join(pkg)
		}
	}
	var absolute []string
	for _, dir := range dirs {
		absolute = append(absolute, join(dir))
	}
	return absolute
}

// forFile returns the settings with which a template is most likely compiled.
func (f *settingFlags) forFile(file string, dirs []string, sources goSources) (config.Settings, []diag.Diagnostic) {
	covers := func(s config.Settings) bool {
		return slices.ContainsFunc(s.Roots(), func(root string) bool {
			rel, err := filepath.Rel(root, file)
			return err == nil && filepath.IsLocal(rel)
		})
	}
	if len(dirs) > 0 {
		if s, problems := f.load(dirs); covers(s) {
			return s, problems
		}
	}
	above := config.SearchPath(filepath.Dir(file))
	for line := range sources.generateLines(above) {
		if s, problems, ok := line.settings(); ok && covers(s) {
			f.apply(&s)
			return s, problems
		}
	}
	if s, problems := config.Load(above[0], f.given.Charset); len(s.Dirs) > 0 && covers(s) {
		f.apply(&s)
		return s, append(problems, s.Validate()...)
	}
	conventional := slices.IndexFunc(above, func(dir string) bool {
		return filepath.Base(dir) == "templates" || filepath.Base(dir) == "views"
	})
	if conventional < 0 && !endsAtModule(above) {
		return config.Default(), nil // the folder may be a home folder, too large to search
	}
	return f.load([]string{above[max(conventional, 0)]})
}

func endsAtModule(dirs []string) bool {
	_, err := os.Stat(filepath.Join(dirs[len(dirs)-1], "go.mod"))
	return err == nil
}
