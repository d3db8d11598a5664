package lint

import (
	"bytes"
	"cmp"
	"sort"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/twiggen/twiggen/ast"
)

// A markup is the HTML of a template. To find it, everything Twig is masked: what
// prints becomes a run of holes and the rest spaces. That keeps the offsets, and
// an ordinary tokenizer can read all branches one after another. The regions say
// afterwards which parts are rendered together.
type markup struct {
	tags  []*htmlTag
	texts []regionText // in source order
}

// hole masks output that is not known until render time.
const hole = "\x01"

// A region is a body whose parts are rendered all or none.
type region struct {
	ast.Range
	parent *region // nil for a root
	root   *region // the template, macro or captured text that it is part of
	loop   *region // the outermost loop body that it is in, or is
	repeat bool    // it is itself the body of a loop without a condition
}

func (r *region) encloses(inner *region) bool { return r.From <= inner.From && inner.To <= r.To }

type regionText struct {
	ast.Range
	region *region
}

// An htmlTag is a start or end tag with a constant name.
type htmlTag struct {
	ast.Range
	name        string // in lower case
	end         bool
	selfClosing bool
	foreign     bool // in SVG or MathML, where names have capitals
	attrs       []attribute
	region      *region
}

// label returns the range of the tag's "<" and name.
func (t *htmlTag) label() ast.Range {
	r := ast.Range{From: t.From, To: t.From + len("<") + len(t.name)}
	if t.end {
		r.To++
	}
	return r
}

// An attribute has a constant name.
type attribute struct {
	ast.Range        // of the name
	name      string // as written
	value     string // with its quotes and holes; empty if it has none
	valueAt   ast.Range
	region    *region
}

// html returns the template's HTML, which is empty if it is another kind of text.
func (t *template) html() *markup {
	if t.markup == nil {
		t.markup = &markup{}
		if t.isHTML() {
			masked := bytes.Repeat([]byte(" "), len(t.Text))
			ast.Walk(masker{t, masked, nil}, t.tree)
			t.markup.scan(string(masked))
		}
	}
	return t.markup
}

// A masker copies a template's text into a blank, and records its regions.
type masker struct {
	template *template
	masked   []byte
	region   *region
}

func (m masker) Visit(n ast.Node) ast.Visitor {
	switch n := n.(type) {
	case *ast.Text:
		copy(m.masked[n.From:], m.template.source(n))
		m.template.markup.texts = append(m.template.markup.texts, regionText{n.Range, m.region})
	case *ast.Print, *ast.Include, *ast.Trans:
		copy(m.masked[n.Pos():], strings.Repeat(hole, n.End()-n.Pos()))
		if endsInElementName(m.masked[:n.Pos()]) {
			m.masked[n.Pos()] = ' ' // <div{{ attributes }}> prints its own space
		}
		return nil
	case *ast.File, *ast.Macro, *ast.Capture:
		m.region = &region{Range: ast.Range{From: n.Pos(), To: n.End()}}
		m.region.root = m.region
	case *ast.Clause:
		if n.From >= m.region.To { // the else of a for or guard, or a branch, which is no part of its body
			m.region = m.region.parent
		}
		m.region = m.region.child(n.Range)
	case *ast.For:
		body := m.region.body(&n.Tag, n.Else)
		body.repeat, body.loop = n.Cond == nil, cmp.Or(body.loop, body)
		m.region = body
	case *ast.Guard:
		m.region = m.region.body(&n.Tag, n.Else)
	case *ast.CustomTag:
		if n.Close == (ast.Range{}) && n.Variable == nil {
			copy(m.masked[n.From:], strings.Repeat(hole, n.To-n.From))
		}
		if !n.Known {
			m.unknownBody(n)
			return nil
		}
		next := n.Else
		if len(n.Branches) > 0 {
			next = n.Branches[0]
		}
		m.region = m.region.body(&n.Tag, next)
	case ast.Expr:
		return nil
	}
	return m
}

// unknownBody masks the content of a tag that nothing declares. Each other such tag that
// stands alone in it may start a branch, as case does in a switch.
func (m masker) unknownBody(n *ast.CustomTag) {
	outer := m.region
	m.region = outer.child(n.Range)
	for _, s := range n.Body {
		if inner, ok := s.(*ast.CustomTag); ok && !inner.Known && inner.Close == (ast.Range{}) {
			m.region.To = inner.From
			m.region = outer.child(ast.Range{From: inner.From, To: n.To})
		}
		ast.Walk(m, s)
	}
}

