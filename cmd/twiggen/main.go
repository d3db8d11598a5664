// Twiggen compiles Twig templates to Go.
//
// Usage:
//
//	twiggen [flags] DIR...
//	twiggen COMMAND [flags] DIR...
//
// Run "twiggen --help" for the commands and flags.
package main

import (
	"os"
	"runtime/debug"

	"github.com/twiggen/twiggen/internal/tools/cli"
)

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(200) // most of what a compilation allocates lives until its end
	}
	os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
