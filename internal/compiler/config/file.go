package config

import (
	"go/build"
	"os"
	"path/filepath"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/source"
)

// FileName is the name of the settings file.
const FileName = "twiggen.toml"

// SearchPath returns the folders in which Find looks, nearest first: dir and
// those above it, up to the root of its module.
func SearchPath(dir string) []string {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return []string{dir}
	}
	dirs := []string{filepath.Clean(dir)}
	for !isFile(filepath.Join(abs, "go.mod")) && abs != filepath.Dir(abs) {
		abs, dir = filepath.Dir(abs), filepath.Join(dir, "..")
		dirs = append(dirs, dir)
	}
	return dirs
}

// Find returns the path of the settings file that governs dir, or "".
func Find(dir string) string {
	for _, dir := range SearchPath(dir) {
		if path := filepath.Join(dir, FileName); isFile(path) {
			return path
		}
	}
	return ""
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Load returns the settings that govern dir: the defaults, overridden by the
// settings file if there is one. The charset is that file's encoding, or "".
// Load checks keys and types; call Validate once the flags are applied.
func Load(dir, charset string) (Settings, []diag.Diagnostic) {
	s := Default()
	path := Find(dir)
	if path == "" {
		return s, nil
	}
	file := &diag.File{Path: path}
	if problem := source.Load(file, os.DirFS(filepath.Dir(path)), FileName, charset); problem != nil {
		return s, []diag.Diagnostic{*problem}
	}
	s.file = file
	problems := s.decode(file)
	s.rebase(filepath.Dir(path))
	return s, diag.Sort(problems)
}

// rebase makes the paths in s, which are relative to dir, usable from the
// current folder.
func (s *Settings) rebase(dir string) {
	join := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(dir, filepath.FromSlash(path))
	}
	if s.Out != "" {
		s.Out = join(s.Out)
	}
	if s.Translations != "" {
		s.Translations = join(s.Translations)
	}
	for i, root := range s.Dirs {
		s.Dirs[i] = join(root)
	}
	for i, path := range s.Path {
		if checkPath(path) == nil {
			namespace, root := SplitPath(path)
			s.Path[i] = namespace + "=" + join(root)
		}
	}
	for i, pkg := range s.Ext {
		if !build.IsLocalImport(pkg) {
			continue
		}
		// Without its leading dot, a relative path would be an import path.
		if s.Ext[i] = filepath.ToSlash(join(pkg)); !filepath.IsAbs(dir) && !build.IsLocalImport(s.Ext[i]) {
			s.Ext[i] = "./" + s.Ext[i]
		}
	}
}
