package output

import (
	"cmp"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// PackageName returns the name for a package generated into dir: that of the Go
// files already there, the user's before twiggen's own, or else the folder's
// name made into an identifier. Files that the build tags exclude have no say.
func PackageName(dir string, tags []string) string {
	context := build.Default
	context.BuildTags = tags
	var fromTest, fromGenerated string
	entries, _ := os.ReadDir(dir) // a folder that is not there has no files
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || IsGeneratedName(name) && fromGenerated != "" {
			continue
		}
		if ok, _ := context.MatchFile(dir, name); !ok {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly)
		switch {
		case err != nil:
		case IsGeneratedName(name):
			fromGenerated = file.Name.Name
		case strings.HasSuffix(name, "_test.go"):
			fromTest = strings.TrimSuffix(file.Name.Name, "_test")
		default:
			return file.Name.Name
		}
	}
	return cmp.Or(fromTest, fromGenerated, folderName(dir))
}

func folderName(dir string) string {
	if abs, err := filepath.Abs(dir); err == nil {
		dir = abs
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return -1
	}, filepath.Base(dir))
	// A package main of nothing but generated files would not link.
	if !token.IsIdentifier(name) || name == "_" || name == "main" {
		return "tpl" + name
	}
	return name
}
