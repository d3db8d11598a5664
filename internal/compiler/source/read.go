package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/runtime/textfile"
)

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 16 << 20

// An Error is a file that is there but cannot be read as text.
type Error struct {
	Diagnostic diag.Diagnostic // in that file
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s: %s", e.Diagnostic.File.Path, e.Diagnostic.Message)
}

func (e *entry) read(charset string, lineEnds *strings.Replacer) (*diag.File, *Error) {
	if e.file == nil {
		e.file = &diag.File{Name: e.root.name(e.path), Path: e.root.path(e.path)}
		if problem := Load(e.file, e.root.FS, e.path, charset); problem != nil {
			e.err = &Error{*problem}
		} else if lineEnds != nil {
			e.file.Text = lineEnds.Replace(e.file.Text)
		}
	}
	return e.file, e.err
}

// Load sets file.Text to the decoded contents of a path in fsys. It returns
// what is wrong if that is unreadable, too large or not text.
func Load(file *diag.File, fsys fs.FS, path, charset string) *diag.Diagnostic {
	data, err := readLimited(fsys, path)
	if err == nil {
		file.Text, err = textfile.Decode(data, charset)
	}
	if err == nil {
		return nil
	}
	at := diag.Span{File: file}
	if e, ok := errors.AsType[*textfile.Error](err); ok {
		at.Start, at.End = e.Offset, e.Offset
	}
	return new(diag.Errorf(at, "%v", err))
}

func readLimited(fsys fs.FS, path string) ([]byte, error) {
	if !utf8.ValidString(path) {
		return nil, errors.New("the file's name is not valid UTF-8; rename it")
	}
	f, err := fsys.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the file: %w", cause(err))
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, MaxSize+1))
	if err != nil {
		return nil, fmt.Errorf("cannot read the file: %w", cause(err))
	}
	if len(data) > MaxSize {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", MaxSize>>20)
	}
	return data, nil
}
