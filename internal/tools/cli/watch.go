package cli

import (
	"context"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/signal"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/tools/watch"
)

func watchCommand() command {
	return command{
		name:    "watch",
		args:    "[flags] DIR...",
		summary: "regenerate on every change, update the application and reload the browser",
		help: `Watch generates, and does so again whenever a template, twiggen.toml or a Go file
changes, until it is interrupted.

  twiggen watch --run 'go run .' --proxy http://localhost:8080 ./templates

Then open the address that it prints: pages there reload by themselves, and show
build errors. With both flags, the running application takes edited templates
without a rebuild.`,
		setup: func(flags *pflag.FlagSet) action {
			run := flags.String("run", "", "start the application with the shell `COMMAND`, and restart it after changes")
			proxy := flags.String("proxy", "", "serve the application at `URL` on loopback, with browser reload")
			port := flags.Uint16("port", 7331, "the proxy's own `PORT`; 0 picks a free one")
			rebuild := flags.Bool("rebuild", false, "rebuild and restart the application after a change to a template too")
			settings := addSettingFlags(flags)
			return func(inv *invocation) int {
				if _, problems := settings.load(inv.args); hasUsageError(problems) {
					return inv.usage(problems...)
				}
				options := watch.Options{Run: *run, Stdout: inv.stdout, Stderr: inv.stderr}
				if flags.Changed("proxy") || flags.Changed("port") {
					if code := inv.listen(&options, *proxy, strconv.Itoa(int(*port))); code != exitOK {
						return code
					}
				}
				ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
				defer stop()
				p := &project{inv: inv, flags: settings, isLive: options.Run != "" && options.Target != nil && !*rebuild}
				if err := watch.Run(ctx, p, options); err != nil {
					return inv.fail(err)
				}
				return exitOK
			}
		},
	}
}

// listen sets the options for a proxy to target.
func (inv *invocation) listen(options *watch.Options, target, port string) int {
	u, err := url.Parse(target)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || strings.Trim(u.Path, "/") != "" {
		return inv.usage(errorf("--proxy needs the application's address without a path, as in http://localhost:8080; got %q", target))
	}
	if u.Port() == port && watch.IsLoopback(u.Hostname()) {
		return inv.usage(errorf("the application and the proxy cannot both have port %s; choose another with --port", port))
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", port))
	if err != nil {
		return inv.fail(fmt.Errorf("%w; choose another port with --port", err))
	}
	options.Target, options.Listener = u, listener
	return exitOK
}

// A project is what the watch command keeps from one generation to the next.
type project struct {
	inv    *invocation
	flags  *settingFlags
	isLive bool

	settings config.Settings
	problems []diag.Diagnostic // with the settings
	cfg      compile.Config    // with its Loader
	runtime  *gotypes.Loader   // for live builds
	files    []output.File     // of the last success
	report   string            // what was last printed
}

// Scope reads the settings again and returns the folders that they involve.
func (p *project) Scope() watch.Scope {
	p.settings, p.problems = p.flags.load(p.inv.args)
	upwards := config.SearchPath(startDir(p.inv.args))
	scope := watch.Scope{Templates: p.settings.Roots(), Folders: upwards}
	upwards = config.SearchPath(p.settings.OutDir())
	module := upwards[len(upwards)-1]
	if _, err := os.Stat(filepath.Join(module, "go.mod")); err == nil {
		scope.Module = module
	}
	return scope
}

// Generate generates with the settings that Scope read. It prints diagnostics
// unless they and the output are as they were.
func (p *project) Generate() watch.Outcome {
	var outcome watch.Outcome
	problems := p.problems
	if len(problems) == 0 {
		var result *compile.Result
		result, problems = generate(p.configure(), p.settings.Werror)
		if !diag.HasErrors(problems) {
			// The disk would not tell: a checkout changes templates and output together.
			outcome.Changed = !reflect.DeepEqual(result.Files, p.files)
			p.files, outcome.Live = result.Files, p.live(result)
		}
		outcome.GoFiles = p.cfg.Loader.Files()
	}

	var report strings.Builder
	problems = diag.Sort(problems)
	_ = printer("").Print(&report, problems) // a Builder does not fail
	if outcome.Changed || report.String() != p.report {
		p.inv.report(p.settings.Format, problems)
	}
	p.report = report.String()
	if diag.HasErrors(problems) {
		outcome.Errors = p.report
	}
	return outcome
}

// live returns what it takes to run a successful generation live, if that is wanted.
func (p *project) live(result *compile.Result) *watch.Live {
	if !p.isLive {
		return nil
	}
	return &watch.Live{Compilation: result.Live, NotLive: result.NotLive, Preview: result.Preview, OutDir: p.cfg.OutDir, Runtime: p.runtime}
}

// configure returns the compiler's configuration, with the Go types of the last
// generation still loaded if they apply.
func (p *project) configure() compile.Config {
	cfg := compile.NewConfig(p.settings)
	cfg.Loader, cfg.WithLive = p.cfg.Loader, p.isLive
	if cfg.Loader == nil || cfg.OutDir != p.cfg.OutDir || !slices.Equal(cfg.Tags, p.cfg.Tags) {
		cfg.Loader, p.runtime = cfg.NewLoader(), cfg.NewLoader()
	}
	p.cfg = cfg
	return cfg
}
