package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/compiler/source"
)

// Saving a file is often several events, and a checkout thousands. A burst ends
// after a quiet spell, or when it has gone on long enough.
const (
	quietSpell   = 20 * time.Millisecond
	longestBurst = 500 * time.Millisecond
)

// A watcher reports changes in a scope. It watches folders, never files: an
// editor that saves by renaming replaces the file that a watch would be on.
type watcher struct {
	notify  *fsnotify.Watcher
	events  chan fsnotify.Event
	scope   Scope
	folders map[string]role // by path, with links resolved
	stale   bool            // folders have come or gone since they were listed
}

// A role tells which of a folder's files matter. Each takes in those before it.
type role uint8

const (
	single    role = iota + 1 // Go files and settings
	module                    // and those of its subfolders
	templates                 // every file
)

// cover makes w watch the scope. If that or its folders have changed, w starts
// afresh, since systems disagree on what becomes of watches on moved folders.
func (w *watcher) cover(scope Scope) error {
	if w.notify != nil && !w.stale && reflect.DeepEqual(scope, w.scope) {
		return nil
	}
	w.close()
	notify, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch files: %w", err)
	}
	*w = watcher{notify: notify, events: make(chan fsnotify.Event), scope: scope, folders: map[string]role{}}
	go forward(notify, w.events)

	for _, dir := range scope.Templates {
		// The parent tells when the root itself is replaced.
		err = errors.Join(err, w.add(dir, templates), w.add(filepath.Join(dir, ".."), single))
	}
	if scope.Module != "" {
		err = errors.Join(err, w.add(scope.Module, module))
	}
	for _, dir := range scope.Folders {
		err = errors.Join(err, w.add(dir, single))
	}
	return err
}

// forward passes events on until notify is closed. An error means that events
// may be lost, and is passed on as the zero Event.
func forward(notify *fsnotify.Watcher, events chan<- fsnotify.Event) {
	defer close(events)
	for {
		var event fsnotify.Event
		var open bool
		select {
		case event, open = <-notify.Events:
		case _, open = <-notify.Errors:
		}
		if !open {
			return
		}
		events <- event
	}
}

func (w *watcher) close() {
	if w.notify == nil {
		return
	}
	_ = w.notify.Close()
	for range w.events { // until forward has ended
	}
	w.notify = nil
}

// include also watches the folders of these Go files.
func (w *watcher) include(files []string) error {
	for _, file := range files {
		if dir := filepath.Dir(file); w.folders[dir] == 0 {
			if err := w.add(dir, single); err != nil {
				return err
			}
		}
	}
	return nil
}

// add watches dir and, as its role asks, what lies under it.
func (w *watcher) add(dir string, r role) error {
	dir, info := resolve(dir)
	if info == nil {
		return nil
	}
	if !info.IsDir() { // a link to a template, which changes where it really is
		dir = filepath.Dir(dir)
	}
	if w.folders[dir] >= r {
		return nil
	}
	if err := w.notify.Add(dir); errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) {
		return nil // the compiler says so if it matters
	} else if err != nil {
		return fmt.Errorf("cannot watch %s: %w; the system's limit on watches or open files may be too low", dir, err)
	}
	w.folders[dir] = r
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !r.enters(entry.Name(), entry.Type()) {
			continue
		}
		if err := w.add(filepath.Join(dir, entry.Name()), r); err != nil {
			return err
		}
	}
	return nil
}

// resolve returns the real path of a file, and nil if there is none.
func resolve(path string) (string, fs.FileInfo) {
	path, err := filepath.Abs(path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return "", nil
	}
	info, _ := os.Stat(path)
	return path, info
}

// enters reports whether an entry of a folder with this role is watched too.
func (r role) enters(name string, kind fs.FileMode) bool {
	switch {
	case r == single, strings.HasPrefix(name, "."), name == "node_modules":
		return false
	case r == module:
		return kind.IsDir() && !strings.HasPrefix(name, "_") && name != "testdata" && name != "vendor"
	}
	return kind&(fs.ModeDir|fs.ModeSymlink) != 0
}

// A change is what an event calls for.
type change uint8

const (
	nothing    change = iota
	regenerate        // and restart if the output changes
	restart           // regenerate, and restart whatever the output
)

// settle takes in the burst that starts with event and returns what it calls for.
func (w *watcher) settle(event fsnotify.Event) change {
	worst := w.classify(event)
	if worst == nothing {
		return nothing
	}
	deadline, quiet := time.After(longestBurst), time.After(quietSpell)
	for {
		select {
		case event := <-w.events:
			if c := w.classify(event); c != nothing {
				worst, quiet = max(worst, c), time.After(quietSpell)
			}
		case <-quiet:
			return worst
		case <-deadline:
			return worst
		}
	}
}

func (w *watcher) classify(event fsnotify.Event) change {
	base := filepath.Base(event.Name)
	switch {
	case event.Name == "":
		w.stale = true
		return restart
	case event.Op == fsnotify.Write && w.folders[event.Name] != 0:
		return nothing // Windows and kqueue send this besides the event for the folder's entry
	case event.Op == fsnotify.Chmod && !isEmpty(event.Name), source.IsScratch(base), strings.HasSuffix(base, "_test.go"):
		return nothing
	case w.reshapes(event):
		w.stale = true
		return regenerate
	case output.IsGeneratedName(base):
		if event.Has(fsnotify.Remove | fsnotify.Rename) { // moving to the trash is a rename
			return regenerate
		}
		return nothing
	case strings.HasSuffix(base, ".go"), slices.Contains([]string{"go.mod", "go.sum", "go.work"}, base):
		return restart
	case base == config.FileName, w.folders[filepath.Dir(event.Name)] == templates:
		return regenerate
	}
	return nothing
}

// isEmpty reports whether a file may have been truncated, which kqueue tells
// only as a change of attributes.
func isEmpty(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() == 0
}

// reshapes reports whether event adds or removes a folder that is to be watched.
func (w *watcher) reshapes(event fsnotify.Event) bool {
	if event.Has(fsnotify.Remove | fsnotify.Rename) {
		return w.folders[event.Name] != 0
	}
	info, err := os.Lstat(event.Name)
	if err != nil || !event.Has(fsnotify.Create) {
		return false
	}
	return w.folders[filepath.Dir(event.Name)].enters(info.Name(), info.Mode()) ||
		slices.ContainsFunc(w.scope.Templates, func(root string) bool { return filepath.Base(root) == info.Name() })
}
