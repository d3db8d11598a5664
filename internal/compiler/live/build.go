package live

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/emit"
	"github.com/twiggen/twiggen/internal/compiler/ext"
	"github.com/twiggen/twiggen/internal/compiler/gotypes"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/output"
	"github.com/twiggen/twiggen/internal/runtime/livecode"
)

// A Compilation is the templates in both forms, with what a Build is made from.
type Compilation struct {
	Code *Code
	Package

	// api is a digest of all that a running application has compiled in. The constants for
	// blocks are left out: one that is new is not in use, and a name does not change.
	api string
}

// NewCompilation returns the compilation of a package that has been generated.
func NewCompilation(code *Code, pkg Package) (*Compilation, error) {
	c := &Compilation{Code: code, Package: pkg}
	files, err := c.emit("", nil, false)
	if err != nil {
		return nil, err
	}
	digest := sha256.New()
	for _, file := range files {
		digest.Write(append([]byte(file.Name), file.Content...))
	}
	c.api = string(digest.Sum(nil))
	return c, nil
}

// A Package is the files on disk, and what they have been generated from.
type Package struct {
	Program    *ir.Program // as it has been emitted; only its API matters
	Files      []output.File
	Emit       emit.Config
	Extensions []*ext.Decl
	Loader     *gotypes.Loader
}

// A Build is the stand-in for a generated package.
type Build struct {
	ID    string        // the same only for the same files
	Files []output.File // in place of all the package's generated files

	replaces []output.File
	api      string
	keys     map[string]ir.Expr
}

// NewBuild returns a build that c fits. Runtime is a loader for it to keep the
// runtime's packages in, which saves time if it is the same as last time.
func NewBuild(c *Compilation, runtime *gotypes.Loader) (*Build, error) {
	b := &Build{replaces: c.Files, api: c.api}
	var err error
	if b.keys, err = newTable(c, runtime); err != nil {
		return nil, err
	}
	if key := b.Lacks(c.Code); key != "" {
		return nil, fmt.Errorf("the evaluator cannot use %s", key)
	}
	b.ID = fmt.Sprintf("%.12x", sha256.Sum256(fmt.Append(nil, b.api, slices.Sorted(maps.Keys(b.keys)))))
	b.Files, err = c.emit(b.ID, b.keys, true)
	return b, err
}

// Lacks returns a key that the code needs and b's table does not have, or "".
func (b *Build) Lacks(c *Code) string {
	for _, key := range slices.Sorted(maps.Keys(c.needs)) {
		if b.keys[key] == nil && b.keys[livecode.VariableKey+key] == nil {
			return key
		}
	}
	return ""
}

// Fits says why an application that was built with b cannot run c, or returns nil.
func (b *Build) Fits(c *Compilation) error {
	if c.api != b.api {
		return errors.New("the generated package's API has changed")
	}
	if key := b.Lacks(c.Code); key != "" {
		return fmt.Errorf("the templates now use %s", key)
	}
	return nil
}
