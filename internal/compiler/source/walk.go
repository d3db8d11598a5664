package source

import (
	"io/fs"
	"os"
	"path"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// maxDepth ends a loop of links on a file system whose folders have no identity.
const maxDepth = 100

// A walker lists the regular files of a root. Unlike fs.WalkDir it follows
// symbolic links, except those that lead back to a folder it is in.
type walker struct {
	root  Root
	match []string

	files    []string
	problems []diag.Diagnostic
}

func (w *walker) walk() {
	var ancestors []fs.FileInfo
	if info, err := fs.Stat(w.root.FS, "."); err == nil {
		ancestors = append(ancestors, info)
	}
	w.folder(".", ancestors)
}

// folder lists dir, the last of ancestors, and reports whether to go on.
func (w *walker) folder(dir string, ancestors []fs.FileInfo) bool {
	if len(ancestors) > maxDepth {
		w.report(diag.Errorf(diag.Span{}, "folders under %s nest more than %d deep", w.root.path("."), maxDepth))
		return false
	}
	entries, err := fs.ReadDir(w.root.FS, dir)
	if err != nil {
		w.report(diag.Errorf(diag.Span{}, "cannot read the folder %s: %v", w.root.path(dir), cause(err)))
	}
	for _, entry := range entries {
		file := path.Join(dir, entry.Name())
		if entry.Type().IsRegular() {
			w.files = append(w.files, file)
			continue
		}
		info, err := fs.Stat(w.root.FS, file)
		switch {
		case err != nil:
			if IsTemplate(w.match, w.root.name(file)) {
				at := diag.Span{File: &diag.File{Path: w.root.path(file)}}
				w.report(diag.Warningf(at, "skipping a link that leads nowhere: %v", cause(err)))
			}
		case info.Mode().IsRegular():
			w.files = append(w.files, file)
		case info.IsDir() && w.enters(file, info, ancestors):
			if !w.folder(file, append(ancestors, info)) {
				return false
			}
		}
	}
	return true
}

func (w *walker) enters(dir string, info fs.FileInfo, ancestors []fs.FileInfo) bool {
	if isHidden(dir) && !slices.ContainsFunc(w.match, isHidden) {
		return false
	}
	return !slices.ContainsFunc(ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) })
}

func (w *walker) report(d diag.Diagnostic) { w.problems = append(w.problems, d) }
