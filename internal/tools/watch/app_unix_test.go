//go:build unix

package watch

import (
	"io"
	"os"
	"os/exec"
	"syscall"
	"testing"
)

func TestRestartsApplication(t *testing.T) {
	s := newSite(t)
	t.Chdir(s.dir)
	// The subshell stands for the program under "go run": a child of the command.
	stop := s.watch(t, Options{Run: `(text=$(cat templates/index.twig *.go 2>/dev/null); trap 'echo "stopped $text"; exit' TERM; echo "started $text"; while :; do sleep 1; done); :`})
	await(t, s.logged, "started one\n")

	s.save(t, "templates/index.twig", "two")
	await(t, s.logged, "stopped one\n")
	await(t, s.logged, "started two\n")

	s.save(t, "main.go", "+go")
	await(t, s.logged, "started two+go\n")

	stop()
	await(t, s.logged, "stopped two+go\n")
}

func TestShowsWhyApplicationFailed(t *testing.T) {
	s := newSite(t)
	t.Chdir(s.dir)
	options, address := proxyTo(t, nil)
	options.Run = "test -e main.go || { echo no $((40+2)) >&2; exit 3; }"
	s.watch(t, options)
	await(t, func() string { _, body := get(t, address, pageRequest); return body }, "(exit status 3)\n\nno 42")

	s.save(t, "main.go", "")
	await(t, s.logged, "has finished")
}

// stubborn starts a command whose child ignores SIGTERM. The reader ends when
// no process of it is left.
func stubborn(t *testing.T, start func(command string, stdout *os.File)) io.Reader {
	t.Helper()
	r, w, err := os.Pipe()
	must(t, err)
	t.Cleanup(func() { _ = r.Close() })
	start(`(trap "" TERM; echo; exec sleep 1000) & wait`, w)
	must(t, w.Close())
	_, err = r.Read(make([]byte, 1))
	must(t, err)
	return r
}

func TestKillsWhatWillNotStop(t *testing.T) {
	t.Parallel()
	var a *app
	output := stubborn(t, func(command string, stdout *os.File) {
		var err error
		a, err = startApp(command, stdout, io.Discard)
		must(t, err)
	})
	a.stop()
	_, err := io.ReadAll(output)
	must(t, err)
}

func TestApplicationEndsWithKilledWatcher(t *testing.T) {
	if command := os.Getenv("WATCH_TEST_COMMAND"); command != "" {
		a, err := startApp(command, os.Stdout, io.Discard)
		must(t, err)
		<-a.exited
		return
	}
	watcher := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	output := stubborn(t, func(command string, stdout *os.File) {
		watcher.Env, watcher.Stdout = append(os.Environ(), "WATCH_TEST_COMMAND="+command), stdout
		must(t, watcher.Start())
	})
	must(t, watcher.Process.Signal(syscall.SIGKILL))
	_ = watcher.Wait()
	_, err := io.ReadAll(output)
	must(t, err)
}
