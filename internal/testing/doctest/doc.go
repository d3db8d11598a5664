// Package doctest has no code. Its tests hold the documentation to its word: they
// compile the snippets, follow the links, install twiggen as the README says, and
// check the module for other systems.
package doctest
