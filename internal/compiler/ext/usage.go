package ext

import (
	"go/doc/comment"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Arguments returns the parameters that a template writes in parentheses:
// those after the wildcards and the subject.
func (d *Decl) Arguments() []Param {
	skip := d.Wildcards()
	if d.Kind == Filter || d.Kind == Test || d.Kind == Branch {
		skip++
	}
	if d.Variadic {
		skip = min(skip, len(d.Params)-1)
	}
	return d.Params[skip:]
}

// ArgumentUsages shows each of the Arguments: `side = "both"`.
func (d *Decl) ArgumentUsages() (args []string) {
	for _, p := range d.Arguments() {
		if p.Optional {
			args = append(args, p.Name+" = "+formatValue(p.Default))
		} else {
			args = append(args, p.Name)
		}
	}
	if d.Variadic {
		args[len(args)-1] = "..." + args[len(args)-1]
	}
	return args
}

// Usage shows how a template calls the declaration: `trim(side = "both")`.
func (d *Decl) Usage() string {
	args := d.ArgumentUsages()
	switch {
	case d.Syntax != "":
		return d.Keyword() + " " + d.Syntax
	case d.Kind == Escaper, d.Kind == Operator, len(args) == 0 && d.Kind != Function:
		return d.Keyword()
	case d.Kind == Tag, d.Kind == Branch:
		return d.Keyword() + " " + strings.Join(args, ", ")
	}
	return d.Name + "(" + strings.Join(args, ", ") + ")"
}

// formatValue writes a default as a directive does.
func formatValue(v any) string {
	switch v := v.(type) {
	case bool:
		return strconv.FormatBool(v)
	case int64:
		return strconv.FormatInt(v, 10)
	case float64:
		s := strconv.FormatFloat(v, 'g', -1, 64)
		if !strings.ContainsAny(s, ".e") {
			s += ".0"
		}
		return s
	case string:
		return strconv.Quote(v)
	case []any:
		items := make([]string, len(v))
		for i, item := range v {
			items[i] = formatValue(item)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return "null"
}

// Summary describes a name to template authors, in Markdown: the doc comment of
// the last overload that has one, then what its options mean for them.
func Summary(overloads []*Decl) string {
	var paragraphs []string
	for _, d := range slices.Backward(overloads) {
		if d.Doc != "" && d.Object != nil {
			paragraphs = append(paragraphs, d.markdown())
			break
		}
	}
	general := overloads[len(overloads)-1]
	switch {
	case general.Alias != "":
		return "`" + general.Name + "` is another name for the tag `" + general.Alias + "`."
	case slices.Contains(general.Safe, "all"):
		paragraphs = append(paragraphs, "The result is never escaped.")
	case general.Safe != nil:
		paragraphs = append(paragraphs, "The result is not escaped for "+strings.Join(general.Safe, " or ")+".")
	}
	if general.Deprecated != "" {
		paragraphs = append(paragraphs, "Deprecated: "+general.Deprecated)
	}
	return strings.Join(paragraphs, "\n\n")
}

// markdown returns the doc comment with the template's name in place of the Go
// name that opens it.
func (d *Decl) markdown() string {
	rest, opens := strings.CutPrefix(d.Doc, d.Object.Name()+" ")
	if !opens {
		rest = d.Doc
	}
	printer := comment.Printer{DocLinkURL: func(*comment.DocLink) string { return "" }}
	text := strings.TrimSpace(string(printer.Markdown(new(comment.Parser).Parse(rest))))
	// Code spans are common in these comments, though Go's format has none.
	parts := strings.Split(text, "\\`")
	for i := 1; i < len(parts)-1; i += 2 {
		parts[i] = markdownEscape.ReplaceAllString(parts[i], "$1")
	}
	text = strings.Join(parts, "`")
	if opens {
		return "`" + d.Keyword() + "` " + text
	}
	return text
}

var markdownEscape = regexp.MustCompile(`\\(.)`)
