// Package intrinsic declares the built-ins that the checker compiles itself,
// because they need a template's syntax, its variables or other templates.
//
// The functions are never called. They give each built-in its signature and its
// entry in the reference, in the same form as every other.
package intrinsic

// Escape escapes text for a place in the output. The strategies are "html",
// "js", "css", "url", "html_attr", "html_attr_relaxed" and those that extensions
// add. Unlike automatic escaping, it escapes markup too. The only charset is UTF-8.
//
//twig:filter escape(strategy = "html", charset = null) intrinsic escapes
//twig:filter e(strategy = "html", charset = null) intrinsic escapes
func Escape(value, strategy, charset any) (_ any) { return }

// Raw turns automatic escaping off, if it is the last filter of what is printed.
//
//twig:filter raw intrinsic safe=all vouches
func Raw(value any) (_ any) { return }

// Default gives its argument in place of a value that is undefined or empty.
//
//twig:filter default(default = "") intrinsic
func Default(value, default_ any) (_ any) { return }

// Include renders a template, or the first that exists of a sequence, and returns
// the output as markup.
//
//twig:function include(variables = null, with_context = true, ignore_missing = false, sandboxed = false) intrinsic safe=all
func Include(template, variables any, withContext, ignoreMissing, sandboxed bool) (_ any) { return }

// IncludeOnly is `include` without the variables of the calling template.
//
//twig:function include_only(variables = null, ignore_missing = false, sandboxed = false) intrinsic safe=all
func IncludeOnly(template, variables any, ignoreMissing, sandboxed bool) (_ any) { return }

// RenderSandboxed renders a template in the sandbox, with only the given variables.
// The output is not escaped again in the given strategy, which must be a string
// literal other than "all".
//
//twig:function render_sandboxed intrinsic
func RenderSandboxed(name, context, outputStrategy any) (_ any) { return }

// Loop runs the enclosing `for` tag again over other items, and returns the output as
// markup.
//
//twig:function loop intrinsic safe=all
func Loop(iterator any) (_ any) { return }

// Source returns the text of a file under the template folders without rendering
// it. A name that is computed at render time finds only templates, and files that
// are named by a constant somewhere.
//
//twig:function source(ignore_missing = false) intrinsic safe=all
func Source(name any, ignoreMissing bool) (_ any) { return }

// Block renders a block of the current template, or of another, and returns the
// output.
//
//twig:function block(template = null) intrinsic safe=all
func Block(name, template any) (_ any) { return }

// Parent renders the definition that the current block overrides.
//
//twig:function parent intrinsic safe=all
func Parent() (_ any) { return }

// TemplateFromString compiles a constant string, for use wherever a template's
// name is expected.
//
//twig:function template_from_string(name = null) intrinsic
func TemplateFromString(template, name any) (_ any) { return }

// Attribute reads an attribute whose name is computed, as `variable.(attribute)`
// does.
//
//twig:function attribute(arguments = null) intrinsic
func Attribute(variable, attribute, arguments any) (_ any) { return }

// Constant returns a Go constant, such as "models.Max", one that a directive has given
// a PHP name, or one of PHP's own, such as "JSON_PRETTY_PRINT". The name must be a
// constant string, or start with a PHP class. With an object of a known type, it is
// looked for in that type's package, and in the PHP class of that name.
//
//twig:function constant(object = null) intrinsic
func Constant(constant, object any) (_ any) { return }

// Enum gives access to the constants of a Go type: `enum('models.Status').Live`
// is `models.Live` or `models.StatusLive`, and `.cases` lists them all.
//
//twig:function enum intrinsic
func Enum(enum any) (_ any) { return }

// EnumCases returns the constants of a Go type, in the order they are declared.
//
//twig:function enum_cases intrinsic
func EnumCases(enum any) (_ any) { return }

// Range returns the numbers or letters from low to high, both included. A `for`
// loop over it stores nothing; elsewhere it may have 10 million items.
//
//twig:function range(step = 1) intrinsic
func Range(low, high, step any) (_ any) { return }

// Defined tests whether a variable, attribute, block, macro or constant exists.
//
//twig:test defined intrinsic
func Defined(value any) (_ bool) { return }

// Null tests for null, which a nil pointer or interface is too.
//
//twig:test null intrinsic
//twig:test none intrinsic
func Null(value any) (_ bool) { return }

// True tests whether a value counts as true, as in an `if`.
//
//twig:test true intrinsic
func True(value any) (_ bool) { return }

// Empty tests for null, false, "" and a collection without entries. 0 is not empty.
//
//twig:test empty intrinsic
func Empty(value any) (_ bool) { return }

// SameAs tests whether two values are equal and of one kind, as `===` does.
//
//twig:test "same as" intrinsic
func SameAs(value, other any) (_ bool) { return }

// IsConstant tests whether a value is the same as a constant.
//
//twig:test constant(object = null) intrinsic
func IsConstant(value, constant, object any) (_ bool) { return }

// Even tests whether an integer is even.
//
//twig:test even intrinsic
func Even(value any) (_ bool) { return }

// Odd tests whether an integer is odd.
//
//twig:test odd intrinsic
func Odd(value any) (_ bool) { return }

// DivisibleBy tests whether an integer is a multiple of another.
//
//twig:test "divisible by" intrinsic
func DivisibleBy(value, divisor any) (_ bool) { return }
