package static

import "go/types"

// A Collection holds the methods by which a struct is a collection. Any may be nil.
// Package value has the rules.
type Collection struct {
	All    *types.Func // returns an iter.Seq or iter.Seq2
	Len    *types.Func
	Lookup *types.Func // takes a key, and returns a value and perhaps whether there is one
}

// collection returns the methods of a struct that make it a collection, or nil.
func (set methodSet) collection(hasText bool) *Collection {
	var c Collection
	if all := set.method("All", 0); all != nil && all.Signature().Results().Len() == 1 {
		if f, ok := all.Signature().Results().At(0).Type().Underlying().(*types.Signature); ok && function(f).Kind.IsIterator() {
			c.All = all
		}
	}
	if set.has("Len", "func() (int)") && (c.All != nil || !hasText) {
		c.Len = set.method("Len", 0)
	}
	tells := c.All != nil || set.has("Has", "func(string) (bool)")
	for _, name := range []string{"Get", "Lookup"} {
		if m := set.method(name, 1); m != nil {
			if results := m.Signature().Results(); results.Len() == 2 && key(results.At(1).Type()) == "bool" || results.Len() == 1 && tells {
				c.Lookup = m
			}
		}
	}
	if c == (Collection{}) {
		return nil
	}
	return &c
}

// method returns the method of a name if it has exactly so many parameters, or nil.
func (set methodSet) method(name string, params int) *types.Func {
	if m := set.Lookup(nil, name); m != nil {
		if f := m.Obj().(*types.Func); f.Signature().Params().Len() == params && !f.Signature().Variadic() {
			return f
		}
	}
	return nil
}
