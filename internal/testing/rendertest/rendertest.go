// Package rendertest lets a test compile templates, build the generated Go and
// render with it.
//
// Building takes a second or so however little there is, so a test should put all
// its templates in one [Module].
package rendertest

import (
	"bufio"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/compiler/source"
)

// A Module is the Go module example.com/app in a temporary folder, using this
// checkout of twiggen.
type Module struct {
	Dir      string
	t        testing.TB
	packages []string
	hasData  bool
	liveState
}

// NewModule returns a module with the given files.
//
// If there is a models/data.go, it must declare func Data(name string) any and
// func Context(context.Context) context.Context; see [Program.Render].
func NewModule(t testing.TB, files map[string]string) *Module {
	t.Helper()
	m := &Module{Dir: t.TempDir(), t: t, hasData: files["models/data.go"] != ""}
	_, self, _, _ := runtime.Caller(0)
	m.Write("go.mod", "module example.com/app\n\ngo 1.26.0\n")
	m.Write("go.work", fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", filepath.Join(self, "../../../..")))
	for name, content := range files {
		m.Write(name, content)
	}
	return m
}

// Write writes a file of the module.
func (m *Module) Write(name, content string) {
	m.t.Helper()
	path := filepath.Join(m.Dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		m.t.Fatal(err)
	}
}

// Config returns the default settings for compiling templates into a package of
// the module.
func (m *Module) Config(pkg string, templates map[string]string) compile.Config {
	files := fstest.MapFS{}
	for name, text := range templates {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	cfg := compile.NewConfig(config.Default())
	cfg.Roots, cfg.Dir, cfg.OutDir, cfg.Package = []source.Root{{FS: files}}, m.Dir, filepath.Join(m.Dir, pkg), pkg
	return cfg
}

// Generate compiles and writes a package. It ends the test if there are errors, and
// otherwise returns the warnings.
func (m *Module) Generate(cfg compile.Config) []diag.Diagnostic {
	m.t.Helper()
	result := compile.Run(cfg)
	if diag.HasErrors(result.Diagnostics) {
		m.t.Fatalf("compiling %s:\n%s", cfg.Package, Format(result.Diagnostics))
	}
	m.Add(cfg.Package, result.Files)
	return result.Diagnostics
}

// Add writes a generated package.
func (m *Module) Add(pkg string, files []output.File) {
	m.t.Helper()
	for _, file := range files {
		m.Write(pkg+"/"+file.Name, string(file.Content))
	}
	m.packages = append(m.packages, pkg)
}

// Format gives each diagnostic, note and suggestion a line.
func Format(list []diag.Diagnostic) string {
	var text strings.Builder
	line := func(at diag.Span, kind, message string) {
		if at.File != nil {
			line, column := at.File.Position(at.Start)
			fmt.Fprintf(&text, "%s:%d:%d: ", filepath.Base(at.File.Path), line, column)
		}
		fmt.Fprintf(&text, "%s: %s\n", kind, message)
	}
	for _, d := range list {
		line(d.Span, map[diag.Severity]string{diag.Error: "error", diag.Warning: "warning"}[d.Severity], d.Message)
		if d.Fix != nil {
			fmt.Fprintf(&text, "\t%s\n", d.Fix.Message)
		}
		for _, note := range d.Notes {
			text.WriteByte('\t')
			line(note.Span, "note", note.Message)
		}
	}
	return text.String()
}

// Go runs the go command in the module, and ends the test if it fails.
func (m *Module) Go(args ...string) string {
	m.t.Helper()
	return m.goWith(nil, args)
}

// goWith runs the go command with more environment variables.
func (m *Module) goWith(env, args []string) string {
	m.t.Helper()
	cmd := exec.CommandContext(m.t.Context(), "go", args...)
	cmd.Dir = m.Dir
	cmd.Env = append(cmd.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		m.t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return string(out)
}

// Command builds a main package of the module, and returns the command that runs it.
func (m *Module) Command(pkg string) *exec.Cmd {
	m.t.Helper()
	m.goForTarget("build", compilerFlags(), "-ldflags=-w -s", "-o", "program.exe", pkg)
	cmd := m.command(filepath.Join(m.Dir, "program.exe"))
	cmd.Env = append(cmd.Environ(), m.folder.Variable())
	return cmd
}

//go:embed driver.go.txt
var driver string

// A Program renders the templates of a module's generated packages.
type Program struct {
	t       testing.TB
	request *json.Encoder
	answer  *json.Decoder
}

// Start builds the packages generated so far into a program, and runs it until the
// test ends.
func (m *Module) Start() *Program {
	m.t.Helper()
	var imports, views strings.Builder
	for _, pkg := range m.packages {
		fmt.Fprintf(&imports, "import %q\n", "example.com/app/"+pkg)
		fmt.Fprintf(&views, "views[%q] = %s.View\n", pkg, pkg)
	}
	if m.hasData {
		imports.WriteString("import \"example.com/app/models\"\n")
		views.WriteString("goData, withSettings = models.Data, models.Context\n")
	}
	m.Write("driver/main.go", driver)
	m.Write("driver/views.go", fmt.Sprintf("package main\n%s\nfunc init() {\n%s}\n", &imports, &views))

	cmd := m.Command("./driver")
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		m.t.Fatal(err)
	}
	m.t.Cleanup(func() { _ = cmd.Wait() }) // the context has killed it
	return &Program{t: m.t, request: json.NewEncoder(in), answer: json.NewDecoder(bufio.NewReader(out))}
}

// Render renders a template by name, in UTC, or with "name#block" one of its
// blocks. Data is a JSON object, or else a name to call models.Data with. It is not
// safe for concurrent use.
func (p *Program) Render(pkg, name, data string) (string, error) {
	p.t.Helper()
	var answer struct {
		Output []byte
		Error  string
	}
	if err := errors.Join(p.request.Encode([]string{pkg, name, data}), p.answer.Decode(&answer)); err != nil {
		if errors.Is(err, io.EOF) {
			p.t.Fatalf("the program crashed on %s", name)
		}
		p.t.Fatal(err)
	}
	if answer.Error != "" {
		return string(answer.Output), errors.New(answer.Error)
	}
	return string(answer.Output), nil
}
