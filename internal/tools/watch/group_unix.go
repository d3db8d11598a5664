//go:build unix

package watch

import (
	"os/exec"
	"syscall"
)

func shell(command string) *exec.Cmd { return exec.Command("sh", "-c", command) }

// A group is a process group. Its leader is a guard that waits on a pipe from
// this process and kills the group when that closes, so that the application
// ends even if twiggen is killed. The guard also keeps the group's number from
// being reused while signals may still be sent to it.
type group struct{ guard *exec.Cmd }

func startGroup(cmd *exec.Cmd) (*group, error) {
	guard := shell(`trap "" HUP INT TERM; echo; read line; kill -s KILL 0`)
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if _, err := guard.StdinPipe(); err != nil {
		return nil, err
	}
	ready, err := guard.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := guard.Start(); err != nil {
		return nil, err
	}
	g := &group{guard}
	if _, err = ready.Read(make([]byte, 1)); err == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: guard.Process.Pid}
		err = cmd.Start()
	}
	if err != nil {
		g.kill()
		return nil, err
	}
	return g, nil
}

func (g *group) terminate() { _ = syscall.Kill(-g.guard.Process.Pid, syscall.SIGTERM) }

// kill ends the group for good.
func (g *group) kill() {
	_ = syscall.Kill(-g.guard.Process.Pid, syscall.SIGKILL)
	_ = g.guard.Wait()
}
