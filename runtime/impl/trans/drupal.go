package trans

import (
	"html"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// T translates a message as Drupal does, into HTML. A placeholder's first
// character says how its value goes in: "@name" escaped, "%name" escaped and
// emphasised, ":name" as a URL, escaped and without a scheme such as
// "javascript:". The options are "context" and "langcode".
//
//	{{ 'See <a href=":url">@title</a>'|t({':url': post.url, '@title': post.title}) }}
//	{{ 'May'|t({}, {context: 'month'}) }}
//
//twig:filter t(args = null, options = null) pre_escape=html safe=html
func T(s *impl.State, message string, args, options any) runtime.Markup {
	m := Message{ID: message}
	if x := mapping(options, `the argument "options"`); x.Kind == value.Array {
		context, _ := x.Index("context")
		langcode, _ := x.Index("langcode")
		m.Context, m.Locale = s.String(context), s.String(langcode)
	}
	var room [16]string
	values := placeholders(room[:0])
	given := entries(args, `the argument "args"`)
	for i := range given.Len {
		name, v := s.String(given.Key(i)), given.Value(i)
		switch name[:min(1, len(name))] {
		case "@":
			values = append(values, name, s.Keep(s.PrintHTML(s.Buffer(), v)))
		case "%":
			values = append(values, name, string(Placeholder(s, v)))
		case ":":
			url := s.String(v)
			if value.Of(v).SafeIn("html") {
				url = html.UnescapeString(url) // to see the scheme that a browser would
			}
			values = append(values, name, s.Keep(escape.HTML(s.Buffer(), stripUnsafeSchemes(url))))
		default:
			s.Warnf(`the placeholder %q must start with "@", "%%" or ":"`, name)
		}
	}
	return s.Markup(appendChoice(s, s.Buffer(), m, values))
}

// Placeholder escapes a value for HTML and emphasises it, as Drupal does. In a
// trans tag, it marks what Drupal's catalogues call "%name" rather than "@name".
//
//	{% trans %}Deleted {{ title|placeholder }}{% endtrans %}
//
//twig:filter placeholder safe=html
func Placeholder(s *impl.State, v any) runtime.Markup {
	return s.Markup(append(s.PrintHTML(append(s.Buffer(), emphasisStart...), v), emphasisEnd...))
}

const emphasisStart, emphasisEnd = `<em class="placeholder">`, "</em>"

// takeOptions reports whether what follows a tag's "with" holds only Drupal's
// options, and if so applies them. The compiler does the same where the options
// are written out.
func (m *Message) takeOptions(s *impl.State, with *value.Entries) bool {
	options := *m
	for i := range with.Len {
		switch name := s.String(with.Key(i)); {
		case strings.Contains(m.ID, "{"+name): // an argument in ICU MessageFormat
			return false
		case name == "context":
			options.Context = s.String(with.Value(i))
		case name == "langcode":
			options.Locale = s.String(with.Value(i))
		default:
			return false
		}
	}
	*m = options
	return true
}

// stripUnsafeSchemes removes schemes from the front of a URL until it has none,
// or one that cannot run code.
func stripUnsafeSchemes(url string) string {
	for {
		scheme, rest, ok := strings.Cut(url, ":")
		if !ok || scheme == "" || strings.ContainsAny(scheme, "/?#") {
			return url
		}
		switch strings.ToLower(scheme) {
		case "http", "https", "ftp", "sftp", "ssh", "telnet", "mailto", "tel", "news", "nntp", "irc", "webcal", "rtsp":
			return url
		}
		url = rest
	}
}
