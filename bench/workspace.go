package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A workspace is a temporary module. Once a step in it fails, later ones do
// nothing, and err tells why.
type workspace struct {
	dir string
	err error
}

// A cost is what running a command took.
type cost struct {
	seconds   float64
	cpu       float64 // seconds in user and system mode, with its children
	megabytes float64 // at the peak of its largest process
}

// newWorkspace makes a module under root that has the requirements of this one.
func newWorkspace(root string, files map[string]string) *workspace {
	return newWorkspaceOn("..", root, files)
}

// newWorkspaceOn is newWorkspace with the runtime of another checkout.
func newWorkspaceOn(checkout, root string, files map[string]string) *workspace {
	w := new(workspace)
	w.dir, w.err = os.MkdirTemp(root, "site")
	checkout, err := filepath.Abs(checkout)
	w.note(err)
	w.write("go.mod", string(w.read("go.mod")))
	w.write("go.sum", string(w.read("go.sum")))
	w.run("go", "mod", "edit", "-module=example.com/site", "-replace=github.com/twiggen/twiggen="+checkout)
	for path, text := range files {
		w.write(path, text)
	}
	return w
}

func (w *workspace) note(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *workspace) read(path string) []byte {
	content, err := os.ReadFile(path)
	w.note(err)
	return content
}

func (w *workspace) write(path, text string) {
	if path = filepath.Join(w.dir, path); w.err == nil {
		w.note(os.MkdirAll(filepath.Dir(path), 0o755))
		w.note(os.WriteFile(path, []byte(text), 0o644))
	}
}

func (w *workspace) run(command ...string) (c cost) {
	if w.err == nil {
		c, w.err = run(w.dir, command...)
	}
	return c
}

func run(dir string, command ...string) (cost, error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	forgetPeak()
	start := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, out)
	}
	return cost{time.Since(start).Seconds(), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), peakMegabytes(cmd.ProcessState)}, nil
}

// generated returns the Go files of the package tpl.
func (w *workspace) generated() []string {
	paths, err := filepath.Glob(filepath.Join(w.dir, "tpl", "*.go"))
	w.note(err)
	return paths
}

// code returns the generated files, one after another.
func (w *workspace) code() []byte {
	var all bytes.Buffer
	for _, path := range w.generated() {
		all.Write(w.read(path))
	}
	return all.Bytes()
}

// rewrittenBy counts the generated files that a command writes.
func (w *workspace) rewrittenBy(command ...string) (n int) {
	past := time.Now().Add(-time.Hour)
	for _, path := range w.generated() {
		w.note(os.Chtimes(path, past, past))
	}
	w.run(command...)
	for _, path := range w.generated() {
		info, err := os.Stat(path)
		if w.note(err); err == nil && info.ModTime().After(past.Add(time.Minute)) {
			n++
		}
	}
	return n
}

// program builds a main package from its source, and returns the executable.
func (w *workspace) program(source string, flags ...string) []byte {
	w.write("program/main.go", source)
	w.run(append(append([]string{"go", "build", "-o", "program.bin"}, flags...), "./program")...)
	return w.read(filepath.Join(w.dir, "program.bin"))
}
