package doctest

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// The addresses that the pages use. A Reader puts free ones in their place.
const siteAddress, proxyAddress = "localhost:8080", "127.0.0.1:7331"

// patience is how long a server may take to build and start on a busy machine.
const patience = 5 * time.Minute

// A Reader does what a page says, in a folder of its own, block by block:
//
//   - A block that follows a file's name, as in "Save this as `main.go`:", is that file.
//     If it is a diff, it edits the file. A line "…" parts its hunks.
//   - Each line of a sh block is run. A server runs until the next go command.
//   - A text or html block after that is what the last line prints, as [shows] compares
//     it. A command must succeed, unless that block shows an error.
//
// Any other block fails the test, so that none goes untested.
type Reader struct {
	t   *testing.T
	dir string
	env []string
	// inWorkspace says that a go.work file supplies the modules, so nothing is fetched.
	inWorkspace bool

	addresses  *strings.Replacer
	stopServer func() // nil unless one is running
	watching   bool   // whether that server is "twiggen watch"
}

// NewReader returns a Reader in a module example.com/app, which uses this checkout of
// twiggen. It may also use what the modules in the given folders require.
func NewReader(t *testing.T, modules ...string) *Reader {
	t.Helper()
	r := newReader(t, nil)
	r.inWorkspace = true
	_, self, _, _ := runtime.Caller(0)
	work := fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", filepath.Join(self, "../../../.."))
	for _, module := range modules {
		dir, err := filepath.Abs(module)
		if err != nil {
			t.Fatal(err)
		}
		work += fmt.Sprintf("use %q\n", dir)
	}
	r.write("go.work", work)
	r.write("go.mod", "module example.com/app\n\ngo 1.26.0\n\ntool github.com/twiggen/twiggen/cmd/twiggen\n")
	return r
}

// newReader returns a Reader in an empty folder.
func newReader(t *testing.T, env []string) *Reader {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the pages' commands are for a Unix shell")
	}
	r := &Reader{t: t, dir: t.TempDir(), env: env}
	r.addresses = strings.NewReplacer(siteAddress, freeAddress(t), proxyAddress, freeAddress(t))
	t.Cleanup(r.stop)
	return r
}

func freeAddress(t *testing.T) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }() // nothing was accepted
	return listener.Addr().String()
}

// Follow does what a page says under the given headings, or without any, all that it says.
func (r *Reader) Follow(page string, headings ...string) {
	r.t.Helper()
	text := read(r.t, page)
	if len(headings) == 0 {
		r.follow(snippetsIn(page, text))
	}
	for _, heading := range headings {
		_, section, _ := strings.Cut(text, "\n## "+heading+"\n")
		section, _, _ = strings.Cut(section, "\n## ")
		r.follow(snippetsIn(page, section))
	}
}

func (r *Reader) follow(steps []snippet) {
	r.t.Helper()
	if len(steps) == 0 {
		r.t.Fatal("there is nothing to follow")
	}
	for i := 0; i < len(steps); i++ {
		switch s := steps[i]; {
		case s.file != "" && s.language == "diff":
			r.edit(s)
		case s.file != "":
			r.write(s.file, r.addresses.Replace(s.text))
		case s.language == "sh":
			lines := strings.Split(strings.TrimSpace(s.text), "\n")
			for _, line := range lines[:len(lines)-1] {
				r.run(line, "")
			}
			want := ""
			if i+1 < len(steps) && steps[i+1].isOutput() {
				i++
				want = steps[i].text
			}
			r.run(lines[len(lines)-1], want)
		default:
			r.t.Fatalf("this is no file, command or output: %v", s)
		}
	}
}

func (r *Reader) write(name, text string) {
	r.t.Helper()
	path := filepath.Join(r.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		r.t.Fatal(err)
	}
}

// edit applies a diff. Each hunk must fit in exactly one place.
func (r *Reader) edit(diff snippet) {
	r.t.Helper()
	text := read(r.t, filepath.Join(r.dir, diff.file))
	for hunk := range strings.SplitSeq(r.addresses.Replace(diff.text), "…\n") {
		var before, after string
		for line := range strings.Lines(hunk) {
			if line[0] != '+' {
				before += line[1:]
			}
			if line[0] != '-' {
				after += line[1:]
			}
		}
		if n := strings.Count(text, before); n != 1 {
			r.t.Fatalf("%s has %d places for:\n%s", diff.file, n, hunk)
		}
		text = strings.Replace(text, before, after, 1)
	}
	r.write(diff.file, text)
}

// run runs one line. If want is not empty, that is what it must print.
func (r *Reader) run(line, want string) {
	r.t.Helper()
	program, _, _ := strings.Cut(line, " ")
	if _, err := exec.LookPath(program); err != nil {
		r.t.Skip(err)
	}
	if program == "go" {
		r.stop()
	}
	switch {
	case r.inWorkspace && (strings.HasPrefix(line, "go mod ") || strings.HasPrefix(line, "go get ")):
	case line == "go run ." && want == "":
		// The program is built first, since "go run" would not pass on the signal to stop.
		r.expect("go build -ldflags='-s -w' -o .site .", "")
		r.serve("./.site", siteAddress)
	case strings.Contains(line, "twiggen watch "):
		_, port, _ := strings.Cut(r.addresses.Replace(proxyAddress), ":")
		r.serve(line+" --port "+port, proxyAddress, siteAddress)
		r.watching = true
	default:
		r.expect(line, want)
	}
}

func (r *Reader) command(line string) *exec.Cmd {
	cmd := exec.CommandContext(r.t.Context(), "sh", "-c", r.addresses.Replace(line))
	cmd.Dir, cmd.Env = r.dir, append(append(os.Environ(), "no_proxy=*"), r.env...)
	return cmd
}

// expect runs a command to its end. Under "twiggen watch" an edit takes a moment to
// show, so there it tries again.
func (r *Reader) expect(line, want string) {
	r.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		got, err := r.command(line).CombinedOutput()
		if (err != nil) == strings.Contains(want, ": error: ") && (want == "" || shows(want, string(got))) {
			if want == "" && strings.Contains(string(got), ": warning: ") {
				r.t.Errorf("%s warns:\n%s", line, got)
			}
			return
		}
		if !r.watching || time.Now().After(deadline) {
			r.t.Fatalf("%s: %v\n%s\nThe page shows:\n%s", line, err, got, want)
		}
	}
}

// serve starts a server, and waits until it listens at the addresses.
func (r *Reader) serve(line string, addresses ...string) {
	r.t.Helper()
	cmd := r.command("exec " + line)
	cmd.Stdout, cmd.Stderr = r.t.Output(), r.t.Output()
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	if err := cmd.Start(); err != nil {
		r.t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		_ = cmd.Wait() // it ends by a signal
		close(ended)
	}()
	r.stopServer = func() {
		_ = cmd.Cancel() // it may have ended already
		<-ended
	}
	deadline := time.After(patience)
	for len(addresses) > 0 {
		select {
		case <-ended:
			r.t.Fatalf("%s has ended: %v", line, cmd.ProcessState)
		case <-deadline:
			r.t.Fatalf("%s does not listen at %s", line, addresses[0])
		case <-time.After(20 * time.Millisecond):
		}
		if conn, err := new(net.Dialer).DialContext(r.t.Context(), "tcp", r.addresses.Replace(addresses[0])); err == nil {
			_ = conn.Close()
			addresses = addresses[1:]
		}
	}
}

// stop is the reader's Ctrl-C.
func (r *Reader) stop() {
	if r.stopServer != nil {
		r.stopServer()
	}
	r.stopServer, r.watching = nil, false
}
