// Package doctest holds the documentation to its word. Its tests compile the snippets,
// render the examples, follow the links, install twiggen as the README says, and check
// the module for other systems. A [Reader] does what the tutorial and the recipes say.
package doctest
