package symfony

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/catalog"
)

// XLIFFContext marks gettext's context in XLIFF: it is the type of a <context> in
// version 1.2, and the category of a <note> in version 2.
const XLIFFContext = "x-gettext-msgctxt"

// An element is a part of an XML document. One without a name is text.
type element struct {
	name     string
	line     int
	attrs    []xml.Attr
	children []*element
	text     string
}

func (e *element) attr(name string) string {
	for _, a := range e.attrs {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

// child returns the first child with the name, or nil.
func (e *element) child(name string) *element {
	for _, c := range e.children {
		if c.name == name {
			return c
		}
	}
	return nil
}

// walk visits the elements below e, in order.
func (e *element) walk(visit func(*element)) {
	for _, c := range e.children {
		visit(c)
		c.walk(visit)
	}
}

var (
	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*>`)
	xmlEncoding    = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']*)`)
)

// readXLIFF reads XLIFF 1.2 or 2.
func readXLIFF(f *catalog.File, data []byte) {
	var declared string
	if match := xmlEncoding.FindSubmatch(data); match != nil {
		declared = string(match[1])
	}
	data, charset, _ := catalog.WithCharset(data, declared)
	if !f.Decode(data, charset, `, or name its encoding, as in <?xml version="1.0" encoding="windows-1252"?>`) {
		return
	}
	document := parseXML(f)
	root := document.child("xliff")
	if root == nil {
		if len(f.Problems) == 0 && strings.TrimSpace(f.Text) != "" {
			f.Errorf(1, "this is not XLIFF: it has no <xliff> element")
		}
		return
	}
	var sourceLanguage string
	document.walk(func(e *element) {
		switch e.name {
		case "xliff", "file":
			sourceLanguage = cmp.Or(e.attr("srcLang"), e.attr("source-language"), sourceLanguage)
		case "trans-unit":
			addUnit(f, e, e.attr("resname"), []*element{e}, sourceLanguage)
		case "unit":
			for _, segments := range messagesOf(e) {
				addUnit(f, e, e.attr("name"), segments, sourceLanguage)
			}
		}
	})
	f.KeepLast()
}

// parseXML returns the document. After an error, it has only the units before that.
func parseXML(f *catalog.File) *element {
	const maxDepth = 100
	// The text is decoded already, whatever its declaration says.
	start := len(xmlDeclaration.FindString(f.Text))
	d := xml.NewDecoder(strings.NewReader(f.Text[start:]))
	d.Entity = xml.HTMLEntity
	open := []*element{{}}
	for {
		parent, line := open[len(open)-1], f.LineAt(start+int(d.InputOffset()))
		token, err := d.Token()
		if len(open) > maxDepth {
			err = errors.New("its elements nest too deeply")
		}
		if err != nil {
			if !errors.Is(err, io.EOF) {
				abandonXML(f, open, start+int(d.InputOffset()), err)
			}
			return open[0]
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, line: line, attrs: token.Attr}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.children = append(parent.children, &element{text: string(token)})
		}
	}
}

// abandonXML reports an error, and empties the unit that it interrupts.
func abandonXML(f *catalog.File, open []*element, offset int, err error) {
	message := err.Error()
	if bad, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = bad.Msg
	}
	f.Errorf(f.LineAt(offset-1), "this is not valid XML: %s", message)
	for _, e := range open {
		if e.name == "trans-unit" || e.name == "unit" {
			*e = element{}
		}
	}
}

// messagesOf groups the segments of an XLIFF 2 unit. Those of a unit with a name
// make one message. Otherwise each is a message, known by its source.
func messagesOf(unit *element) (messages [][]*element) {
	var all []*element
	for _, c := range unit.children {
		if c.name == "segment" {
			messages = append(messages, []*element{c})
		}
		if c.name == "segment" || c.name == "ignorable" {
			all = append(all, c)
		}
	}
	if unit.attr("name") != "" {
		return [][]*element{all}
	}
	return messages
}

// addUnit adds the message whose <source> and <target> the segments hold. As in
// Symfony, its key is its name or else its source, and the source stands in for a
// missing target.
func addUnit(f *catalog.File, unit *element, name string, segments []*element, sourceLanguage string) {
	var source, target string
	var translated, pending bool
	var faults []error
	for _, segment := range segments {
		from, to := segment.child("source"), segment.child("target")
		sourceText, sourceErr := inlineText(from)
		targetText, targetErr := inlineText(cmp.Or(to, from))
		source, target, faults = source+sourceText, target+targetText, append(faults, sourceErr, targetErr)
		if to != nil {
			state := cmp.Or(to.attr("state"), segment.attr("state"))
			translated = true
			pending = pending || state == "needs-translation" || state == "initial" || state == "new" && targetText == ""
		}
	}
	e := catalog.Entry{Line: unit.line, Context: contextOf(unit), ID: cmp.Or(name, source), Forms: []string{target}}
	switch fault := cmp.Or(faults...); {
	case fault != nil:
		f.Warnf(e.Line, "the message %q is left out: %v", e.ID, fault)
		f.LeaveOut(e)
	case e.ID == "", !translated && source == "", pending && (target == "" || target == e.ID || target == source):
		f.LeaveOut(e)
	default:
		e.Copied = !translated && !catalog.SameLanguage(cmp.Or(sourceLanguage, "en"), f.Locale)
		f.Add(e)
	}
}

func contextOf(unit *element) (context string) {
	unit.walk(func(e *element) {
		if e.attr("context-type") == XLIFFContext || e.attr("category") == XLIFFContext {
			context, _ = inlineText(e)
		}
	})
	return context
}

// inlineText returns the text of e, which may be nil, with what XLIFF's inline
// elements hold or stand for.
func inlineText(e *element) (string, error) {
	if e == nil {
		return "", nil
	}
	var text strings.Builder
	var fault error
	e.walk(func(c *element) {
		switch c.name {
		case "":
			text.WriteString(c.text)
		case "cp":
			code, _ := strconv.ParseInt(c.attr("hex"), 16, 32)
			text.WriteRune(rune(code))
		case "x", "bx", "ex", "ph", "sc", "ec", "g", "bpt", "ept", "it", "sub", "mrk", "pc", "sm":
			if len(c.children) == 0 {
				text.WriteString(cmp.Or(c.attr("equiv-text"), c.attr("equiv")))
			}
		default:
			if c.attr("startRef") == "" { // XLIFF's <em/> ends a marker, and is not HTML's
				fault = cmp.Or(fault, fmt.Errorf("write <%s> as &lt;%[1]s&gt;, or put the text in <![CDATA[…]]>", c.name))
			}
		}
	})
	return text.String(), fault
}
