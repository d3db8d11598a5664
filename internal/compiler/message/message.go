// Package message says which message a trans tag stands for. The compiler and
// the extractor both ask it, so a template looks up the very text that the
// catalogue was made from.
//
// # Compiling
//
// Call [ApplyDefaultDomain] once on each parsed template; a trans_default_domain
// tag then compiles to nothing. For a trans tag, call [FromTag]. If the result's
// Dynamic is set, the tag is {{ Dynamic }}, escaped like any other print.
// Otherwise it is this call into runtime/impl/trans, which can fail, and whose
// output is not escaped again:
//
//	b = trans.Append(s, b, trans.Message{
//		ID:       ID,          // the three constants
//		Plural:   Plural,
//		Context:  Context,
//		Domain:   Domain,      // converted to string
//		Locale:   Locale,      // converted to string
//		Count:    Count,       // as any
//		With:     With,        // as any
//		Strategy: "html",      // these two only beside With, and where
//		Escaper:  escape.HTML, // autoescaping is on
//	}, "%name%", name, …)
//
// Fields that are empty or nil are left out. Each of the Placeholders gives two
// strings: its Name, and what {{ Value }} would print in the tag's place, so
// already escaped. A count that is known to be a number goes to trans.AppendCounted.
package message

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/ast"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// A Message is what a trans tag asks for. Any of its expressions may be nil.
type Message struct {
	ID, Plural, Context string
	Notes               string // for the translator
	Domain, Locale      ast.Expr
	Count               ast.Expr
	Placeholders        []Placeholder
	With                ast.Expr // more placeholders, whose names are known only at render time
	ComputedContext     bool     // With holds Drupal's options instead, and a context that is no constant

	// Dynamic is set, and nothing else, when the text is computed at render
	// time. It applies the trans filter to that text.
	Dynamic ast.Expr
}

// A Placeholder is a part of the text that a value replaces.
type Placeholder struct {
	Name  string // as in the text: "%name%"
	Value ast.Expr
}

const countName = "%count%"

// FromTag returns the message of a trans tag in src.
//
// Plain text is in Symfony's form, where %name% reads a variable and %% is a
// percent sign. It is in gettext's form, and percent signs are left alone, if it
// comes with a print, plural, context, notes or Drupal's options, or is written
// {% trans "text" %}.
func FromTag(src *diag.File, tag *ast.Trans) (Message, []diag.Diagnostic) {
	r := reader{src: src, tag: tag}
	r.Domain, r.Locale, r.Count = tag.Domain, tag.Locale, tag.Count
	symfony := tag.Vars != nil || tag.Count != nil || tag.Locale != nil

	if tag.Message != nil {
		text, ok := Constant(tag.Message)
		if !ok {
			return Message{Dynamic: asFilter(tag)}, nil
		}
		r.ID = text
	} else {
		r.ID = r.text(tag.Body)
		if tag.Plural != nil {
			r.Plural, r.Count = r.text(tag.Plural.Body), tag.Plural.X
			if r.ID == "" || r.Plural == "" {
				r.errorf(tag.Plural.Open, "a message with a plural needs text both before and after the plural tag")
			}
		}
		if tag.Context != nil {
			r.Context = r.text(tag.Context.Body)
		}
		if tag.Notes != nil {
			r.Notes = r.text(tag.Notes.Body)
		}
		symfony = len(r.Placeholders) == 0 && tag.Plural == nil && tag.Context == nil && tag.Notes == nil
	}

	if r.options(tag.Vars) {
		symfony = false
	} else {
		r.with(tag.Vars)
	}
	if symfony {
		r.implicitPlaceholders()
		r.ID = strings.ReplaceAll(r.ID, "%%", "%")
		if i := r.index(countName); i >= 0 && r.Count == nil {
			r.Count = r.Placeholders[i].Value
		}
	}
	return r.Message, r.problems
}

// Constant returns the value of a string literal, or of several joined with ~.
func Constant(x ast.Expr) (string, bool) {
	switch x := ast.Unparen(x).(type) {
	case *ast.String:
		return x.Value, true
	case *ast.Binary:
		if x.Op == "~" {
			left, leftOK := Constant(x.X)
			right, rightOK := Constant(x.Y)
			return left + right, leftOK && rightOK
		}
	}
	return "", false
}

func asFilter(tag *ast.Trans) *ast.Filter {
	f := &ast.Filter{
		Range: tag.Open,
		X:     tag.Message,
		Pipe:  tag.Keyword.Pos(),
		Name:  &ast.Ident{Range: tag.Keyword.Range, Name: "trans"},
	}
	addArg(f, "arguments", tag.Vars)
	addArg(f, "domain", tag.Domain)
	addArg(f, "locale", tag.Locale)
	addArg(f, "count", tag.Count)
	return f
}

// addArg gives f a named argument, unless x is nil.
func addArg(f *ast.Filter, name string, x ast.Expr) {
	if x != nil {
		at := ast.Range{From: x.Pos(), To: x.End()}
		f.Args = append(f.Args, &ast.Arg{Range: at, Name: &ast.Ident{Range: at, Name: name}, Value: x})
	}
}

// A reader builds the message of one tag.
type reader struct {
	Message
	src      *diag.File
	tag      *ast.Trans
	problems []diag.Diagnostic
}

func (r *reader) errorf(at ast.Node, format string, args ...any) {
	r.problems = append(r.problems, diag.Errorf(diag.Span{File: r.src, Start: at.Pos(), End: at.End()}, format, args...))
}

func (r *reader) index(name string) int {
	return slices.IndexFunc(r.Placeholders, func(p Placeholder) bool { return p.Name == name })
}

