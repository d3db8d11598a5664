// Package live compiles templates for an application that is already running.
//
// The application is built once, with a stand-in for the generated package that go's
// -overlay flag puts in its place: a Build. That has the same API, and a table of Go's
// declarations. Each of its entry points evaluates the latest Code, which is the IR of
// the templates as check.Config.Evaluated asks for it. Code fits a Build as long as the
// API stays the same and the table has all that it names.
package live

import (
	"crypto/sha256"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/parallel"
	code "github.com/twiggen/twiggen/internal/runtime/livecode"
)

// Code is one version of the templates.
type Code struct {
	Data   []byte // the content of a livecode.CodeFile
	needs  needs
	digest [sha256.Size]byte // of the functions alone
}

// RendersLike reports whether two versions differ in no more than the columns of errors.
func (c *Code) RendersLike(other *Code) bool { return c.digest == other.digest }

// Encode returns the code of an optimised program. Compiled is the ordinary program of the
// same templates, or nil.
func Encode(program, compiled *ir.Program) (*Code, error) {
	funcs, names := slices.Clone(program.Funcs), map[*ir.Func]string{}
	for _, page := range program.Pages {
		if !program.Renders(page) {
			continue
		}
		entry := page.Entry
		if requiredVariables(page) != nil {
			entry = excusing(page)
			funcs = append(funcs, entry)
		}
		names[entry] = page.Template
		for _, fragment := range page.Fragments {
			names[fragment.Entry] = fragmentName(page, fragment)
		}
	}
	index := make(map[*ir.Func]int, len(funcs))
	for i, f := range funcs {
		index[f] = i
	}
	functions, lowerers := code.Node{Op: code.Block, Kids: make([]code.Node, len(funcs))}, make([]lowerer, len(funcs))
	parallel.Each(funcs, func(i int, f *ir.Func) {
		lowerers[i] = lowerer{funcs: index, needs: needs{}, group: groupOf(f), slots: map[*ir.Var]int{}}
		functions.Kids[i] = textNode(code.Function, names[f], lowerers[i].closure(&f.Closure))
	})
	all := needs{}
	for _, l := range lowerers {
		if l.err != nil {
			return nil, l.err
		}
		maps.Copy(all, l.needs)
	}
	c, positions := &Code{needs: all, digest: sha256.Sum256(functions.Append(nil))}, node(code.Block)
	if compiled != nil {
		positions = reportedPositions(compiled)
	}
	root := node(code.Program, functions, positions)
	c.Data = root.Append(make([]byte, code.StampSize))
	stamp := sha256.Sum256(c.Data[code.StampSize:])
	copy(c.Data, stamp[:])
	return c, nil
}
