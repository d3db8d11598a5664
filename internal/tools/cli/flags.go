package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// parseFlags parses args and returns what is wrong with them, if anything.
func parseFlags(flags *pflag.FlagSet, args []string) *diag.Diagnostic {
	for _, arg := range args {
		if arg == "--" {
			break
		}
		// Go's own tools take -out, which pflag would read as "-o ut".
		spelled, _, _ := strings.Cut(arg, "=")
		if name, ok := strings.CutPrefix(spelled, "-"); ok && len(name) > 1 && name != "help" && flags.Lookup(name) != nil {
			return new(errorf("%s needs two dashes: --%s", spelled, name))
		}
	}
	err := flags.Parse(args)
	if err == nil {
		return nil
	}
	problem := errorf("%v", err)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		problem = problem.Suggest("--"+unknown.GetSpecifiedName(), names)
	}
	return &problem
}

// helpText returns a command's help. That of the default command is the
// program's, and lists the others.
func helpText(cmd command, flags *pflag.FlagSet) string {
	const width = 100
	text := fmt.Sprintf("Usage: %s\n\n%s\n", strings.TrimSpace(cmd.title()+" "+cmd.args), cmd.help)
	if all := commands(); cmd.name == all[0].name {
		text += "\nCommands (\"twiggen help COMMAND\" tells more):\n"
		for _, c := range all {
			text += fmt.Sprintf("  %-10s%s\n", c.name, c.summary)
		}
	}
	const clutter = "[=true|false]" // pflag shows it after every switch
	return text + "\nFlags:\n" + strings.ReplaceAll(flags.FlagUsagesWrapped(width), clutter, strings.Repeat(" ", len(clutter)))
}
