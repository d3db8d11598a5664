package cli

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// rewrite replaces the text of a template on disk. The file keeps its encoding,
// byte-order mark and permissions, and a link to it stays a link. It is never
// left half written.
func rewrite(file *diag.File, text, charset string) []diag.Diagnostic {
	path, err := filepath.EvalSymlinks(file.Path)
	var data []byte
	if err == nil {
		data, err = os.ReadFile(path)
	}
	if err == nil {
		data, err = encodeLike(data, file.Text, text, charset)
	}
	if err == nil {
		err = replaceFile(path, data)
	}
	if err != nil {
		return []diag.Diagnostic{diag.Errorf(diag.Span{File: file}, "cannot rewrite the file: %v", err)}
	}
	return nil
}

// encodeLike encodes text in the way that turns oldText into oldData.
func encodeLike(oldData []byte, oldText, text, charset string) ([]byte, error) {
	candidates := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	if named, err := htmlindex.Get(charset); err == nil {
		candidates = append(candidates, named)
	}
	for _, enc := range candidates {
		if again, err := enc.NewEncoder().Bytes([]byte(oldText)); err == nil && bytes.Equal(again, oldData) {
			return enc.NewEncoder().Bytes([]byte(text))
		}
	}
	return nil, errors.New("it has changed since it was read, or its encoding cannot be written back exactly")
}

func replaceFile(path string, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.Mode().Perm()&0o200 == 0 {
		return fmt.Errorf("%s is read-only", filepath.Base(path))
	}
	staged, err := os.CreateTemp(filepath.Dir(path), ".twiggen-*.tmp")
	if err != nil {
		return err
	}
	_, err = staged.Write(data)
	if err = errors.Join(err, staged.Chmod(info.Mode().Perm()), staged.Close()); err == nil {
		err = os.Rename(staged.Name(), path)
	}
	if err != nil {
		_ = os.Remove(staged.Name()) // if this fails too, twiggen ignores such files
	}
	return err
}
