package extract

import (
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/catalog"
	"github.com/twiggen/twiggen/internal/runtime/catalog/symfony"
)

// Translations are the catalogues in a folder.
type Translations struct {
	fsys         fs.FS
	dir          string
	sourceLocale string // that of the templates' own text
	files        []*catalog.File
	sources      map[string]*diag.File // by path in fsys
}

// ReadTranslations reads the catalogues in fsys, which diagnostics call dir. The
// error is for a folder that cannot be listed; the result is then usable, and empty.
func ReadTranslations(fsys fs.FS, dir, sourceLocale string) (*Translations, error) {
	files, _, err := catalog.ReadFolder(symfony.WithFormats(fsys), ".")
	t := &Translations{fsys: fsys, dir: dir, sourceLocale: sourceLocale, files: files, sources: map[string]*diag.File{}}
	for _, f := range files {
		t.sources[f.Path] = &diag.File{Path: filepath.Join(dir, f.Path), Text: f.Text}
	}
	return t, err
}

// place returns the place of a whole file, which need not exist.
func (t *Translations) place(name string) diag.Span {
	return diag.Span{File: &diag.File{Path: filepath.Join(t.dir, name)}}
}

// line returns the place of a line, less its indentation. Line 0 is the whole file.
func (t *Translations) line(name string, number int) diag.Span {
	if number == 0 {
		return t.place(name)
	}
	file := t.sources[name]
	start := file.Offset(number, 1)
	text, _, _ := strings.Cut(file.Text[start:], "\n")
	end := start + len(text)
	return diag.Span{File: file, Start: end - len(strings.TrimLeft(text, " \t")), End: end}
}

// problemsOf returns what was wrong with a file when it was read.
func (t *Translations) problemsOf(f *catalog.File) (problems []diag.Diagnostic) {
	for _, p := range f.Problems {
		if at := t.line(p.Path, p.Line); p.IsError {
			problems = append(problems, diag.Errorf(at, "%s", p.Message))
		} else {
			problems = append(problems, warning.Newf(warning.BadTranslation, at, "%s", p.Message))
		}
	}
	return problems
}
