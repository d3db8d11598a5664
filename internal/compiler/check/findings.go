package check

import (
	"slices"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/resolve"
)

// Findings are the few things that an evaluated check cannot work out without types, and
// so takes from an ordinary check of the same templates.
type Findings struct {
	pages map[string]pageFindings // by template

	// placed holds the arguments of methods in the order of their parameters, by the first
	// as it is written. It holds nil if that order depends on the type.
	placed map[*ast.Arg][]*ast.Arg

	// judged holds the places of mistakes. With more types to go by, the ordinary check may
	// have let one pass.
	judged map[diag.Span]bool
}

// pageFindings are what types have made of a page's API.
type pageFindings struct {
	dispensable []string
	fragments   map[string]map[string]shape // the variables of each, by its block
}

// NewFindings returns findings for a check to fill in.
func NewFindings() *Findings {
	return &Findings{pages: map[string]pageFindings{}, placed: map[*ast.Arg][]*ast.Arg{}, judged: map[diag.Span]bool{}}
}

// AfterEdit returns the findings that may still hold once the templates are parsed again.
func (f *Findings) AfterEdit() *Findings { return &Findings{pages: f.pages} }

// sharePageFindings notes what the API of the pages is, or makes it the one that was noted.
func (c *checker) sharePageFindings(pages []*ir.Page) {
	if c.Findings == nil {
		return
	}
	for _, page := range pages {
		if c.Evaluated {
			c.applyFindings(page, c.Program.Lookup(page.Template))
			continue
		}
		found := pageFindings{dispensable: page.Dispensable, fragments: map[string]map[string]shape{}}
		for _, fragment := range page.Fragments {
			found.fragments[fragment.Block] = c.fragmentInputs[fragment]
		}
		c.Findings.pages[page.Template] = found
	}
}

func (c *checker) applyFindings(page *ir.Page, t *resolve.Template) {
	found := c.Findings.pages[page.Template]
	page.Dispensable, page.Fragments = found.dispensable, nil
	for _, def := range t.Blocks {
		if reads, ok := found.fragments[def.Name.Name]; ok {
			page.Fragments = append(page.Fragments, &ir.Fragment{Block: def.Name.Name, Entry: c.checkFragment(def, reads)})
		}
	}
}

// isJudged notes the place of a mistake, or reports whether the ordinary check has.
func (c *checker) isJudged(d diag.Diagnostic) bool {
	switch {
	case c.Findings == nil || d.Severity != diag.Error:
	case c.Evaluated:
		return c.Findings.judged[d.Span]
	default:
		c.Findings.judged[d.Span] = true
	}
	return false
}

// mayBeNamed reports whether it takes a method's declaration to say where arguments belong.
func mayBeNamed(args []*ast.Arg) bool {
	return slices.ContainsFunc(args, func(arg *ast.Arg) bool { return arg.Name != nil })
}

// notePlaces records how the arguments of a Go method have been matched.
func (f *function) notePlaces(args []*ast.Arg, matched resolve.Arguments) {
	if f.Findings == nil || !mayBeNamed(args) {
		return
	}
	var placed []*ast.Arg
	for _, e := range matched.Fixed {
		if e != nil {
			placed = append(placed, &ast.Arg{Range: ast.Range{From: e.Pos(), To: e.End()}, Value: e})
		}
	}
	placed = slices.Concat(placed, matched.Rest, matched.Surplus)
	earlier, seen := f.Findings.placed[args[0]]
	if seen && !slices.EqualFunc(earlier, placed, func(a, b *ast.Arg) bool { return a.Value == b.Value }) {
		placed = nil
	}
	f.Findings.placed[args[0]] = placed
}

// placeArguments returns the arguments of a dynamic call as the typed call has placed them.
func (f *function) placeArguments(args []*ast.Arg) []*ast.Arg {
	if !f.Evaluated || !mayBeNamed(args) {
		return args
	}
	if f.Findings != nil && f.Findings.placed != nil {
		placed, isTyped := f.Findings.placed[args[0]]
		if !isTyped {
			return args
		}
		if placed != nil {
			return placed
		}
	}
	f.problems = append(f.problems, diag.Errorf(f.span(), "it takes the method's type to place these arguments"))
	return args
}
