package compile_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/compile"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/testing/randtwig"
	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

var (
	seed    = flag.Uint64("seed", 1, "of the random templates")
	scale   = flag.Int("scale", 1, "multiplies the number of random templates")
	lenient = flag.Bool("lenient", false, "compile the random templates with --strict=false")
)

// vocabulary is in terms of models.All.
var vocabulary = randtwig.Vocabulary{
	"int":    strings.Fields("n zero minus max byte size huge level count no_count total ann.age bob.id app.role app.maybe_role app.no_role app.nine app.maybe_stamp.id"),
	"float":  strings.Fields("price nought ratio app.price app.no_price app.maybe_price"),
	"string": strings.Fields("s empty digit numeric code color bytes markup html js text no_text bio no_bio ann.name label err any motto app.id app.no_id app.key app.no_key app.maybe_status"),
	"bool":   strings.Fields("yes no flag ann.adult nothing"),
	"list":   strings.Fields("ints no_ints words floats mixed levels tags pair pointers seq no_seq ann.hobbies app.ring app.prices app.ids app.some_ints app.no_ints app.maybe_ints app.repeats"),
	"map":    strings.Fields("scores no_scores names by_level by_flag anything ordered seq2 app.by_role app.by_id app.by_color app.filter app.roles app.repeats"),
	"people": strings.Fields("people friends app.crowd app.queued app.some_people"),
	"other":  strings.Fields("grid people query ann nobody bob greeter no_one badge no_err at later never wait hidden.value nobody?.name ann.friend?.friend app.no_crowd app.no_people app.no_stamp"),
}

// Types must never change what a template renders, nor whether it fails. Nor must
// running it live, which does without most types.
func TestTypedAndUntypedAgree(t *testing.T) {
	t.Parallel()
	g := randtwig.New(*seed, vocabulary)
	templates := map[string]string{}
	var pages []string
	for i := range 300 * *scale {
		name := fmt.Sprintf("e%d", i)
		templates[name] = fmt.Sprintf([]string{"{{ %s }}", "{{ %s|json_encode(1024)|raw }}", "{%% set v = %s %%}{{ v|json_encode(1024)|raw }}"}[i%3], g.Expr(1+i%4/2))
		pages = append(pages, name)
	}
	sites := randtwig.New(*seed, withoutOthers(vocabulary))
	for i := range 12 * *scale {
		maps.Copy(templates, sites.Site(fmt.Sprintf("s%d/", i)))
		pages = append(pages, fmt.Sprintf("s%d/page", i))
	}

	m := newModule(t)
	rejected, warned := map[string]string{}, map[string]bool{}
	for _, mode := range modes {
		own := maps.Clone(templates)
		for _, name := range pages {
			own[name] += mode.types
		}
		cfg := m.Config(mode.name, own)
		cfg.Match, cfg.Export, cfg.Lenient = []string{"*"}, []string{"none"}, *lenient
		for _, d := range compile.Run(cfg).Diagnostics {
			if d.File != nil {
				line, column := d.File.Position(d.Start)
				warned[fmt.Sprintf("%s%s:%d:%d", mode.name, d.File.Name, line, column)] = true
			}
			if d.Severity == diag.Error {
				if strings.Contains(d.File.Name, "/") {
					t.Fatalf("a site is rejected:\n%s%s", rendertest.Format([]diag.Diagnostic{d}), d.File.Text)
				}
				rejected[mode.name+d.File.Name], own[d.File.Name] = d.Message, ""
			}
		}
		cfg.Roots = m.Config(mode.name, own).Roots
		m.Generate(cfg)
		cfg.Package, cfg.OutDir = cfg.Package+"_live", cfg.OutDir+"_live"
		m.GenerateLive(cfg)
	}
	program := m.Start()
	m.Vet()

	succeeded := 0
	for _, name := range pages {
		for _, mode := range modes {
			want, wantErr := program.Render(mode.name, name, "")
			got, err := program.Render(mode.name+"_live", name, "")
			// Of two mistakes in one expression, live code may first meet one that the build has warned of.
			isOtherMistake := wantErr != nil && err != nil && warned[mode.name+positionPattern.FindString(err.Error())]
			if !isOtherMistake && !sameOutcome(source(templates, name), want, wantErr, got, err) {
				t.Errorf("%s, %s\ncompiled: %q, %v\n    live: %q, %v", mode.name, source(templates, name), want, wantErr, got, err)
			}
		}
		want, wantErr := program.Render("untyped", name, "")
		got, err := program.Render("typed", name, "")
		switch {
		case rejected["untyped"+name] != "":
		case rejected["typed"+name] != "":
			if wantErr == nil && !mayRunWithoutError(templates[name]) {
				t.Errorf("%s\nis rejected when typed (%s), but untyped gives %q", templates[name], rejected["typed"+name], want)
			}
		case got != want || (err == nil) != (wantErr == nil) || strings.Contains(fmt.Sprint(err, wantErr), "panic"):
			t.Errorf("%s\nuntyped: %q, %v\n  typed: %q, %v", source(templates, name), want, wantErr, got, err)
		case err == nil:
			succeeded++
		}
	}
	if succeeded < len(pages)/2 {
		t.Errorf("only %d of %d templates render, so the test shows little", succeeded, len(pages))
	}
}

// mayRunWithoutError reports whether the data can lead around a type error: it is
// in a branch or an arrow function, or concerns a pointer that is nil.
func mayRunWithoutError(template string) bool {
	return slices.ContainsFunc([]string{"?", " and ", " or ", "default", "=>", "no_", "nobody", "never"}, func(word string) bool {
		return strings.Contains(template, word)
	})
}

func withoutOthers(words randtwig.Vocabulary) randtwig.Vocabulary {
	words = maps.Clone(words)
	delete(words, "other")
	return words
}

// source returns a page's text, and that of the rest of its site.
func source(templates map[string]string, page string) string {
	prefix, isSite := strings.CutSuffix(page, "page")
	if !isSite {
		return templates[page]
	}
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(templates)) {
		if strings.HasPrefix(name, prefix) {
			fmt.Fprintf(&text, "-- %s --\n%s\n", name, templates[name])
		}
	}
	return text.String()
}
