// Package live is what a generated package calls in place of its templates' code, in the
// builds that the watch command makes. No file that twiggen writes into a project imports it.
package live

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/eval"
	"github.com/twiggen/twiggen/internal/runtime/livecode"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Format tells watch whether this runtime can run its code.
const Format = livecode.Format

// folder is empty unless watch has started the application.
var folder = os.Getenv(livecode.FolderVariable)

// Start tells watch that the application is the given build, and so needs no restart
// when templates change. It returns settings, to fit a package-level declaration.
func Start(build string, settings impl.Settings) impl.Settings {
	if folder != "" {
		_ = os.WriteFile(livecode.StartFile(folder, build), nil, 0o600) // without it, watch restarts the application
	}
	return settings
}

// Render runs an entry point of the build's latest templates. Table returns Go's
// declarations. A render keeps the version that it starts with.
func Render(build string, table func() map[string]any, entry string, args ...any) []byte {
	found, _ := sources.LoadOrStore(build, new(source))
	program, err := found.(*source).latest(build, table)
	if err != nil {
		impl.Check(fmt.Errorf("this program was built by twiggen watch, and has templates only while that runs it: %w", err))
	}
	return program.Call(entry, args...).([]byte)
}

// Excuse returns those of the missing variables that a page can do without. The others
// it treats as [impl.State.Fill] does.
func Excuse(s *impl.State, missing []string, dispensable ...string) (excused []string) {
	for _, name := range missing {
		if slices.Contains(dispensable, name) {
			excused = append(excused, name)
		} else {
			s.Warnf("variable %q is missing from the data", name)
		}
	}
	return excused
}

// sources holds a *source for each build, as a program may have several generated packages.
var sources sync.Map

// A source keeps the version of the templates that was last read.
type source struct {
	mu      sync.Mutex
	table   map[string]any
	stamp   []byte
	program *eval.Program
}

// latest reads the stamp each time, so that no request after an edit can get the old
// version. Watch replaces the file by renaming.
func (s *source) latest(build string, table func() map[string]any) (*eval.Program, error) {
	if folder == "" {
		return nil, fmt.Errorf("%s is not set", livecode.FolderVariable)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	file, err := os.Open(livecode.CodeFile(folder, build))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	stamp := make([]byte, livecode.StampSize)
	if _, err := io.ReadFull(file, stamp); err != nil || bytes.Equal(stamp, s.stamp) {
		return s.program, err
	}
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, err
	}
	if s.table == nil {
		s.table = table()
	}
	program, err := eval.Load(data, s.table, s.program != nil)
	if err == nil {
		s.stamp, s.program = stamp, program
	}
	return program, err
}
