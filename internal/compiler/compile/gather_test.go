package compile_test

import (
	"fmt"
	"strings"
	"testing"
)

// gatherings each do something once for every row. None may copy or sort all that is there.
var gatherings = []string{
	"{% set a = [] %}{% for r in rows %}{% set a = a|merge([r]) %}{% endfor %}",
	"{% set a = [] %}{% for r in rows %}{% if r.id >= 0 %}{% set a = [...a, r.name] %}{% endif %}{% endfor %}",
	"{% set a = {} %}{% for r in rows %}{% set a = a|merge({(r.name): r}) %}{% endfor %}",
	"{% set a = {} %}{% for r in rows %}{% set a = a + {(r.id * 2): r.name} %}{% endfor %}",
	"{% set a = {} %}{% for r in rows %}{% set a = {...a, (r.name): {id: r.id}} %}{{ a|length ? '' }}{% endfor %}",
	"{% set a = {} %}{% for r in rows %}{% set k = 'k' ~ r.id // 3 %}{% set a = a|merge({(k): (a[k] ?? 0) + 1}) %}{% endfor %}",
	"{% set a = {} %}{% for r in rows %}{% set k = 'k' ~ r.id % 2 %}{% set a = a|merge({(k): (a[k] ?? [])|merge([r])}) %}{% endfor %}",
	"{% set a = start %}{% for r in rows %}{% if a[r.name] is not defined %}{% set a = a|merge({(r.name): 1}) %}{% endif %}{% endfor %}",
	"{% set a = start %}{% for r in rows %}{% if r.name not in a|keys %}{% set a = a|merge({(r.name): 1}) %}{% endif %}{% endfor %}",
	"{% for r in rows %}{% set start = start|merge(r.tags) %}{% endfor %}{% set a = start %}",
	"{% set a = [] %}{% for r in rows %}{% for tag in r.tags %}{% set a = a|merge([tag]) %}{% endfor %}{% endfor %}",
	"{% set o = {all: []} %}{% for r in rows %}{% set o = o|merge({all: o.all|merge([r.id])}) %}{% endfor %}{% set a = o.all %}",
	"{% set a = '' %}{% for r in rows %}{% set a = a ~ r.name ~ ', and ' %}{% endfor %}",
	`{% set a, b = '', '' %}{% for r in rows %}{% set a, b = "#{a}#{r.name}, and ", b ~ r.id %}{% endfor %}`,
	"{% set a = rows|reduce((all, r) => all|merge({(r.name): r.id}), {}) %}",
	"{% set a = rows|reduce((text, r) => text ~ r.name ~ ', and ', '') %}",
	"{% set a = [] %}{% for r in rows %}{{ rows[loop.index0:2]|length ? '' }}{% endfor %}",
}

const gatherTest = `package main

import (
	"fmt"
	"io"
	"runtime"
	"testing"

	"example.com/app/app"
	"example.com/app/typed"
	"example.com/app/untyped"
)

func allocated(t *testing.T, render func(io.Writer, string, any) error, name string, n int) float64 {
	page := &app.Page{Start: map[string]any{"a": 1}}
	for i := range n {
		page.Rows = append(page.Rows, app.Row{ID: i, Name: fmt.Sprint("row", i), Tags: []string{"t"}})
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	if err := render(io.Discard, name, page); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestLinear(t *testing.T) {
	for i := range COUNT {
		name := fmt.Sprintf("%d.twig", i)
		for mode, render := range map[string]func(io.Writer, string, any) error{"typed": typed.Render, "untyped": untyped.Render} {
			const rows, bytesPerRow = 5000, 2000
			if got := allocated(t, render, name, rows) / rows; got > bytesPerRow {
				t.Errorf("%s, %s: %.0f bytes a row", name, mode, got)
			}
		}
	}
}
`

// Copying shows in the memory that a render takes, which unlike its time is the same on
// every machine.
func TestGatheringIsLinear(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.Write("app/app.go", "package app\n\ntype Row struct {\nID int\nName string\nTags []string\n}\n\ntype Page struct {\nRows []Row\nStart any\n}\n")
	m.Write("gather_test.go", strings.Replace(gatherTest, "COUNT", fmt.Sprint(len(gatherings)), 1))
	for pkg, types := range map[string]string{"untyped": "", "typed": "{% types {_context: '*app.Page'} %}"} {
		templates := map[string]string{}
		for i, text := range gatherings {
			templates[fmt.Sprintf("%d.twig", i)] = text + "{{ a|length }}" + types
		}
		m.Generate(m.Config(pkg, templates))
	}
	m.Go("test", ".")
}
