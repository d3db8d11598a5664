// Package lint finds likely bugs and lapses of style in a folder of templates.
//
// Each rule has a file of its own and sees one template at a time, through a
// pass. What rules need to know about other templates, or about the HTML in the
// text, is worked out once and shared. Where that knowledge runs out, as at a
// template name computed at render time, a rule says nothing.
package lint

import (
	"fmt"
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/source"
	"github.com/twiggen/twiggen/internal/compiler/warning"
)

// A Rule is one kind of finding.
type Rule struct {
	Name    string
	Summary string
	Default bool // it finds likely bugs, so it runs unless disabled

	check func(*pass)
}

// Rules returns every rule, in the order of the documentation.
func Rules() []Rule {
	return []Rule{
		logicalOperator(), unusedVariable(), unusedImport(), unrenderedBlock(), untrustedRaw(),
		unbalancedTag(), duplicateID(), duplicateAttribute(),
		unusedMacro(), unusedType(), deprecated(), naming(), quotes(), keyQuotes(),
		lineEnding(), trailingSpace(), attributeCase(), attributeQuotes(),
	}
}

// allRules stands for every rule in Enable and Disable.
const allRules = "all"

// A Config chooses rules and templates.
type Config struct {
	Enable     []string    // rules to run besides the default ones, or "all"
	Disable    []string    // rules not to run, or "all"; a rule's own name wins over "all"
	Ignore     []string    // globs of templates that are read but not reported on
	Extensions []*ext.Decl // the user's
}

// Validate returns an error for each unknown rule.
func (c Config) Validate() []diag.Diagnostic {
	var problems []diag.Diagnostic
	for _, name := range slices.Concat(c.Enable, c.Disable) {
		if name != allRules && !slices.Contains(ruleNames(), name) {
			problems = append(problems, diag.Errorf(diag.Span{}, "unknown lint rule %q", name).Suggest(name, ruleNames()))
		}
	}
	return problems
}

func ruleNames() []string {
	var names []string
	for _, r := range Rules() {
		names = append(names, r.Name)
	}
	return names
}

// Override returns c with another choice of rules laid over its own.
func (c Config) Override(enable, disable []string) Config {
	over := Config{Enable: enable, Disable: disable}
	var chosen []string
	for _, r := range Rules() {
		if over.runs(r.Name, c.runs(r.Name, r.Default)) {
			chosen = append(chosen, r.Name)
		}
	}
	c.Enable, c.Disable = chosen, []string{allRules}
	return c
}

// runs reports whether a rule runs, given the answer if c says nothing of it.
func (c Config) runs(rule string, otherwise bool) bool {
	for _, name := range []string{rule, allRules} {
		if slices.Contains(c.Disable, name) {
			return false
		}
		if slices.Contains(c.Enable, name) {
			return true
		}
	}
	return otherwise
}

// Run returns the findings in a project's templates, sorted. They are warnings.
// A template with syntax errors gets those instead, as errors.
// Past maxFindings of one rule in one template, the rest are only counted.
func Run(files []*diag.File, cfg Config) []diag.Diagnostic {
	return diag.Sort(run(files, cfg, maxFindings))
}

// maxFindings is more than anyone reads, and keeps a generated file from costing
// minutes and gigabytes.
const maxFindings = 100

func run(files []*diag.File, cfg Config, limit int) []diag.Diagnostic {
	proj := newProject(files, cfg.Extensions)
	rules := slices.DeleteFunc(Rules(), func(r Rule) bool { return !cfg.runs(r.Name, r.Default) })
	var all []diag.Diagnostic
	for _, t := range proj.templates {
		if !source.Match(cfg.Ignore, t.Name) {
			all = append(all, lintTemplate(proj, t, rules, limit)...)
		}
	}
	return all
}

func lintTemplate(proj *project, t *template, rules []Rule, limit int) []diag.Diagnostic {
	p := &pass{template: t, project: proj, limit: limit, found: slices.Clone(t.errors)}
	if len(t.errors) == 0 {
		p.silent, p.found = readIgnores(t)
	}
	for _, r := range rules {
		if len(t.errors) == 0 || r.Name == logicalOperator().Name {
			p.run(r)
		}
	}
	return p.found
}

// A pass is the run of the rules over one template.
type pass struct {
	*template
	project *project
	silent  warning.Silence
	limit   int // on the findings of each rule
	found   []diag.Diagnostic

	rule    string
	count   int             // of its findings
	dropped diag.Diagnostic // stands in for those that are not kept
}

func (p *pass) run(r Rule) {
	p.rule, p.count = r.Name, 0
	r.check(p)
	if more := p.count - p.limit; more > 0 {
		last := &p.found[len(p.found)-1]
		last.Notes = append(last.Notes, diag.Note{Span: last.Span, Message: fmt.Sprintf("this file has %d more of these", more)})
	}
}

// report records a finding. The result, for adding notes or a fix, is valid until
// the next report.
func (p *pass) report(at ast.Node, format string, args ...any) *diag.Diagnostic {
	if p.silent.Covers(p.rule, at.Pos()) {
		return &p.dropped
	}
	if p.count++; p.count > p.limit {
		return &p.dropped
	}
	p.found = append(p.found, diag.Diagnostic{
		Span:     p.span(at),
		Severity: diag.Warning,
		Message:  fmt.Sprintf(format, args...),
		Rule:     p.rule,
	})
	return &p.found[len(p.found)-1]
}

func (p *pass) note(at ast.Node, message string) []diag.Note {
	return []diag.Note{{Span: p.span(at), Message: message}}
}
