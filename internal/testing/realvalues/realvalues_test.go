// Package realvalues_test renders the values of real libraries, which twiggen knows only by
// their methods. It is a module of its own, so that twiggen does not depend on them.
package realvalues_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

var cases = []struct{ template, want string }{
	// shopspring/decimal
	{"{{ price }} {{ price > 100 }}|{{ price == 19.99 }}|{{ zero ? 'y' : 'n' }}|{{ prices|sort|join(' ') }}|{{ max(prices) }}", "19.99 |1|n|9.5 10.25 100|100"},
	{"{{ price * 3 }} {{ price * (1 - discount) }} {{ discount + 0.2 == 0.3 }} {{ prices|reduce((sum, p) => sum + p) }}", "59.97 17.991 1 119.75"},
	{"{{ total|round(2) }} {{ total|number_format(2) }} {{ no_rebate ?? 'none' }}", "12345678901234567.9 12,345,678,901,234,567.90 none"},
	{"{{ price.string_fixed(1) }} {{ price.add(1).mul(price / 19.99) }} {{ [price, price * 2]|json_encode|raw }}", `20.0 20.99 ["19.99",39.98]`},
	{"{{ euros }} {{ euros < price }} {{ euros * 2 }}", "€5.00 1 10"},

	// cockroachdb/apd and math/big
	{"{{ rate }} {{ rate < price }} {{ price * rate }} {{ huge + 1 }} {{ invalid == invalid }}", "0.190 1 3.7981 1000000000000000000000000000001 "},
	{"{{ pi }} {{ pi * 2 }} {{ pi > 3.141592653 }}", "3.141592654 6.28318530717958 1"},

	// google/uuid and addresses
	{"{{ id|length }} {{ id[:8] }} {{ id in ids }} {{ id == owner }} {{ id == key }} {{ names[id] }} {{ names[owner] }} {{ id.version }}", "36 f47ac10b 1 1 1 ann ann VERSION_4"},
	{"{{ html_attr({value: ids[1]}) }} {{ nobody is null }} {{ nobody|json_encode }}", `value="00000000-0000-0000-0000-000000000000" 1 null`},
	{"{{ ip|length }} {{ ip == addr }} {{ [ip, addr]|join(' ') }}", "8 1 10.0.0.1 10.0.0.1"},

	// pgx
	{"{{ key|slice(0, 8) }} {{ no_key is null }}[{{ no_key }}] {{ no_title ?? 'untitled' }} {{ title|json_encode|raw }}", `f47ac10b 1[] untitled "[1]"`},
	{"{{ count < 100 }} {{ amount < 100 }} {{ amount|number_format(1) }} {{ created.format('Y-m-d') }} {{ created == sent }}", "1 1 9.5 2024-07-01 1"},

	// protobuf
	{"{{ sent|date('j M Y') }} {{ sent.timestamp }} {{ sent > date('2024-01-01') }} {{ not_sent ? 'sent' : 'draft' }} {{ timeout|date('%h:%I') }}", "1 Jul 2024 1719835200 1 draft 1:30"},
	{"{{ api.name }}[{{ api.source_context.file_name }}][{{ file.options.go_package }}] {{ api.source_context.file_name ?? 'none' }}", "shop[][] none"},
	{"{{ api.syntax }} {{ {SYNTAX_PROTO3: 3}[api.syntax] }}", "SYNTAX_PROTO3 3"},
}

func TestRealValues(t *testing.T) {
	models, err := os.ReadFile("models/data.go")
	if err != nil {
		t.Fatal(err)
	}
	here, _ := filepath.Abs(".")
	m := rendertest.NewModule(t, map[string]string{"models/data.go": string(models)})
	m.Write("go.work", fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", here))

	modes := map[string]string{"untyped": "", "typed": "{% types {_context: '*models.All'} %}"}
	for pkg, types := range modes {
		templates := map[string]string{}
		for i, c := range cases {
			templates[fmt.Sprintf("_%d.twig", i)] = c.template + types
		}
		m.Generate(m.Config(pkg, templates))
	}
	program := m.Start()
	m.Go("vet", "./typed", "./untyped")

	for pkg := range modes {
		for i, c := range cases {
			if got, err := program.Render(pkg, fmt.Sprintf("_%d.twig", i), ""); got != c.want || err != nil {
				t.Errorf("%s: %s\n got: %q, %v\nwant: %q", pkg, c.template, got, err, c.want)
			}
		}
	}
}
