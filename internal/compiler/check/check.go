// Package check gives templates their types and compiles them to package ir.
// Everything that twiggen knows about Twig's meaning at build time is here.
//
// The checker is gradually typed: every expression has a Go type, and any is one
// of them. Where the types are known it emits plain Go. Where they are not, or
// are unusual, it boxes the operands and calls the runtime, which is the
// reference for every rule. So types change speed and the time of errors, and
// never the output.
//
// Each template body, block and macro becomes a function, specialised on the
// types of the variables that it reads (specialise.go). Variables are in static
// single-assignment form: a set tag makes a new binding, and the bindings of
// branches and loop turns meet in Go variables (env.go, flow.go, loop.go).
//
// A mistake compiles to code that fails at render time, and is noted on its
// function. Only at the end do the functions that pages reach report theirs
// (report.go). That is how a layout can be wrong on its own and right for every
// page that extends it.
//
// docs/architecture.md defines the terms that are used here.
package check

import (
	"go/types"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Config is the input of [Check].
type Config struct {
	Program *resolve.Program
	Go      *gotypes.Loader
	Exports func(template string) bool

	Settings      impl.Settings
	Sandbox       *config.Sandbox // nil without a policy
	Contextual    bool            // package contextual will choose how values are printed in HTML
	WarnOfLookUps bool            // report what typed pages look up at render time
	Profile       bool
	NoByName      bool  // nothing may render a template by a name that Go code gives
	Lines         bool  // say where each statement comes from
	Info          *Info // if not nil, it is filled in

	// Evaluated asks for code that an evaluator can run; see evaluated.go. Such a check
	// reads Findings, and any other fills them in. They may be nil.
	Evaluated bool
	Findings  *Findings
}

// A checker holds what the functions of one pass over the program share.
type checker struct {
	Config
	*memory

	specialisations
	computedNames
	sharing
	chains   map[chainKey]*chain
	roots    []root
	sound    map[suspicion]bool // what some types have shown to be unfounded
	problems []diag.Diagnostic  // those that belong to no function

	fragmentInputs map[*ir.Fragment]map[string]shape
}

// memory is what holds for every pass.
type memory struct {
	types      *static.Cache
	typeable   map[types.Type]bool
	signatures map[unit]*signature
	parts      map[unit][]*part
	firstReads map[unit]map[string]need
	recursions map[*ast.For]*part
	mentions   map[unit]mentioned
	enums      map[string]*enum
}

// Check compiles a program. The result is complete even if there are errors,
// but then not fit to be emitted.
//
// The first pass gives every call the exact types that it has, and finds the mistakes. If
// records or many types are passed around, another then makes their functions few: see
// share.go and crowd.go.
func Check(cfg Config) (*ir.Program, []diag.Diagnostic) {
	m := &memory{
		types:      static.NewCache(),
		typeable:   map[types.Type]bool{},
		signatures: map[unit]*signature{},
		parts:      map[unit][]*part{},
		firstReads: map[unit]map[string]need{},
		recursions: map[*ast.For]*part{},
		mentions:   map[unit]mentioned{},
		enums:      map[string]*enum{},
	}
	first := newChecker(cfg, m, nil)
	program := first.run()
	problems := append(first.problems, first.reports()...)
	if cfg.Info != nil || diag.HasErrors(problems) || len(first.survey.given) == 0 && len(first.crowdedParameters()) == 0 {
		return program, problems
	}
	for shared := first.shareShapes(); ; {
		again := newChecker(cfg, m, shared)
		program = again.run()
		if !shared.dropLossy(again.survey) {
			return program, problems
		}
	}
}

func newChecker(cfg Config, m *memory, shared *sharedShapes) *checker {
	return &checker{
		Config:          cfg,
		memory:          m,
		specialisations: newSpecialisations(),
		computedNames:   newComputedNames(),
		sharing:         sharing{shared: shared, survey: newSurvey()},
		chains:          map[chainKey]*chain{},
		sound:           map[suspicion]bool{},
		fragmentInputs:  map[*ir.Fragment]map[string]shape{},
	}
}

// run makes one pass over the program.
func (c *checker) run() *ir.Program {
	program := &ir.Program{Pages: c.pages(), Settings: settings(c.Settings)}
	c.sharePageFindings(program.Pages)
	c.finishComputedNames()
	program.Collect()
	return program
}

// settings returns the expression for the settings that differ from Twig's.
func settings(s impl.Settings) ir.Expr {
	x := &ir.Composite{Type: static.Impl("Settings")}
	add := func(set bool, name string, value ir.Expr) {
		if set {
			addField(x, name, value)
		}
	}
	add(s.Lenient, "Lenient", lit(true))
	add(s.DateFormat != "", "DateFormat", lit(s.DateFormat))
	add(s.IntervalFormat != "", "IntervalFormat", lit(s.IntervalFormat))
	if n := s.NumberFormat; n != nil {
		format := &ir.Composite{Type: static.Impl("NumberFormat")}
		addField(format, "Decimals", lit(int64(n.Decimals)))
		addField(format, "DecimalPoint", lit(n.DecimalPoint))
		addField(format, "ThousandsSep", lit(n.ThousandsSep))
		addField(x, "NumberFormat", ir.Address(format))
	}
	add(len(s.SandboxFields) > 0, "SandboxFields", stringSlice(s.SandboxFields))
	add(len(s.SandboxMethods) > 0, "SandboxMethods", stringSlice(s.SandboxMethods))
	return x
}
