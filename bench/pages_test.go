package main

import (
	"bytes"
	"testing"
)

func TestEnginesAgree(t *testing.T) {
	for _, p := range pages() {
		if err := p.verify(); err != nil {
			t.Error(err)
		}
	}
}

func TestMeaningTellsPagesApart(t *testing.T) {
	const page = `<a href="/?q=a+b">it&#39;s &lt;b&gt;</a>`
	if same := "<a href='/?q=a%20b'>\n it&#039;s  &lt;b&gt;</a>\n"; meaning(same) != meaning(page) {
		t.Errorf("%q differs from %q", same, page)
	}
	for _, other := range []string{`<a href="/?q=a+b">it's <b></a>`, `<a href="/?q=ab">it's &lt;b&gt;</a>`, `<a href="/?q=a+b">it's&lt;b&gt;</a>`} {
		if meaning(other) == meaning(page) {
			t.Errorf("%q passes for %q", other, page)
		}
	}
}

func TestTypedPagesDoNotAllocate(t *testing.T) {
	allowed := map[string]float64{"pipeline": 10}
	for _, p := range pages() {
		for _, w := range []resetWriter{new(bytes.Buffer), newResponse()} {
			if n := allocations(p.engines[typed], w); n > allowed[p.name] {
				t.Errorf("%s into %T: %v allocations", p.name, w, n)
			}
		}
	}
}

// BenchmarkPages is for profiling. The figures come from the program itself.
func BenchmarkPages(b *testing.B) {
	for _, p := range pages() {
		for _, e := range p.engines {
			b.Run(p.name+"/"+e.name, func(b *testing.B) {
				var w bytes.Buffer
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					w.Reset()
					if err := e.render(&w, i%dataSets); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
