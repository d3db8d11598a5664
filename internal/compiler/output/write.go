package output

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A file is staged under a name that Go ignores and the next run recognises.
const (
	stagePrefix = ".twiggen-"
	stageSuffix = ".tmp"
)

// Write brings dir up to date, creating it if need be, and returns what it
// changed. Files that are up to date are not touched.
//
// All new content is first written under temporary names, and renamed only when
// that has worked. So a full disk changes nothing, and if the process is killed,
// every file is whole, old or new, and the next Write finishes the job.
// Runs that write to one folder at once take turns, where it can be locked.
func Write(dir string, files []File) (Changes, error) {
	return write(dir, files, os.WriteFile)
}

func write(dir string, files []File, writeFile func(string, []byte, fs.FileMode) error) (Changes, error) {
	t := transaction{dir: dir, writeFile: writeFile}
	changes, err := t.run(files)
	if err != nil {
		t.abandon()
		return Changes{}, err
	}
	return changes, nil
}

// A transaction is one update of the output folder.
type transaction struct {
	dir       string
	writeFile func(string, []byte, fs.FileMode) error

	created []string // folders that did not exist, innermost first
	staged  []rename
}

type rename struct{ from, to string }

func (t *transaction) run(files []File) (Changes, error) {
	if err := t.createFolder(); err != nil {
		return Changes{}, err
	}
	unlock, alone := lock(t.dir)
	if alone {
		defer unlock()
	}
	changes, err := Compare(t.dir, files)
	if err != nil {
		return Changes{}, err
	}
	removeStaged(t.dir, alone)
	if err := t.stage(files, changes); err != nil {
		return Changes{}, err
	}
	return changes, t.commit(changes.Orphans)
}

func (t *transaction) createFolder() error {
	for dir := filepath.Clean(t.dir); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		t.created = append(t.created, dir)
	}
	if err := os.MkdirAll(t.dir, 0o777); err != nil {
		return fmt.Errorf("cannot create the output folder: %w", err)
	}
	return nil
}

func (t *transaction) stage(files []File, changes Changes) error {
	changed := slices.Concat(changes.Missing, changes.Stale)
	slices.Sort(changed)
	for _, file := range files {
		if _, ok := slices.BinarySearch(changed, file.Name); !ok {
			continue
		}
		r := rename{filepath.Join(t.dir, stagePrefix+rand.Text()+stageSuffix), filepath.Join(t.dir, file.Name)}
		t.staged = append(t.staged, r)
		if err := t.writeFile(r.from, file.Content, 0o666); err != nil {
			if e, ok := errors.AsType[*fs.PathError](err); ok {
				err = e.Err // the temporary name would only confuse
			}
			return fmt.Errorf("cannot write %s: %w", r.to, err)
		}
	}
	return nil
}

// commit removes the orphans first: where case is ignored, an orphan and a new
// file can be the same file.
func (t *transaction) commit(orphans []string) error {
	for _, name := range orphans {
		if err := os.Remove(filepath.Join(t.dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	for _, r := range t.staged {
		if err := os.Rename(r.from, r.to); err != nil {
			return err
		}
	}
	return nil
}

// abandon cleans up as far as it can; the next run removes what it cannot.
func (t *transaction) abandon() {
	for _, r := range t.staged {
		_ = os.Remove(r.from)
	}
	for _, dir := range t.created {
		_ = os.Remove(dir)
	}
}

// removeStaged removes what an interrupted run left. Unless this run is alone in
// the folder, a recent file may be another's that is still at work. Such files
// do no harm, so failing to remove them is no error.
func removeStaged(dir string, alone bool) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, stagePrefix) || !strings.HasSuffix(name, stageSuffix) {
			continue
		}
		if info, err := entry.Info(); err == nil && (alone || time.Since(info.ModTime()) > time.Minute) {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
}
