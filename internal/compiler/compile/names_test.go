package compile_test

import "testing"

func TestOutputPackageMayUseAnyName(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.Write("tpl/own.go", `package tpl

type (
	s     struct{ Text string }
	b     []s
	data  int
	typed string
	block map[string]b
)
`)
	m.Generate(m.Config("tpl", map[string]string{
		"page.twig": "{% types {list: 'b', n: 'data', t?: 'typed', by?: 'block'} %}" +
			"{% for x in list|filter(x => x.text)|reverse %}{{ x.text }}{% endfor %}{{ [n, t ?? n, by ?? list]|json_encode|raw }}",
	}))
	m.Go("vet", "./tpl")
}