// text joins a body, with a placeholder for each print, and trims it as PHP does.
func (r *reader) text(body []ast.Stmt) string {
	var text strings.Builder
	for _, stmt := range body {
		switch stmt := stmt.(type) {
		case *ast.Text:
			text.WriteString(stmt.Value)
		case *ast.Print:
			text.WriteString(r.print(stmt.X))
		}
	}
	return strings.Trim(text.String(), " \t\n\r\v\x00")
}

// print records the placeholder for {{ x }} and returns its name.
func (r *reader) print(x ast.Expr) string {
	path, ok := variablePath(x)
	if !ok {
		if _, bad := x.(*ast.BadExpr); !bad {
			r.errorf(x, "a message can print only variables and their attributes, with or without filters; set a variable to this value first")
		}
		return ""
	}
	name := "%" + path + "%"
	if name == countName && r.tag.Plural != nil {
		if _, plain := x.(*ast.Var); plain {
			return name // the runtime fills it in
		}
	}
	if i := r.index(name); i < 0 {
		r.Placeholders = append(r.Placeholders, Placeholder{name, r.bindCount(name, x)})
	} else if other := r.Placeholders[i].Value; r.source(other) != r.source(x) {
		r.errorf(x, "the placeholder %s already stands for another value in this message; set a variable to one of them first", name)
	}
	return name
}

// bindCount makes count|filter read the plural's count, as a plain count does.
func (r *reader) bindCount(name string, x ast.Expr) ast.Expr {
	if name != countName || r.tag.Plural == nil {
		return x
	}
	f, ok := ast.Unparen(x).(*ast.Filter)
	if !ok {
		return r.tag.Plural.X
	}
	bound := *f
	bound.X = r.bindCount(name, f.X)
	return &bound
}

// source returns x as written, less its spaces.
func (r *reader) source(x ast.Expr) string {
	return strings.Join(strings.Fields(r.src.Text[x.Pos():x.End()]), "")
}

// variablePath names the variable or attribute that x shows: "user.name" for
// user.name|upper.
func variablePath(x ast.Expr) (string, bool) {
	switch x := ast.Unparen(x).(type) {
	case *ast.Var:
		return x.Name, true
	case *ast.Filter:
		return variablePath(x.X)
	case *ast.Attr:
		if path, ok := variablePath(x.X); ok && x.Name != nil {
			return path + "." + x.Name.Name, true
		}
	}
	return "", false
}

// options reports whether a with clause holds only Drupal's options, and if so
// applies them: {context: 'Menu', langcode: 'de'}.
func (r *reader) options(vars ast.Expr) bool {
	m, ok := ast.Unparen(vars).(*ast.Mapping)
	if !ok || len(m.Entries) == 0 {
		return false
	}
	for _, e := range m.Entries {
		name, _ := Constant(e.Key)
		if name != "context" && name != "langcode" || strings.Contains(r.ID, "{"+name) { // an argument in ICU MessageFormat
			return false
		}
	}
	context, locale := r.Context, r.Locale
	for _, e := range m.Entries {
		if name, _ := Constant(e.Key); name == "langcode" {
			locale = e.Value
		} else if context, ok = Constant(e.Value); !ok {
			r.With, r.ComputedContext = vars, true // the runtime knows options too
			return true
		}
	}
	r.Context, r.Locale = context, locale
	return true
}

// with takes the placeholders of a with clause, if their names are constant.
func (r *reader) with(vars ast.Expr) {
	if vars == nil {
		return
	}
	m, ok := ast.Unparen(vars).(*ast.Mapping)
	if !ok || slices.ContainsFunc(m.Entries, func(e *ast.Entry) bool {
		_, constant := e.Key.(*ast.String)
		return !constant
	}) {
		r.With = vars
		return
	}
	for _, e := range m.Entries {
		name := e.Key.(*ast.String).Value
		if name == countName && r.tag.Count != nil {
			continue
		}
		if i := r.index(name); i >= 0 {
			r.Placeholders[i].Value = e.Value
		} else {
			r.Placeholders = append(r.Placeholders, Placeholder{name, e.Value})
		}
	}
}

// implicitPlaceholders binds each %name% that has no value yet to the variable
// of that name.
func (r *reader) implicitPlaceholders() {
	for rest := r.ID; ; {
		_, after, ok := strings.Cut(rest, "%")
		if !ok {
			return
		}
		variable, tail, closed := strings.Cut(after, "%")
		if variable != "" && (!closed || !isName(variable)) {
			rest = after
			continue
		}
		rest = tail
		name := "%" + variable + "%"
		if variable == "" || r.index(name) >= 0 || name == countName && r.Count != nil {
			continue
		}
		at := r.find(name)
		var x ast.Expr = &ast.Var{Range: at, Name: variable}
		if r.With != nil { // which may hold the name instead
			x = &ast.Binary{Range: at, X: x, Op: "??", OpRange: at, Y: &ast.Null{Range: at}}
		}
		r.Placeholders = append(r.Placeholders, Placeholder{name, x})
	}
}

// find returns the place of a placeholder in the tag's source.
func (r *reader) find(name string) ast.Range {
	if i := strings.Index(r.src.Text[r.tag.Pos():r.tag.End()], name); i >= 0 {
		return ast.Range{From: r.tag.Pos() + i, To: r.tag.Pos() + i + len(name)}
	}
	return r.tag.Open
}

// isName reports whether s, which is not empty, can name a variable.
func isName(s string) bool {
	isDigit := func(c rune) bool { return '0' <= c && c <= '9' }
	return !isDigit(rune(s[0])) && !strings.ContainsFunc(s, func(c rune) bool {
		return c < 0x7f && c != '_' && !isDigit(c) && (c|0x20 < 'a' || c|0x20 > 'z')
	})
}