// endsInElementName reports whether text ends in "<" and a whole name: that of a
// standard element, unlike the h of <h{{ level }}>, or of a custom one.
func endsInElementName(text []byte) bool {
	before := bytes.TrimRight(text, "abcdefghijklmnopqrstuvwxyz0123456789-")
	name := text[len(before):]
	return bytes.HasSuffix(before, []byte("<")) && (atom.Lookup(name) != 0 || bytes.Contains(name, []byte("-")) && isHTMLName(string(name)))
}

// body returns the region of a tag's body, which runs to its else clause.
func (r *region) body(t *ast.Tag, otherwise *ast.Clause) *region {
	body := r.child(t.Range)
	if otherwise != nil {
		body.To = otherwise.From
	}
	return body
}

func (r *region) child(at ast.Range) *region {
	return &region{Range: at, parent: r, root: r.root, loop: r.loop}
}

// scan finds the tags in masked text.
func (m *markup) scan(masked string) {
	z := html.NewTokenizer(strings.NewReader(masked))
	foreign := 0
	for offset, kind := 0, z.Next(); kind != html.ErrorToken; kind = z.Next() {
		at := ast.Range{From: offset, To: offset + len(z.Raw())}
		offset = at.To
		if kind != html.StartTagToken && kind != html.EndTagToken && kind != html.SelfClosingTagToken {
			continue
		}
		t := &htmlTag{Range: at, end: kind == html.EndTagToken, selfClosing: kind == html.SelfClosingTagToken, region: m.regionAt(at.From)}
		nameStart := t.label().To
		nameEnd := skipUntil(masked, nameStart, htmlSpace+"/>")
		t.name = strings.ToLower(masked[nameStart:nameEnd])
		if t.selfClosing || t.name == "noscript" {
			z.NextIsNotRawText()
		}
		t.foreign = foreign > 0
		if t.name == "svg" || t.name == "math" {
			t.foreign = true
			if t.end {
				foreign = max(foreign-1, 0)
			} else if !t.selfClosing {
				foreign++
			}
		}
		if isHTMLName(t.name) {
			t.attrs = m.attributes(masked[:at.To-len(">")], nameEnd)
			m.tags = append(m.tags, t)
		}
	}
}

const htmlSpace = " \t\n\f\r"

// attributes reads those of a tag that ends where s does, from offset i on.
func (m *markup) attributes(s string, i int) []attribute {
	var attrs []attribute
	for i = skipOver(s, i, htmlSpace+"/"); i < len(s); i = skipOver(s, i, htmlSpace+"/") {
		a := attribute{Range: ast.Range{From: i, To: skipUntil(s, i+1, htmlSpace+"/=")}}
		a.name, i = s[a.From:a.To], skipOver(s, a.To, htmlSpace)
		if strings.HasPrefix(s[i:], "=") {
			start := skipOver(s, i+1, htmlSpace)
			if start < len(s) && (s[start] == '"' || s[start] == '\'') {
				i = min(skipUntil(s, start+1, s[start:start+1])+1, len(s))
			} else {
				i = skipUntil(s, start, htmlSpace)
			}
			a.value, a.valueAt = s[start:i], ast.Range{From: start, To: i}
		}
		if isHTMLName(a.name) {
			a.region = m.regionAt(a.From)
			attrs = append(attrs, a)
		}
	}
	return attrs
}

// isHTMLName reports whether s is a whole name, and not one that Twig completes.
func isHTMLName(s string) bool {
	return !strings.HasSuffix(s, "-") && !strings.ContainsFunc(s, func(r rune) bool {
		return r <= ' ' || r > '~' || strings.ContainsRune(`"'<`, r)
	})
}

// regionAt returns the region of an offset in the template's text.
func (m *markup) regionAt(offset int) *region {
	i := sort.Search(len(m.texts), func(i int) bool { return m.texts[i].To > offset })
	return m.texts[i].region
}

func skipOver(s string, i int, chars string) int { return len(s) - len(strings.TrimLeft(s[i:], chars)) }

func skipUntil(s string, i int, chars string) int {
	if n := strings.IndexAny(s[i:], chars); n >= 0 {
		return i + n
	}
	return len(s)
}

// duplicates calls report for each attribute that is sure to be rendered together
// with another of the same key: one in the same region, or in a region around it.
func duplicates(attrs []attribute, key func(attribute) string, report func(a, other attribute)) {
	type place struct {
		key    string
		region *region
	}
	first := map[place]attribute{}
	for _, a := range attrs {
		if _, ok := first[place{key(a), a.region}]; !ok {
			first[place{key(a), a.region}] = a
		}
	}
	for _, a := range attrs {
		for r := a.region; r != nil; r = r.parent {
			if other, ok := first[place{key(a), r}]; ok && other.From != a.From {
				report(a, other)
				break
			}
		}
	}
}
