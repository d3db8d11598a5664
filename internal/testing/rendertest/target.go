package rendertest

import (
	"flag"
	"os"
	"os/exec"
	"strings"
)

// These flags choose the target that generated code is built for and runs on. The
// test itself, and so the compiler, stays on the host, as when a user cross-compiles:
//
//	go test ./internal/compiler/compile -run Render -target.env=GOARCH=arm64 -target.exec=qemu-aarch64-static
//	go test ./internal/compiler/compile -run Isolation -target.env=GOFLAGS=-race
var (
	targetEnv  = flag.String("target.env", "", "build generated code with these `variables`, as in \"GOARCH=arm GOARM=7\"")
	targetExec = flag.String("target.exec", "", "run generated code with this `program`, such as an emulator")
)

// goForTarget is like [Module.Go], but builds for the target.
func (m *Module) goForTarget(args ...string) string {
	m.t.Helper()
	return m.goWith(strings.Fields(*targetEnv), args)
}

// compilerFlags returns the -gcflags for the module's own packages. Without inlining
// they build in two thirds of the time. For arm64 they are inlined as a user's are,
// since that decides where it fuses floating-point operations.
func compilerFlags() string {
	const flags = "-gcflags=example.com/app/...=-dwarf=false"
	if !strings.Contains(*targetEnv, "GOARCH=arm64") {
		return flags + " -l"
	}
	return flags
}

// command returns the command that runs a program on the target.
func (m *Module) command(program string) *exec.Cmd {
	args := append(strings.Fields(*targetExec), program)
	cmd := exec.CommandContext(m.t.Context(), args[0], args[1:]...)
	cmd.Stderr = os.Stderr
	return cmd
}

// Test runs the tests of one of the module's packages on the target, and ends the
// test if they fail.
func (m *Module) Test(pkg string) {
	m.t.Helper()
	m.goForTarget("test", "-timeout=5m", "-vet=off", "-exec="+*targetExec, pkg)
}

// Vet vets the module, and ends the test if that finds anything. The code is the
// same for every target, so it is vetted only where it is built for the host.
func (m *Module) Vet() {
	m.t.Helper()
	if *targetEnv == "" {
		m.Go("vet", compilerFlags(), "./...")
	}
}
