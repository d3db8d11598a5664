// Package cli is the twiggen command: flags, messages and exit codes. Each
// subcommand has a file of its own and a row in the table of commands.
package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// The exit codes.
const (
	exitOK       = 0
	exitFindings = 1
	exitUsage    = 2
)

// A command is one thing that twiggen does.
type command struct {
	name    string
	args    string // what follows the name in the usage line
	summary string // one line, for the list of commands
	help    string // what its own help says
	// setup declares the flags and returns what to run once they are parsed.
	setup func(flags *pflag.FlagSet) action
}

// An action runs a command and returns the exit code.
type action func(inv *invocation) int

// commands lists the commands in the order of the help. The first is the default.
func commands() []command {
	return []command{
		generateCommand(),
		checkCommand(),
		watchCommand(),
		fmtCommand(),
		lintCommand(),
		lspCommand(),
		extractCommand(),
		versionCommand(),
	}
}

// An invocation is one run of a command.
type invocation struct {
	command        command
	args           []string // what is left after the flags
	stdin          io.Reader
	stdout, stderr io.Writer
}

// Main runs twiggen with the arguments that follow the program's name, and
// returns the exit code.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	cmd, args := choose(args)
	inv := &invocation{command: cmd, stdin: stdin, stdout: stdout, stderr: stderr}

	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	run := cmd.setup(flags)
	help := flags.BoolP("help", "h", false, "show this help")
	if problem := parseFlags(flags, args); problem != nil {
		return inv.usage(*problem)
	}
	if *help {
		return inv.print(helpText(cmd, flags))
	}
	inv.args = flags.Args()
	return run(inv)
}

// choose returns the command that args ask for, and its own arguments.
func choose(args []string) (command, []string) {
	all := commands()
	if len(args) == 0 {
		return all[0], nil
	}
	switch args[0] {
	case "help":
		cmd, _ := choose(args[1:])
		return cmd, []string{"--help"}
	case "--version", "-version":
		return versionCommand(), args[1:]
	}
	if i := slices.IndexFunc(all, func(c command) bool { return c.name == args[0] }); i >= 0 {
		return all[i], args[1:]
	}
	return all[0], args
}

// print writes a command's result to standard output.
func (inv *invocation) print(text string) int {
	if _, err := io.WriteString(inv.stdout, text); err != nil {
		return inv.fail(err)
	}
	return exitOK
}

// report prints diagnostics, sorted, to standard error.
func (inv *invocation) report(format string, list []diag.Diagnostic) {
	p := printer(format)
	p.Color = diag.WantsColor(inv.stderr)
	_ = p.Print(inv.stderr, diag.Sort(list)) // there is nowhere left to complain
}

// printer returns a printer without colours that shows paths from the current folder.
func printer(format string) diag.Printer {
	dir, _ := os.Getwd() // without it, paths stay as they are
	return diag.Printer{Format: diag.Format(format), Dir: dir}
}

// conclude reports diagnostics and returns the exit code that they call for.
func (inv *invocation) conclude(format string, list []diag.Diagnostic) int {
	inv.report(format, list)
	if diag.HasErrors(list) {
		return exitFindings
	}
	return exitOK
}

// fail reports an error that has no place in a file.
func (inv *invocation) fail(err error) int {
	return inv.conclude("", []diag.Diagnostic{errorf("%v", err)})
}

// usage reports mistakes on the command line.
func (inv *invocation) usage(problems ...diag.Diagnostic) int {
	inv.report("", problems)
	_, _ = fmt.Fprintf(inv.stderr, "Run \"%s --help\" for usage.\n", inv.command.title())
	return exitUsage
}

// title returns the shortest way to call the command.
func (c command) title() string {
	return strings.TrimSuffix("twiggen "+c.name, " "+commands()[0].name)
}

// errorf returns an error that has no place in a file.
func errorf(format string, args ...any) diag.Diagnostic {
	return diag.Errorf(diag.Span{}, format, args...)
}
