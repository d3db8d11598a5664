package compile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/check"
	"github.com/twiggen/twiggen/internal/compiler/contextual"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/live"
	"github.com/twiggen/twiggen/internal/compiler/opt"
)

// preview is Result.Preview.
func preview(cfg Config, findings *check.Findings) (*live.Code, error) {
	c := newCompilation(cfg)
	if !c.load() || !c.checkAutoescape() {
		return nil, firstError(c.Diagnostics)
	}
	resolved := c.resolve()
	if err := firstError(c.Diagnostics); err != nil {
		return nil, err
	}
	evaluated := c.checkConfig(resolved)
	evaluated.Findings = findings
	return liveCode(evaluated, nil, nil)
}

// addLive sets what Config.WithLive asks for, once program has been emitted.
func (c *compilation) addLive(cfg check.Config, program *ir.Program, insights contextual.Insights) {
	settings, findings := c.Config, cfg.Findings.AfterEdit()
	c.Preview = func() (*live.Code, error) { return preview(settings, findings) }
	code, err := liveCode(cfg, program, insights)
	if c.NotLive = err; err == nil {
		decls, _ := c.Loader.Extensions()
		c.Live, c.NotLive = live.NewCompilation(code, live.Package{Program: program, Files: c.Files, Emit: c.emitConfig(cfg.Program, c.Loader), Extensions: decls, Loader: c.Loader})
	}
}

// liveCode compiles for the evaluator. Compiled is the ordinary program of the same
// templates, or nil, and insights are what its escaping has relied on.
func liveCode(cfg check.Config, compiled *ir.Program, insights contextual.Insights) (*live.Code, error) {
	cfg.Evaluated, cfg.Lines, cfg.WarnOfLookUps = true, false, false
	program, problems := check.Check(cfg)
	if cfg.Contextual {
		escaping, own := contextual.EscapeWithInsights(program, cfg.Program)
		problems = slices.Concat(problems, escaping, insights.Beyond(own))
	}
	if err := firstError(problems); err != nil {
		return nil, err
	}
	if program.NoByName = cfg.NoByName; cfg.NoByName {
		program.Collect()
	}
	opt.Optimize(program)
	return live.Encode(program, compiled)
}

// firstError returns nil if there are only warnings.
func firstError(problems []diag.Diagnostic) error {
	for _, d := range diag.Sort(problems) {
		switch {
		case d.Severity != diag.Error:
		case d.File == nil:
			return errors.New(d.Message)
		default:
			line, column := d.File.Position(d.Start)
			return fmt.Errorf("%s:%d:%d: %s", d.File.Path, line, column, d.Message)
		}
	}
	return nil
}
