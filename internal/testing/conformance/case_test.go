package conformance

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/testing/conformance/models"
)

// A testCase is a line of a suite. The package's comment explains the fields.
type testCase struct {
	ID         string
	Main       string
	Autoescape string
	Optional   []string
	Templates  map[string]string
	Runs       []run
}

// A run is what PHP Twig did with some data.
type run struct {
	Data   json.RawMessage
	Output *output
	Error  *struct {
		Kind     string // "syntax" or "render"
		Template string // empty if Twig names no place
		Line     int
	}
}

// An output is a JSON string, or {"$bytes": base64} if it is not UTF-8.
type output string

func (o *output) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(o))
	}
	var encoded map[string][]byte
	err := json.Unmarshal(data, &encoded)
	*o = output(encoded["$bytes"])
	return err
}

func readSuite(t *testing.T, path string) (cases []*testCase) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(text) {
		c := &testCase{Main: "index.twig", Autoescape: "html"}
		if err := json.Unmarshal(line, c); err != nil {
			t.Fatalf("%s:%d: %v", path, len(cases)+1, err)
		}
		if slices.ContainsFunc(c.Runs, func(r run) bool { return r.Output == nil && r.Error == nil }) {
			t.Fatalf("%s has no outcome yet: run make conformance-record", c.ID)
		}
		cases = append(cases, c)
	}
	return cases
}

// A variant is a case as it is compiled: untyped, or with one types tag and the runs
// whose data that tag describes.
type variant struct {
	*testCase
	types string // empty if untyped
	runs  []run
	name  string // what the main template is called in its package
}

// variants returns the untyped variant of the case, and the typed ones.
func (c *testCase) variants() []*variant {
	all := []*variant{{testCase: c, runs: c.Runs}}
	byTypes := map[string][]run{}
	for _, r := range c.Runs {
		types := c.typesTag(r)
		byTypes[types] = append(byTypes[types], r)
	}
	for _, types := range slices.Sorted(maps.Keys(byTypes)) {
		if v := (&variant{testCase: c, types: types, runs: byTypes[types]}); v.renders() {
			all = append(all, v)
		}
	}
	return all
}

// typesTag returns the tag that declares the variables of a run.
func (c *testCase) typesTag(r run) string {
	var declarations []string
	variables := models.Variables(string(r.Data), true)
	for name, value := range variables.All() {
		goType := strings.ReplaceAll(models.TypeOf(value).String(), "interface {}", "any")
		declarations = append(declarations, fmt.Sprintf("%s: '%s'", name, goType))
	}
	for _, name := range c.Optional {
		if _, ok := variables.Get(name); !ok {
			declarations = append(declarations, name+"?: 'any'")
		}
	}
	return "{% types {" + strings.Join(declarations, ", ") + "} %}"
}

// needsItsName reports whether a template or an output mentions the main template,
// which then cannot be renamed.
func (c *testCase) needsItsName() bool {
	mentions := func(text string) bool { return strings.Contains(text, c.Main) }
	return slices.ContainsFunc(slices.Collect(maps.Values(c.Templates)), mentions) ||
		slices.ContainsFunc(c.Runs, func(r run) bool { return r.Output != nil && mentions(string(*r.Output)) })
}

// renders reports whether any run has an output. If none has, the build may fail.
func (v *variant) renders() bool {
	return slices.ContainsFunc(v.runs, func(r run) bool { return r.Output != nil })
}

func (v *variant) mode() string {
	if v.types == "" {
		return "untyped"
	}
	return "typed"
}

// sources returns the variant's templates, by name.
func (v *variant) sources() map[string]string {
	sources := maps.Clone(v.Templates)
	delete(sources, v.Main)
	sources[v.name] = v.Templates[v.Main] + v.types
	return sources
}

// An outcome is what twiggen did with a run.
type outcome struct {
	output  string
	err     error
	atBuild bool // err stopped the build
}

// agrees reports whether twiggen did with a run what PHP Twig did.
func (v *variant) agrees(r run, got outcome) bool {
	switch {
	case r.Output != nil:
		return got.err == nil && got.output == string(*r.Output)
	case got.err == nil, r.Error.Kind == "syntax" && !got.atBuild:
		return false
	case r.Error.Template == "":
		return true
	}
	renamed := map[string]string{v.Main: v.name}
	template := cmp.Or(renamed[r.Error.Template], r.Error.Template)
	place := fmt.Sprintf(`\b%s:%d\b`, regexp.QuoteMeta(template), r.Error.Line)
	return regexp.MustCompile(place).MatchString(got.err.Error())
}

// String describes the outcome in PHP Twig.
func (r run) String() string {
	if r.Output != nil {
		return fmt.Sprintf("%q", *r.Output)
	}
	return fmt.Sprintf("a %s error at %s:%d", r.Error.Kind, r.Error.Template, r.Error.Line)
}
