package watch

import (
	"io"
	"sync"
	"time"
)

// grace is how long the application has to shut down before it is killed.
const grace = 3 * time.Second

// An app is a running application: a shell command and all that it started.
type app struct {
	group  *group
	stderr *tail

	// exited is closed when the command has ended and no process holds its
	// output any longer. "go run" itself ends before the program that it runs.
	exited chan struct{}
	err    error // set before exited is closed
}

// startApp runs a command, with additions to the environment.
func startApp(command string, stdout, stderr io.Writer, env ...string) (*app, error) {
	a := &app{stderr: &tail{}, exited: make(chan struct{})}
	cmd := shell(command)
	cmd.Env = append(cmd.Environ(), env...)
	cmd.Stdout, cmd.Stderr = stdout, io.MultiWriter(a.stderr, stderr)
	var err error
	if a.group, err = startGroup(cmd); err != nil {
		return nil, err
	}
	go func() {
		a.err = cmd.Wait()
		close(a.exited)
	}()
	return a, nil
}

// stop asks every process to end, and kills those that do not.
func (a *app) stop() {
	a.group.terminate()
	a.await()
	a.group.kill()
	a.await()
}

func (a *app) await() {
	select {
	case <-a.exited:
	case <-time.After(grace):
	}
}

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	data []byte
}

func (t *tail) Write(p []byte) (int, error) {
	const size = 16 << 10
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data = append(t.data, p...)
	t.data = t.data[max(len(t.data)-size, 0):]
	return len(p), nil
}

func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return string(t.data)
}
