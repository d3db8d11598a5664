package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/pflag"
)

func versionCommand() command {
	return command{
		name:    "version",
		summary: "print twiggen's version",
		help:    "Version prints the version of twiggen and of the Go that built it.",
		setup: func(*pflag.FlagSet) action {
			return func(inv *invocation) int {
				if len(inv.args) > 0 {
					return inv.usage(errorf("version takes no arguments"))
				}
				return inv.print(fmt.Sprintf("twiggen %s %s %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH))
			}
		},
	}
}

// version returns the module version that the go command recorded.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
