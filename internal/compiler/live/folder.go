package live

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"time"

	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// A Folder is a private folder that is shared with the application.
type Folder string

// Variable returns the setting of the environment that shows the application the folder.
func (f Folder) Variable() string { return code.FolderVariable + "=" + string(f) }

// Overlay writes a build of the package in outDir, and returns the file for go's -overlay flag.
func (f Folder) Overlay(outDir string, b *Build) (string, error) {
	absolute, err := filepath.Abs(outDir)
	if err != nil {
		return "", err
	}
	resolved, err := filepath.EvalSymlinks(absolute) // the go command may see either
	if err != nil {
		return "", err
	}
	replace := map[string]string{}
	for _, file := range b.replaces { // which is to say that they do not exist
		replace[filepath.Join(absolute, file.Name)], replace[filepath.Join(resolved, file.Name)] = "", ""
	}
	for _, file := range b.Files {
		path := filepath.Join(string(f), file.Name)
		if err := os.WriteFile(path, file.Content, 0o600); err != nil {
			return "", err
		}
		replace[filepath.Join(absolute, file.Name)], replace[filepath.Join(resolved, file.Name)] = path, path
	}
	text, err := json.Marshal(map[string]any{"Replace": replace})
	path := filepath.Join(string(f), "overlay.json")
	return path, errors.Join(err, os.WriteFile(path, text, 0o600), os.RemoveAll(code.StartFile(string(f), b.ID)))
}

// Started reports whether an application with the build has started since Overlay.
func (f Folder) Started(b *Build) bool {
	_, err := os.Stat(code.StartFile(string(f), b.ID))
	return err == nil
}

// Send makes c the code of the build's next renders.
func (f Folder) Send(b *Build, c *Code) error {
	path := code.CodeFile(string(f), b.ID)
	if err := os.WriteFile(path+".new", c.Data, 0o600); err != nil {
		return err
	}
	for tries := 1; ; tries++ { // Windows refuses while a render has the file open
		if err := os.Rename(path+".new", path); err == nil || tries == 50 {
			return err
		}
		time.Sleep(time.Millisecond)
	}
}
