package lsp

import (
	"fmt"
	"path/filepath"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/parser"
)

// A project is the templates that one run of twiggen compiles together.
type project struct {
	settings config.Settings
	problems []diag.Diagnostic // with the settings
	loader   *gotypes.Loader
	syntax   parser.Options // as of the last analysis

	// These are made when needed, and dropped at each change.
	current *analysis // of the documents as they are
	mended  *analysis // of the documents without their syntax errors
}

// findProjects reads the settings of every open document again. A project whose
// Go packages are the same keeps them loaded.
func (s *server) findProjects() {
	type found struct {
		settings config.Settings
		problems []diag.Diagnostic
	}
	byFolder := map[string]found{}
	projects := map[string]*project{}
	for _, d := range s.documents {
		folder := filepath.Dir(d.file.Path)
		f, known := byFolder[folder]
		if !known {
			f.settings = config.Default() // without roots, for a document that is no file
			if d.file.Path != "" {
				f.settings, f.problems = s.cfg.Settings(d.file.Path)
			}
			byFolder[folder] = f
		}
		key := fmt.Sprintf("%q %q %q", f.settings.Roots(), f.settings.Out, f.settings.Tags)
		d.project = s.projects[key]
		if d.project == nil {
			d.project = &project{}
			if len(f.settings.Dirs) > 0 {
				d.project.loader = compile.NewConfig(f.settings).NewLoader()
			}
		}
		d.project.settings, d.project.problems = f.settings, f.problems
		s.projects[key], projects[key] = d.project, d.project
	}
	s.projects = projects
	s.changed()
}

// texts returns the texts of the open documents by path.
func (s *server) texts() map[string]string {
	texts := map[string]string{}
	for _, d := range s.documents {
		texts[d.file.Path] = d.file.Text
	}
	return texts
}

// analyze returns what is known about a project as the editor now has it.
func (s *server) analyze(p *project) *analysis {
	if p.current == nil {
		p.current = p.analyze(s.texts())
		p.current.diagnostics = diag.Sort(append(p.current.diagnostics, p.lint(p.current)...))
	}
	return p.current
}

// understand is analyze for questions about names and types, which should have
// answers in spite of syntax errors.
func (s *server) understand(p *project) *analysis {
	if p.mended == nil {
		p.mended = s.analyze(p)
		if texts := s.texts(); p.mend(texts) {
			p.mended = p.analyze(texts)
		}
	}
	return p.mended
}

// mend mends the texts in place, and reports whether any needed it.
func (p *project) mend(texts map[string]string) (changed bool) {
	for path, text := range texts {
		texts[path] = mend(text, p.syntax)
		changed = changed || texts[path] != text
	}
	return changed
}
