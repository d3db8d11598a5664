package main

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// patience is long enough for a first build.
const patience = 10 * time.Minute

// A watch is a running watch command.
type watch struct {
	cmd   *exec.Cmd
	log   string // the file with its output
	proxy string
	page  string // as it was last fetched
}

func startWatch(s *site, rebuild bool) (*watch, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0") // only to find a free port
	if err != nil {
		return nil, err
	}
	addr := listener.Addr().String()
	w := &watch{log: filepath.Join(s.dir, "..", "log")}
	log, err := os.Create(w.log)
	if err := errors.Join(err, listener.Close()); err != nil {
		return nil, err
	}
	args := []string{"watch", "--run", "go run . -addr " + addr, "--proxy", "http://" + addr, "--port", "0", fmt.Sprint("--rebuild=", rebuild), "templates"}
	w.cmd = exec.Command(s.twiggen, slices.Concat(args, s.flags)...)
	w.cmd.Dir, w.cmd.Stdout, w.cmd.Stderr = s.dir, log, log
	if err := errors.Join(w.cmd.Start(), log.Close()); err != nil {
		return nil, err
	}
	err = w.await(func() bool { return w.count("twiggen: running ") > 0 })
	if err == nil {
		w.proxy = regexp.MustCompile(`serving \S+ at (\S+)`).FindStringSubmatch(w.output())[1]
		err = w.await(func() bool { return w.reload() == nil })
	}
	if err != nil {
		w.stop()
		return nil, fmt.Errorf("%w\n%s", err, w.output())
	}
	return w, nil
}

func (w *watch) stop() {
	if w.cmd.Process.Signal(os.Interrupt) != nil {
		_ = w.cmd.Process.Kill()
	}
	_ = w.cmd.Wait()
}

func (w *watch) output() string {
	text, _ := os.ReadFile(w.log)
	return string(text)
}

func (w *watch) count(text string) int { return strings.Count(w.output(), text) }

func (w *watch) await(done func() bool) error {
	for limit := time.Now().Add(patience); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(limit) || w.count("failed") > 0 {
			return errors.New("the application does not work")
		}
	}
	return nil
}

// timeEdit saves a file and does what a browser does: it waits for the proxy's event and
// fetches the page, until that has the mark. If rest is set, it then lets watch finish.
func (w *watch) timeEdit(file, text, mark string, rest bool) (time.Duration, error) {
	generations, start := w.count("generated in"), time.Now()
	err := os.WriteFile(file, []byte(text), 0o666)
	for err == nil && !strings.Contains(w.page, mark) {
		if _, err = w.get("/.twiggen/events?" + regexp.MustCompile(`version=\w+`).FindString(w.page)); err == nil {
			err = w.reload()
		}
	}
	took := time.Since(start)
	if err == nil && rest {
		err = w.await(func() bool { return w.count("generated in") > generations })
	}
	return took, err
}

func (w *watch) reload() (err error) {
	w.page, err = w.get("/")
	return err
}

func (w *watch) get(path string) (string, error) {
	request, err := http.NewRequest(http.MethodGet, w.proxy+path, nil)
	if err != nil {
		return "", err
	}
	request.Header.Set("Accept", "text/html")
	response, err := (&http.Client{Timeout: patience}).Do(request)
	if err != nil {
		return "", err
	}
	body, err := io.ReadAll(response.Body)
	if err = errors.Join(err, response.Body.Close()); err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", path, response.Status)
	}
	return string(body), err
}
