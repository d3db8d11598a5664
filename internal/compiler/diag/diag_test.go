package diag

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func spanOf(f *File, text string) Span {
	i := strings.Index(f.Text, text)
	return Span{f, i, i + len(text)}
}

func printed(t *testing.T, p Printer, list ...Diagnostic) string {
	t.Helper()
	var b strings.Builder
	if err := p.Print(&b, list); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestPositionAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var b strings.Builder
	for range 20 {
		for range random.IntN(3 * stride) {
			b.WriteString([]string{"a", "é", "語", "😀"}[random.IntN(4)])
		}
		b.WriteString("." + []string{"\n", "\r\n", "\r"}[random.IntN(3)])
	}
	f := &File{Text: b.String()}
	line, column := 1, 1
	for offset, r := range f.Text {
		if l, c := f.Position(offset); l != line || c != column {
			t.Fatalf("Position(%d) = %d:%d, want %d:%d", offset, l, c, line, column)
		}
		column++
		if r == '\n' || r == '\r' && !strings.HasPrefix(f.Text[offset:], "\r\n") {
			line, column = line+1, 1
		}
	}
}

func TestOffset(t *testing.T) {
	f := &File{Text: "ab\r\ncd"}
	for _, c := range [][3]int{{1, 1, 0}, {1, 9, 2}, {2, 2, 5}, {9, 9, 6}, {0, 0, 0}} {
		if got := f.Offset(c[0], c[1]); got != c[2] {
			t.Errorf("Offset(%d, %d) = %d, want %d", c[0], c[1], got, c[2])
		}
	}
}

func TestNearest(t *testing.T) {
	candidates := []string{"name", "user", "upper", "y", "site_name", "cat", "bat", "_row.twig"}
	for name, want := range map[string]string{
		"nmae": "name", "usr": "user", "upperr": "upper", "NAME": "name", "siteName": "site_name", "_rwo.twig": "_row.twig",
		"hat": "bat", "Y": "y", "x": "", "": "", "name": "", "title": "",
	} {
		if got := Nearest(name, candidates); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestSuggestKeepsQuotes(t *testing.T) {
	f := &File{Text: "{% include 'rwo' %}"}
	d := Errorf(spanOf(f, "'rwo'"), "no").Suggest("rwo", []string{"row"})
	if want := []Edit{{12, 15, "row"}}; !slices.Equal(d.Fix.Edits, want) {
		t.Errorf("edits = %v, want %v", d.Fix.Edits, want)
	}
}

func TestSort(t *testing.T) {
	a, b := &File{Path: "a", Text: "xyz"}, &File{Path: "b"}
	first := Errorf(Span{a, 2, 3}, "twice")
	first.Notes = []Note{{Message: "kept"}}
	list := Sort([]Diagnostic{Warningf(Span{File: b}, "w"), first, Errorf(Span{a, 2, 3}, "twice"), Errorf(Span{File: a}, "e"), Errorf(Span{}, "nowhere")})
	var got []string
	for _, d := range list {
		got = append(got, d.String())
	}
	want := []string{"twiggen: error: nowhere", "a:1:1: error: e", "a:1:3: error: twice", "b:1:1: warning: w"}
	if !slices.Equal(got, want) || len(list[2].Notes) != 1 {
		t.Errorf("got %q, want %q with the note", got, want)
	}
	if !HasErrors(list) || HasErrors(list[3:]) {
		t.Error("HasErrors must tell errors from warnings")
	}
}

func TestFormats(t *testing.T) {
	dir := t.TempDir()
	f := &File{Path: filepath.Join(dir, "t", "a,b.twig"), Text: "{% if x %}\r\n\t語 {{ nmae }}\r\n"}
	d := Errorf(spanOf(f, "nmae"), "100%% unknown").Suggest("nmae", []string{"name"})
	d.Notes = []Note{{spanOf(f, "if"), "from here"}}
	for format, want := range map[Format]string{
		Text: `t/a,b.twig:2:7: error: 100% unknown
    2 |     語 {{ nmae }}
      |           ^~~~
      = did you mean "name"?
t/a,b.twig:1:4: note: from here
    1 | {% if x %}
      |    ^~
`,
		JSON: `{"file":"t/a,b.twig","line":2,"column":7,"end_line":2,"end_column":11,"severity":"error","message":"100% unknown",` +
			`"notes":[{"file":"t/a,b.twig","line":1,"column":4,"end_line":1,"end_column":6,"message":"from here"}],` +
			`"fix":{"message":"did you mean \"name\"?","safe":false,"edits":[{"file":"t/a,b.twig","line":2,"column":7,"end_line":2,"end_column":11,"text":"name"}]}}` + "\n",
		GitHub: `::error file=t/a%2Cb.twig,line=2,endLine=2,col=7,endColumn=11,title=twiggen::100%25 unknown%0Adid you mean "name"?%0At/a,b.twig:1:4: note: from here` + "\n",
	} {
		if got := printed(t, Printer{Format: format, Dir: dir}, d); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
	}
	if got := printed(t, Printer{Color: true}, d); !strings.Contains(got, "\x1b[1;31merror:\x1b[0m") {
		t.Errorf("no colour in %q", got)
	}
}

func TestLongLineIsWindowed(t *testing.T) {
	f := &File{Path: "a", Text: strings.Repeat("é", 1e5) + "here" + strings.Repeat("é", 1e5)}
	lines := strings.Split(printed(t, Printer{}, Errorf(spanOf(f, "here"), "x")), "\n")
	before, _, _ := strings.Cut(lines[1], "here")
	if len(lines[1]) > 2*window || strings.Count(lines[1], "…") != 2 || strings.Index(lines[2], "^~~~") != utf8.RuneCountInString(before) {
		t.Errorf("bad window:\n%s\n%s", lines[1], lines[2])
	}
}

func FuzzTextIsHarmless(f *testing.F) {
	f.Add("a\x1b[2J\u009b\u202e\xff\r\nb", 3, 99)
	f.Add("a\r\n", 2, -1)
	f.Add(strings.Repeat("\x80", 400), 200, 201)
	f.Fuzz(func(t *testing.T, text string, start, end int) {
		d := Errorf(Span{&File{Path: text, Text: text}, start, end}, "%s", text)
		got := printed(t, Printer{}, d)
		if !utf8.ValidString(got) || strings.ContainsAny(got, "\x1b\r\b\u009b\u202e") {
			t.Errorf("printed %q", got)
		}
	})
}
