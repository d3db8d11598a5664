package cli

import (
	"bytes"
	"go/parser"
	"go/token"
	"io/fs"
	"iter"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// A generateLine is a //go:generate line that runs twiggen. The language server
// learns from it how a project is built.
type generateLine struct {
	dir  string
	args []string
}

// goSources remembers the generate lines of Go files by path, so that searching
// a module again reads only the files that have changed.
type goSources map[string]goSource

type goSource struct {
	size     int64
	modified time.Time
	lines    []generateLine
}

// generateLines yields the lines of a module, given the folders that lead up to
// its root. Those under a nearer folder come first.
func (sources goSources) generateLines(above []string) iter.Seq[generateLine] {
	return func(yield func(generateLine) bool) {
		if !endsAtModule(above) {
			return
		}
		var search func(dir string) bool
		search = func(dir string) bool {
			entries, _ := os.ReadDir(dir) // an unreadable folder has no lines
			for _, e := range entries {
				for _, line := range sources.linesOf(dir, e) {
					if !yield(line) {
						return false
					}
				}
			}
			for _, e := range entries {
				inner := filepath.Join(dir, e.Name())
				if e.IsDir() && !isForeign(e.Name()) && !slices.Contains(above, inner) && !search(inner) {
					return false
				}
			}
			return true
		}
		for _, dir := range above {
			if !search(dir) {
				return
			}
		}
	}
}

// isForeign reports whether a folder's name says that it holds none of the project's code.
func isForeign(name string) bool {
	return name[0] == '.' || name == "vendor" || name == "node_modules" || name == "testdata"
}

// linesOf returns the lines of a folder's entry, if that is a readable Go file.
func (sources goSources) linesOf(dir string, e fs.DirEntry) []generateLine {
	if filepath.Ext(e.Name()) != ".go" {
		return nil
	}
	file := filepath.Join(dir, e.Name())
	info, err := os.Stat(file)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	if known := sources[file]; known.size != info.Size() || !known.modified.Equal(info.ModTime()) {
		text, _ := os.ReadFile(file)
		sources[file] = goSource{info.Size(), info.ModTime(), parseGenerateLines(file, text)}
	}
	return sources[file].lines
}

var generateWord = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)

// parseGenerateLines reads a Go file's directives as "go generate" does, with
// their quotes, variables and -command shorthands.
func parseGenerateLines(file string, text []byte) (lines []generateLine) {
	shorthands := map[string][]string{}
	for line := range bytes.Lines(text) {
		if !bytes.HasPrefix(line, []byte("//go:generate")) {
			continue
		}
		words := generateWord.FindAllString(string(line), -1)
		if words[0] != "//go:generate" || len(words) < 2 {
			continue
		}
		for i, word := range words {
			if unquoted, err := strconv.Unquote(word); err == nil && word[0] == '"' {
				word = unquoted
			}
			words[i] = os.Expand(word, func(name string) string { return generateVariable(name, file, text) })
		}
		words = words[1:]
		if words[0] == "-command" && len(words) > 2 {
			shorthands[words[1]] = words[2:]
			continue
		}
		if long, ok := shorthands[words[0]]; ok {
			words = slices.Concat(long, words[1:])
		}
		if program := slices.IndexFunc(words, namesTwiggen); program >= 0 {
			lines = append(lines, generateLine{filepath.Dir(file), words[program+1:]})
		}
	}
	return lines
}

// generateVariable returns the value of $name in a directive of a Go file.
func generateVariable(name, file string, text []byte) string {
	switch name {
	case "DOLLAR":
		return "$"
	case "GOFILE":
		return filepath.Base(file)
	case "PWD":
		return filepath.Dir(file)
	case "GOPACKAGE":
		if parsed, err := parser.ParseFile(token.NewFileSet(), file, text, parser.PackageClauseOnly); err == nil {
			return parsed.Name.Name
		}
	}
	return os.Getenv(name)
}

// namesTwiggen reports whether a word is the program, however it is run: twiggen,
// go tool twiggen, or go run with its import path.
func namesTwiggen(word string) bool {
	name, _, _ := strings.Cut(path.Base(word), "@")
	return name == "twiggen"
}

// settings returns those of the line, if it generates code.
func (line generateLine) settings() (s config.Settings, problems []diag.Diagnostic, ok bool) {
	cmd, args := choose(line.args)
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.Usage = func() {}
	f := addSettingFlags(flags)
	if cmd.name != generateCommand().name || flags.Parse(args) != nil {
		return s, nil, false
	}
	dirs := f.rebase(line.dir, flags.Args())
	if len(dirs) == 0 {
		s, _ = config.Load(line.dir, f.given.Charset)
		dirs = s.Dirs
	}
	s, problems = f.load(dirs)
	return s, problems, len(dirs) > 0
}
