package impl

import (
	"fmt"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// A Template is a compiled template in the form that names computed at render
// time need. It has only the parts that some template of the build asks for.
type Template struct {
	Name   string
	Source string

	// Include renders the template with the variables of a scope.
	Include func(s *State, b []byte, scope any) []byte

	// Body renders the template as the last link of a chain.
	Body   Part
	Blocks Blocks // its own and those it uses
	// Parent returns the template that it extends, if it has the tag.
	Parent func(s *State, scope any) *Template

	Macros Macros // its own and those it inherits
}

// Blocks holds blocks by name.
type Blocks map[string]Part

// Macros holds macros by name. Their arguments may be Named.
type Macros map[string]func(s *State, b []byte, args []any) []byte

// A Chain is the templates that have extended each other so far, the most
// derived first.
type Chain []*Template

// A Part is a template's body or one of its blocks.
type Part func(s *State, b []byte, scope any, chain Chain) []byte

// Find returns the first template that exists among names, which is one name or
// a sequence of them. If there is none it fails, or returns nil if optional.
// Lookup is the generated table of templates.
func (s *State) Find(lookup func(name string) *Template, names any, optional bool) *Template {
	var tried notFound
	if value.Of(names).Kind != value.Array {
		names = []any{names}
	}
	for _, name := range s.All(names) {
		tried = append(tried, s.ToString(name, "a template's name"))
		if t := lookup(cleanName(tried[len(tried)-1])); t != nil {
			return t
		}
	}
	if !optional {
		value.Fail(tried)
	}
	return nil
}

// Include renders t, unless it is nil.
func (s *State) Include(b []byte, t *Template, scope any) []byte {
	if t == nil {
		return b
	}
	return t.Include(s, b, scope)
}

// Text returns the source of t, which may be nil.
func (t *Template) Text() string {
	if t == nil {
		return ""
	}
	return t.Source
}

// Extend renders parent with the blocks of chain. A nil parent renders nothing.
func (s *State) Extend(b []byte, parent *Template, scope any, chain Chain) []byte {
	if parent == nil {
		return b
	}
	return parent.Body(s, b, scope, chain.with(parent))
}

func (c Chain) with(parent *Template) Chain {
	if slices.ContainsFunc(c, func(t *Template) bool { return t.Name == parent.Name }) {
		names := ""
		for _, t := range c {
			names += t.Name + " → "
		}
		value.Failf("templates extend each other in a cycle: %s%s", names, parent.Name)
	}
	return append(slices.Clip(c), parent)
}

// parent returns the template that t extends, or nil.
func (t *Template) parent(s *State, scope any) *Template {
	if t.Parent == nil {
		return nil
	}
	return t.Parent(s, scope)
}

// resolve returns the first definition of a block from chain[from] on, adding
// parents to the chain as far as it has to.
func (s *State) resolve(name string, scope any, chain Chain, from int) (Part, Chain) {
	for i := from; ; i++ {
		if i == len(chain) {
			parent := chain[i-1].parent(s, scope)
			if parent == nil {
				return nil, nil
			}
			chain = chain.with(parent)
		}
		if block := chain[i].Blocks[name]; block != nil {
			return block, chain
		}
	}
}

// HasBlock reports whether a template of the chain defines a block.
func (s *State) HasBlock(name string, scope any, chain Chain) bool {
	block, _ := s.resolve(name, scope, chain, 0)
	return block != nil
}

// Block renders a block.
func (s *State) Block(b []byte, name string, scope any, chain Chain) []byte {
	block, chain := s.resolve(name, scope, chain, 0)
	if block == nil {
		NoBlock(name)
	}
	return block(s, b, scope, chain)
}

// ParentBlock renders the definition of a block that the named template of the
// chain overrides.
func (s *State) ParentBlock(b []byte, template, name string, scope any, chain Chain) []byte {
	var block Part
	if i := slices.IndexFunc(chain, func(t *Template) bool { return t.Name == template }); i >= 0 {
		block, chain = s.resolve(name, scope, chain, i+1)
	}
	if block == nil {
		value.Failf("no parent defines the block %q", name)
	}
	return block(s, b, scope, chain)
}

// NoBlock fails because no template of a chain defines the block.
//
//go:noinline
func NoBlock(name string) { value.Fail(noBlock(name)) }

// noBlock is the name of a block that no template defines. It is a [runtime.ErrNoBlock].
type noBlock string

func (e noBlock) Error() string { return fmt.Sprintf("there is no block %q", string(e)) }

func (noBlock) Is(target error) bool { return target == runtime.ErrNoBlock }

// Import remembers the template behind an alias, which key identifies.
func (s *State) Import(key string, t *Template) {
	if s.imports[key] == t {
		return
	}
	imports := make(map[string]*Template, len(s.imports)+1) // an Origin may hold the old one
	maps.Copy(imports, s.imports)
	imports[key], s.imports = t, imports
}

// Imported returns the template behind an alias.
func (s *State) Imported(key string) *Template {
	t := s.imports[key]
	if t == nil {
		value.Failf("the import of these macros has not run")
	}
	return t
}

// HasMacro reports whether t has the macro.
func (t *Template) HasMacro(name string) bool { return t.Macros[name] != nil }

// Macro calls a macro of t.
func (s *State) Macro(b []byte, t *Template, name string, args []any) []byte {
	if !t.HasMacro(name) {
		value.Failf("%s has no macro %q", t.Name, name)
	}
	return t.Macros[name](s, b, args)
}

// TemplateName returns the one spelling of a template's name, or "" if it can name none.
func TemplateName(name string) string { return cleanName(name) }

// NoTemplate fails because no template has the name.
func NoTemplate(name string) { value.Fail(notFound{name}) }
