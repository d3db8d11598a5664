package cli

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// settingFlags are the flags that twiggen.toml has keys for.
type settingFlags struct {
	flags *pflag.FlagSet
	given config.Settings
}

// addSettingFlags declares the flags that every command that reads templates has.
func addSettingFlags(flags *pflag.FlagSet) *settingFlags {
	f := &settingFlags{flags: flags, given: config.Default()}
	s := &f.given
	flags.StringVarP(&s.Out, "out", "o", "", "write Go files to `DIR` (default: tpl, beside the first DIR)")
	flags.StringVar(&s.Package, "package", "", "the Go package's `NAME` (default: that of the Go files there, or the folder's)")
	flags.StringArrayVar(&s.Path, "path", nil, "add a folder for names like @NS/file, as `NS=DIR`; repeatable")
	flags.StringArrayVar(&s.Match, "match", nil, "files that match `GLOB` are templates; repeatable (default: *.twig)")
	flags.StringArrayVar(&s.Export, "export", nil, "templates that match `GLOB` get Go functions; repeatable (default: those where no file or folder name starts with _)")
	flags.BoolVar(&s.ByName, "by-name", s.ByName, "write Render and View, which take any template's name; --by-name=false makes the package smaller")
	flags.StringArrayVar(&s.Ext, "ext", nil, "read //twig: directives from `PKG`, a ./folder or import path; repeatable")
	flags.StringVar(&s.Autoescape, "autoescape", s.Autoescape, "escape by `STRATEGY`: name (by file extension), html, js, css, url, html_attr, html_attr_relaxed, contextual, off, or an extension's")
	flags.BoolVar(&s.Strict, "strict", s.Strict, "fail on undefined variables and attributes; turn off with --strict=false")
	flags.StringVar(&s.Charset, "charset", "", "the `ENCODING` of files that are not UTF-8, such as windows-1252")
	flags.StringSliceVar(&s.Tags, "tags", nil, "build `TAGS` for loading Go packages, separated by commas")
	flags.BoolVar(&s.Werror, "werror", false, "fail on warnings")
	flags.StringSliceVar(&s.Warnings.Enable, "warn", nil, "also give the warnings with these `NAMES`, such as dynamic-lookup")
	flags.StringSliceVar(&s.Warnings.Disable, "no-warn", nil, "give no warnings with these `NAMES`")
	flags.BoolVar(&s.LineDirectives, "line-directives", false, "write //line comments, so that stack traces point at templates")
	flags.BoolVar(&s.Profile, "profile", false, "report render times to runtime.WithProfiler")
	flags.StringVar(&s.Format, "format", s.Format, "the `FORMAT` of diagnostics: text, json or github")
	return f
}

// addTranslationFlags declares the flags of the commands that read catalogues.
func (f *settingFlags) addTranslationFlags(usage string) {
	f.flags.StringVar(&f.given.Translations, "translations", "", usage)
	f.flags.StringVar(&f.given.SourceLocale, "source-locale", f.given.SourceLocale, "the `LOCALE` of the templates' own text")
}

// apply overrides s with the flags that were given.
func (f *settingFlags) apply(s *config.Settings) {
	given := f.flags.Changed
	override(given("out"), &s.Out, f.given.Out)
	override(given("package"), &s.Package, f.given.Package)
	override(given("path"), &s.Path, f.given.Path)
	override(given("match"), &s.Match, f.given.Match)
	override(given("export"), &s.Export, f.given.Export)
	override(given("by-name"), &s.ByName, f.given.ByName)
	override(given("ext"), &s.Ext, f.given.Ext)
	override(given("autoescape"), &s.Autoescape, f.given.Autoescape)
	override(given("strict"), &s.Strict, f.given.Strict)
	override(given("charset"), &s.Charset, f.given.Charset)
	override(given("tags"), &s.Tags, f.given.Tags)
	override(given("translations"), &s.Translations, f.given.Translations)
	override(given("source-locale"), &s.SourceLocale, f.given.SourceLocale)
	override(given("werror"), &s.Werror, f.given.Werror)
	override(given("warn"), &s.Warnings.Enable, f.given.Warnings.Enable)
	override(given("no-warn"), &s.Warnings.Disable, f.given.Warnings.Disable)
	override(given("line-directives"), &s.LineDirectives, f.given.LineDirectives)
	override(given("profile"), &s.Profile, f.given.Profile)
	override(given("format"), &s.Format, f.given.Format)
}

func override[T any](given bool, setting *T, value T) {
	if given {
		*setting = value
	}
}

// load returns the settings for the template folders named on the command line:
// the defaults, overridden by twiggen.toml, overridden by the flags.
func (f *settingFlags) load(dirs []string) (config.Settings, []diag.Diagnostic) {
	s, problems := config.Load(startDir(dirs), f.given.Charset)
	f.apply(&s)
	override(len(dirs) > 0, &s.Dirs, dirs)
	if len(problems) == 0 {
		problems = s.Validate()
	}
	if len(problems) == 0 {
		problems = checkRoots(s)
	}
	return s, problems
}

// startDir returns the folder from which twiggen.toml is looked for.
func startDir(dirs []string) string {
	if len(dirs) == 0 {
		return "."
	}
	return dirs[0]
}

// settings loads the settings for the invocation's arguments. If it cannot, it
// reports why and returns the exit code.
func (inv *invocation) settings(f *settingFlags) (config.Settings, int) {
	s, problems := f.load(inv.args)
	if hasUsageError(problems) {
		return s, inv.usage(problems...)
	}
	return s, inv.conclude(s.Format, problems)
}

// hasUsageError reports whether a problem with the settings is not in twiggen.toml.
func hasUsageError(problems []diag.Diagnostic) bool {
	return slices.ContainsFunc(problems, func(d diag.Diagnostic) bool { return d.File == nil })
}

func checkRoots(s config.Settings) []diag.Diagnostic {
	if len(s.Dirs) == 0 {
		return []diag.Diagnostic{errorf(`no template folder: name one, as in "twiggen ./templates", or set dirs in %s`, config.FileName)}
	}
	var problems []diag.Diagnostic
	for _, dir := range s.Roots() {
		switch info, err := os.Stat(dir); {
		case errors.Is(err, fs.ErrNotExist):
			problems = append(problems, missingRoot(dir))
		case err != nil:
			problems = append(problems, errorf("%v", err))
		case !info.IsDir():
			problems = append(problems, errorf("%s is not a folder; name the folder that holds the templates", dir))
		}
	}
	return problems
}

// missingRoot explains an argument that is no folder, and may not be meant as one.
func missingRoot(dir string) diag.Diagnostic {
	if dir == "true" || dir == "false" {
		return errorf("there is no folder %q; to set a flag to %s, join them with =, as in --strict=%s", dir, dir, dir)
	}
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	if slices.Contains(names, dir) {
		return errorf("there is no folder %q; to run that command, put it before the flags and folders", dir)
	}
	return errorf("there is no folder %q", dir).Suggest(dir, names)
}
