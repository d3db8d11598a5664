// Package codegen compiles Twig templates to Go, as the twiggen command does,
// for programs that bring their own templates or change their syntax trees.
//
// [Generate] reads templates from any [fs.FS] and returns the generated files.
// It prints nothing, writes nothing and does not read twiggen.toml. [Write] puts
// the files into a folder.
package codegen

import (
	"errors"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/output"
)

// A Result is what [Generate] made and found.
type Result struct {
	Files       []File       // none if there is an error
	Diagnostics []Diagnostic // errors and warnings, sorted by place
}

// A File is a generated Go file.
type File struct {
	Name    string // within the output folder
	Content []byte
}

// Generate compiles the templates that cfg describes. It runs the go command if
// they name Go types or cfg has extensions.
//
// The error is nil unless a diagnostic is an error. It then joins those
// diagnostics, a line each, and the Result holds them too.
func Generate(cfg Config) (Result, error) {
	internal, problems := cfg.translate()
	var files []output.File
	if len(problems) == 0 {
		compiled := compile.Run(internal)
		files, problems = compiled.Files, compiled.Diagnostics
	}

	var result Result
	var errs []error
	for _, problem := range diag.Sort(problems) {
		d := newDiagnostic(problem)
		result.Diagnostics = append(result.Diagnostics, d)
		if d.Severity == Error {
			errs = append(errs, errors.New(d.String()))
		}
	}
	if len(errs) > 0 {
		return result, errors.Join(errs...)
	}
	for _, file := range files {
		result.Files = append(result.Files, File(file))
	}
	return result, nil
}

// Write makes the generated files in dir equal to files, as the command does.
// It creates dir if need be, leaves unchanged files untouched, removes files
// that twiggen generated earlier and that are not among files, and never
// replaces or removes any other.
func Write(dir string, files []File) error {
	list := make([]output.File, len(files))
	for i, file := range files {
		list[i] = output.File(file)
	}
	_, err := output.Write(dir, list)
	return err
}
