package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/runtime/textfile"
	"github.com/twiggen/twiggen/internal/tools/format"
	"github.com/twiggen/twiggen/parser"
)

func fmtCommand() command {
	return command{
		name:    "fmt",
		args:    "[flags] [FILE|DIR]...",
		summary: "lay out templates by Twig's coding standards",
		help: `Fmt adjusts the spaces inside {{ }}, {% %} and {# #}. It never changes what a template
renders, and leaves one with syntax errors alone. It prints the result, unless -l, -d
or -w is given. Without a FILE or DIR, it reads standard input.

It exits with 1 if a template has errors, or if -l or -d without -w finds a change.`,
		setup: func(flags *pflag.FlagSet) action {
			var f formatter
			flags.BoolVarP(&f.list, "list", "l", false, "list the files that would change")
			flags.BoolVarP(&f.diff, "diff", "d", false, "print the changes as a diff")
			flags.BoolVarP(&f.write, "write", "w", false, "rewrite the files that change")
			settings := addOnlySettingFlags(flags, "match", "ext", "charset", "tags", "format")
			return func(inv *invocation) int {
				f.invocation = inv
				return f.run(settings)
			}
		},
	}
}

// addOnlySettingFlags is addSettingFlags, but lists only the named flags in the
// help. The others are accepted, so that one command line serves every command.
func addOnlySettingFlags(flags *pflag.FlagSet, names ...string) *settingFlags {
	own := map[string]bool{}
	flags.VisitAll(func(f *pflag.Flag) { own[f.Name] = true })
	settings := addSettingFlags(flags)
	flags.VisitAll(func(f *pflag.Flag) { f.Hidden = !own[f.Name] && !slices.Contains(names, f.Name) })
	return settings
}

// loadExtensions returns what the extension packages of the settings declare.
func loadExtensions(s config.Settings) ([]*ext.Decl, []diag.Diagnostic) {
	if len(s.Ext) == 0 {
		return nil, nil
	}
	// Nothing is generated, so any output folder in the current module will do.
	loader := gotypes.NewLoader(gotypes.Config{OutDir: cmp.Or(s.Out, "tpl"), Tags: s.Tags})
	if err := loader.Load(nil, s.Ext); err != nil {
		return nil, []diag.Diagnostic{errorf("%v", err)}
	}
	return loader.Extensions()
}

// A formatter is one run of the fmt command.
type formatter struct {
	*invocation
	list, diff, write bool

	config   config.Settings
	syntax   parser.Options
	problems []diag.Diagnostic
	changed  bool
}

func (f *formatter) run(settings *settingFlags) int {
	if f.write && len(f.args) == 0 {
		return f.usage(errorf("-w needs a file or folder to rewrite"))
	}
	if code := f.configure(settings); code != exitOK {
		return code
	}
	if len(f.args) == 0 {
		f.formatStdin()
	}
	for _, path := range f.args {
		for _, file := range f.read(path) {
			f.formatFile(file)
		}
	}
	if code := f.conclude(f.config.Format, f.problems); code != exitOK {
		return code
	}
	if f.changed && (f.list || f.diff) && !f.write {
		return exitFindings
	}
	return exitOK
}

// configure loads the settings that govern the first argument.
func (f *formatter) configure(settings *settingFlags) int {
	dir := "."
	for _, path := range slices.Backward(f.args) {
		info, err := os.Stat(path)
		if err != nil {
			return f.usage(errorf("there is no file or folder %q", path))
		}
		if dir = path; !info.IsDir() {
			dir = filepath.Dir(path)
		}
	}
	s, problems := settings.load([]string{dir})
	if hasUsageError(problems) {
		return f.usage(problems...)
	}
	var decls []*ext.Decl
	if len(problems) == 0 {
		decls, problems = loadExtensions(s)
	}
	f.config, f.syntax = s, resolve.ParserOptions(ext.NewTable(decls))
	return f.conclude(s.Format, problems)
}

// read returns the templates in a folder, or a file whatever its name.
func (f *formatter) read(path string) []*diag.File {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		set, problems := source.Open([]source.Root{{FS: os.DirFS(path), Dir: path}}, f.config.Match, f.config.Charset)
		f.problems = append(f.problems, problems...)
		return set.Templates()
	}
	file := &diag.File{Path: path}
	if problem := source.Load(file, os.DirFS(filepath.Dir(path)), filepath.Base(path), f.config.Charset); problem != nil {
		f.problems = append(f.problems, *problem)
		return nil
	}
	return []*diag.File{file}
}

// formatStdin answers in the encoding of its input, as an editor's filter must.
func (f *formatter) formatStdin() {
	file := &diag.File{Path: "<standard input>"}
	data, err := io.ReadAll(io.LimitReader(f.stdin, source.MaxSize+1))
	if len(data) > source.MaxSize {
		err = fmt.Errorf("the input is larger than the limit of %d MiB", source.MaxSize>>20)
	}
	if err == nil {
		file.Text, err = textfile.Decode(data, f.config.Charset)
	}
	if err == nil {
		if text, ok := f.format(file); ok && !f.list && !f.diff {
			data, err = encodeLike(data, file.Text, text, f.config.Charset)
			f.output(string(data))
		}
	}
	if err != nil {
		at := diag.Span{File: file}
		if bad, ok := errors.AsType[*textfile.Error](err); ok {
			at.Start, at.End = bad.Offset, bad.Offset
		}
		f.problems = append(f.problems, diag.Errorf(at, "%v", err))
	}
}

func (f *formatter) formatFile(file *diag.File) {
	switch text, ok := f.format(file); {
	case !ok:
	case f.write && text != file.Text:
		f.problems = append(f.problems, rewrite(file, text, f.config.Charset)...)
	case !f.write && !f.list && !f.diff:
		f.output(text)
	}
}

// format returns the file's formatted text, and does what -l and -d ask.
func (f *formatter) format(file *diag.File) (text string, ok bool) {
	text, err := format.Source(file.Text, f.syntax)
	if err != nil {
		_, problems := resolve.Parse(file, f.syntax)
		f.problems = append(f.problems, problems...)
		return "", false
	}
	if text != file.Text {
		f.changed = true
		if f.list {
			f.output(file.Path + "\n")
		}
		if name := filepath.ToSlash(file.Path); f.diff {
			f.output(udiff.Unified(name+".orig", name, file.Text, text))
		}
	}
	return text, true
}

func (f *formatter) output(text string) {
	if _, err := io.WriteString(f.stdout, text); err != nil {
		f.problems = append(f.problems, errorf("%v", err))
	}
}
