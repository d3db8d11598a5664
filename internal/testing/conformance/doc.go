// Package conformance compares twiggen with PHP Twig, byte for byte.
//
//	make conformance                    # render every case, typed and untyped
//	make conformance SUITES=scenarios   # only testdata/scenarios.jsonl
//	make conformance-record             # ask PHP Twig again; see record.php
//
// # Suites
//
// Each file in testdata is a suite, with a case on each line. The cases were written
// for this project by a model, or by programs that a model wrote. Their outcomes
// were recorded from Twig 3.23 on PHP 8.2.
//
//   - values applies operators, filters, functions and tests to tables of values.
//   - programs has random sets of templates that use inheritance, includes and macros.
//   - collections has random templates that build and take apart mappings and sequences.
//   - scenarios has corners of the syntax, and traps for a static compiler.
//
// # Cases
//
// To add a case, write its id, its templates and the data of its runs, and record:
//
//	{"id":"scenarios/sum","templates":{"index.twig":"{{ a + 1 }}"},"runs":[{"data":{"a":2}}]}
//
// The recorder gives each run an "output" or an "error". An output must match exactly.
// An error must name the same template and line, in twiggen's own words. A syntax
// error must stop the build, and any other may come then or at render time.
//
// A case may also have these keys:
//
//   - "main" is the template to render, if that is not index.twig.
//   - "autoescape" is the strategy, if that is not html.
//   - "optional" lists the variables that the templates read and some run lacks.
//   - "twig" is the oldest version of Twig that may record the case again.
//
// Package models describes the data. For the typed mode, the main template gets a
// types tag that declares the Go type of each variable. Runs are left out of that
// mode if every run with the same types fails, since the build may refuse them.
package conformance
