// Package source finds templates under their roots, names them and reads them.
//
// Open lists every root once. Names are then looked up in that list and not in
// the file system, so they mean the same on every system, whether or not it
// ignores case or decomposes accents.
package source

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/runtime/textfile"
	"github.com/twiggen/twiggen/internal/runtime/tplname"
)

// A Root is a tree of templates.
type Root struct {
	Namespace string // without the "@"; empty for the main namespace
	FS        fs.FS
	Dir       string // where the user finds FS, for messages; may be empty
}

// CheckNamespace returns an error if no template name could refer to namespace.
func CheckNamespace(namespace string) error {
	if strings.ContainsAny(namespace, "@/\\\x00") || namespace == "__main__" {
		return fmt.Errorf("%q is not a valid namespace", namespace)
	}
	return nil
}

// name returns the template name of a file in r.
func (r Root) name(file string) string {
	return tplname.Join(r.Namespace, norm.NFC.String(strings.ReplaceAll(file, `\`, "/")))
}

// path returns where the user finds a file in r.
func (r Root) path(file string) string {
	if r.Dir == "" {
		return r.name(file)
	}
	return filepath.Join(r.Dir, filepath.FromSlash(file))
}

// A Set is the files under some roots. It is safe for concurrent use.
type Set struct {
	roots     []Root
	charset   string
	templates []*diag.File

	mu       sync.Mutex
	files    map[string]*entry // by name
	lineEnds *strings.Replacer // nil to keep them as they are
}

// An entry is a file that is read when it is first asked for.
type entry struct {
	root Root
	path string // within root.FS

	file *diag.File
	err  *Error
}

// Open reads the templates: the files under roots whose names match one of the
// globs, by default "*.twig". Of several files with one name, the first root's
// wins. Templates that cannot be read are reported and left out.
func Open(roots []Root, match []string, charset string) (*Set, []diag.Diagnostic) {
	s := &Set{roots: roots, charset: charset, files: map[string]*entry{}}
	if err := textfile.CheckCharset(charset); err != nil {
		return s, []diag.Diagnostic{diag.Errorf(diag.Span{}, "%v", err)}
	}
	var problems []diag.Diagnostic
	for _, root := range roots {
		w := walker{root: root, match: match}
		w.walk()
		problems = append(problems, w.problems...)
		for _, file := range w.files {
			if name := root.name(file); s.files[name] == nil {
				s.files[name] = &entry{root: root, path: file}
			}
		}
	}
	for _, name := range s.Names() {
		if !IsTemplate(match, name) {
			continue
		}
		if file, err := s.files[name].read(charset, nil); err != nil {
			problems = append(problems, err.Diagnostic)
		} else {
			s.templates = append(s.templates, file)
		}
	}
	if len(s.templates)+len(problems) == 0 {
		problems = append(problems, diag.Warningf(diag.Span{}, "no templates: no file matches %s; see --match", strings.Join(orDefault(match), " or ")))
	}
	return s, problems
}

// ConvertLineEnds makes the files read as if Git had checked them out with the
// given line end, "\n" or "\r\n". Call it before anything is compiled.
func (s *Set) ConvertLineEnds(lineEnd string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.lineEnds = strings.NewReplacer("\r\n", lineEnd, "\n", lineEnd)
	for _, file := range s.templates {
		file.Text = s.lineEnds.Replace(file.Text)
	}
}

// Templates returns the templates, sorted by name.
func (s *Set) Templates() []*diag.File { return s.templates }

// Names returns the sorted names of all files, templates or not, to suggest from.
func (s *Set) Names() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Sorted(maps.Keys(s.files))
}

// Read returns the file that a template names, whether or not it is a template
// itself. Every spelling of a name gives the same *diag.File.
//
// If there is no such file, errors.Is(err, fs.ErrNotExist), and the error's text
// says why in a template author's words. If it cannot be read, err is an *Error.
func (s *Set) Read(name string) (*diag.File, error) {
	clean, ok := tplname.Clean(norm.NFC.String(name))
	if !ok {
		return nil, missingError(fmt.Sprintf("template name %q does not name a file inside the template folders", name))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	e, err := s.find(clean)
	if err != nil {
		return nil, err
	}
	file, failure := e.read(s.charset, s.lineEnds)
	if failure != nil {
		return nil, failure
	}
	return file, nil
}

func (s *Set) find(name string) (*entry, error) {
	if e := s.files[name]; e != nil {
		return e, nil
	}
	namespace, file := tplname.Split(name)
	file = path.Clean(file)
	known := namespace == ""
	for _, root := range s.roots {
		if root.Namespace != namespace {
			continue
		}
		known = true
		if !isHidden(path.Dir(file)) {
			continue // Open has listed all but hidden folders
		}
		if info, err := fs.Stat(root.FS, file); err == nil && info.Mode().IsRegular() {
			s.files[name] = &entry{root: root, path: file}
			return s.files[name], nil
		}
	}
	if !known {
		return nil, missingError(fmt.Sprintf("template %q not found: there is no namespace %q; add it with --path %s=DIR", name, namespace, namespace))
	}
	return nil, missingError(fmt.Sprintf("template %q not found", name))
}

// A missingError is fs.ErrNotExist with a message of its own.
type missingError string

func (e missingError) Error() string { return string(e) }
func (e missingError) Unwrap() error { return fs.ErrNotExist }

// cause strips the operation and path from a file system error.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
