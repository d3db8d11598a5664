package lsp

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"
)

// An overlay is a folder as the editor sees it: open documents, saved or not,
// stand in for the files on disk.
type overlay struct {
	disk fs.FS
	open fstest.MapFS
}

// byteOrderMark says that a file is UTF-8, whatever --charset says of the others.
// An editor has decoded its documents already.
const byteOrderMark = "\uFEFF"

// newOverlay returns the overlay of dir, given texts by absolute path.
func newOverlay(dir string, texts map[string]string) overlay {
	o := overlay{disk: os.DirFS(dir), open: fstest.MapFS{}}
	for path, text := range texts {
		if name, ok := nameUnder(dir, path); ok {
			o.open[name] = &fstest.MapFile{Data: []byte(byteOrderMark + strings.TrimPrefix(text, byteOrderMark))}
		}
	}
	return o
}

// nameUnder returns the slash-separated path of a file within dir.
func nameUnder(dir, path string) (string, bool) {
	rel, err := filepath.Rel(dir, path)
	return filepath.ToSlash(rel), err == nil && filepath.IsLocal(rel)
}

func (o overlay) Open(name string) (fs.File, error) {
	if o.open[name] == nil {
		if f, err := o.disk.Open(name); !os.IsNotExist(err) {
			return f, err
		}
	}
	return o.open.Open(name)
}

func (o overlay) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(o.disk, name)
	unsaved, _ := o.open.ReadDir(name) // most folders hold no open document
	if len(unsaved) == 0 {
		return entries, err
	}
	entries = append(entries, unsaved...)
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return slices.CompactFunc(entries, func(a, b fs.DirEntry) bool { return a.Name() == b.Name() }), nil
}
