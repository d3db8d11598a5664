package conformance

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/parallel"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

// The other suites take minutes to build, so a plain "go test" leaves them out.
var suites = flag.String("suites", "scenarios", "the files in testdata to render, as in \"values programs\"")

func TestConformance(t *testing.T) {
	for suite := range strings.FieldsSeq(*suites) {
		t.Run(suite, func(t *testing.T) {
			t.Parallel()
			cases := readSuite(t, "testdata/"+suite+".jsonl")
			compared, agreed := map[string]int{}, map[string]int{}
			render(t, pack(cases), func(v *variant, r run, got outcome) {
				compared[v.mode()]++
				if v.agrees(r, got) {
					agreed[v.mode()]++
				} else {
					t.Errorf("%s, %s, with %s\n got: %q, %v\nwant: %s", v.ID, v.mode(), r.Data, got.output, got.err, r)
				}
			})
			t.Logf("%d cases; runs that agree with PHP Twig: %d of %d untyped, %d of %d typed",
				len(cases), agreed["untyped"], compared["untyped"], agreed["typed"], compared["typed"])
		})
	}
}

// A batch is variants that are compiled into one Go package, since each package
// takes time to build however small it is.
type batch struct {
	name     string
	variants []*variant
	sources  map[string]string
}

// batchSize is the number of templates that fills a batch. Smaller batches build in
// parallel, and need less memory.
const batchSize = 200

// pack puts each variant of the cases into the first batch that takes it.
func pack(cases []*testCase) (batches []*batch) {
	count := 0
	for _, c := range cases {
		keepName := c.needsItsName()
		for _, v := range c.variants() {
			count++
			v.name = fmt.Sprintf("case%d.twig", count)
			if keepName {
				v.name = c.Main
			}
			i := slices.IndexFunc(batches, func(b *batch) bool { return b.takes(v) })
			if i < 0 {
				i = len(batches)
				batches = append(batches, &batch{name: fmt.Sprint("batch", i), sources: map[string]string{}})
			}
			batches[i].variants = append(batches[i].variants, v)
			maps.Copy(batches[i].sources, v.sources())
		}
	}
	return batches
}

// takes reports whether v can join the batch. A variant whose build may fail stays alone.
func (b *batch) takes(v *variant) bool {
	first := b.variants[0]
	if len(b.sources) >= batchSize || !first.renders() || !v.renders() || first.Autoescape != v.Autoescape || first.mode() != v.mode() {
		return false
	}
	for name, text := range v.sources() {
		if other, taken := b.sources[name]; taken && other != text {
			return false
		}
	}
	return true
}

// render compiles the batches, builds them into a program, and reports what becomes
// of each run.
func render(t *testing.T, batches []*batch, report func(*variant, run, outcome)) {
	t.Helper()
	models, err := os.ReadFile("models/data.go")
	if err != nil {
		t.Fatal(err)
	}
	m := rendertest.NewModule(t, map[string]string{"models/data.go": string(models)})
	results := make([]*compile.Result, len(batches))
	parallel.Each(batches, func(i int, b *batch) {
		cfg := m.Config(b.name, b.sources)
		cfg.Autoescape, cfg.Export = b.variants[0].Autoescape, []string{"index.twig"}
		results[i] = compile.Run(cfg)
	})
	for i, b := range batches {
		if !diag.HasErrors(results[i].Diagnostics) {
			m.Add(b.name, results[i].Files)
		} else if b.variants[0].renders() {
			t.Fatalf("the batch that starts with %s does not compile:\n%s", b.variants[0].ID, buildError(results[i]))
		}
	}
	program := m.Start()
	for i, b := range batches {
		refusal := buildError(results[i])
		for _, v := range b.variants {
			for _, r := range v.runs {
				got := outcome{err: refusal, atBuild: refusal != nil}
				if !got.atBuild {
					got.output, got.err = program.Render(b.name, v.name, v.mode()+" "+string(r.Data))
				}
				report(v, r, got)
			}
		}
	}
}

// buildError returns the errors of a compilation without its warnings, or nil.
func buildError(result *compile.Result) error {
	problems := slices.DeleteFunc(slices.Clone(result.Diagnostics), func(d diag.Diagnostic) bool { return d.Severity != diag.Error })
	if len(problems) == 0 {
		return nil
	}
	return errors.New(rendertest.Format(problems))
}

// TestDifferencesAreNoticed keeps the comparison from agreeing with everything.
func TestDifferencesAreNoticed(t *testing.T) {
	path := t.TempDir() + "/wrong.jsonl"
	const text = `{"runs":[{"output":"a"},{"error":{"kind":"render","template":"index.twig","line":1}},{"error":{"kind":"syntax","template":"index.twig","line":1}}]}`
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	c := readSuite(t, path)[0]
	v := &variant{testCase: c, name: "case1.twig"}
	for _, test := range []struct {
		got  outcome
		want [3]bool // for each of the runs
	}{
		{outcome{output: "a"}, [3]bool{true, false, false}},
		{outcome{output: "a\n"}, [3]bool{}},
		{outcome{output: "a", err: errors.New("case1.twig:1: no")}, [3]bool{false, true, false}},
		{outcome{err: errors.New("case1.twig:1:4: no"), atBuild: true}, [3]bool{false, true, true}},
		{outcome{err: errors.New("case1.twig:12:4: no"), atBuild: true}, [3]bool{}},
	} {
		for i, r := range c.Runs {
			if got := v.agrees(r, test.got); got != test.want[i] {
				t.Errorf("comparing %+v with %s gives %t", test.got, r, got)
			}
		}
	}
}
