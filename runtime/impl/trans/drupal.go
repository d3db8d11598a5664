package trans

import (
	"html"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/escape"
)

// TPairsWith is [T] for arguments and options that are written out.
//
//twig:filter t(args = null, options = null) pre_escape=html safe=html
func TPairsWith(s *impl.State, message string, args, options impl.Pairs) runtime.Markup {
	m := Message{ID: message}
	for _, option := range options {
		switch option.Key {
		case "context":
			m.Context = option.Value
		case "langcode":
			m.Locale = option.Value
		}
	}
	return m.markup(s, args)
}

// TPairs is [T] for arguments that are written out.
//
//twig:filter t(args = null, options = null) pre_escape=html safe=html
func TPairs(s *impl.State, message string, args impl.Pairs, options any) runtime.Markup {
	m := withOptions(s, message, options)
	return m.markup(s, args)
}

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
	m := withOptions(s, message, options)
	var room [16]string
	values := placeholders(room[:0])
	given := entries(args, `the argument "args"`)
	for i := range given.Len {
		name, v := s.String(given.Key(i)), given.Value(i)
		if !isDrupalName(s, name) {
			continue
		}
		if name[0] != ':' {
			values = append(values, name, wrapped(s, name, func(b []byte) []byte { return s.PrintHTML(b, v) }))
			continue
		}
		url := s.String(v)
		if value.Of(v).SafeIn("html") {
			url = html.UnescapeString(url) // to see the scheme that a browser would
		}
		values = append(values, name, escaped(s, name, url))
	}
	return s.Markup(translate(s, &m).append(s, s.Buffer(), values))
}

func withOptions(s *impl.State, message string, options any) Message {
	m := Message{ID: message}
	if x := mapping(options, `the argument "options"`); x.Kind == value.Array {
		context, _ := x.Index("context")
		langcode, _ := x.Index("langcode")
		m.Context, m.Locale = s.String(context), s.String(langcode)
	}
	return m
}

// markup returns the translation of m, with arguments that are plain text.
func (m *Message) markup(s *impl.State, args impl.Pairs) runtime.Markup {
	var room [8]string
	values := placeholders(room[:0])
	for _, arg := range args {
		if isDrupalName(s, arg.Key) {
			values = append(values, arg.Key, escaped(s, arg.Key, arg.Value))
		}
	}
	return s.Markup(translate(s, m).append(s, s.Buffer(), values))
}

// isDrupalName reports whether a placeholder's name says how its value goes in.
// One that does not is an error, unless the build is lenient.
func isDrupalName(s *impl.State, name string) bool {
	ok := name != "" && strings.IndexByte("@%:", name[0]) >= 0
	if !ok {
		s.Warnf(`the placeholder %q must start with "@", "%%" or ":"`, name)
	}
	return ok
}

// escaped returns the HTML for a placeholder whose value is plain text.
func escaped(s *impl.State, name, text string) string {
	if name[0] == ':' {
		text = stripUnsafeSchemes(text)
	}
	return wrapped(s, name, func(b []byte) []byte { return escape.HTML(b, text) })
}

// wrapped returns the HTML that write appends, emphasised if the name asks for it.
func wrapped(s *impl.State, name string, write func([]byte) []byte) string {
	if name[0] == '%' {
		return s.Keep(append(write(append(s.Buffer(), `<em class="placeholder">`...)), "</em>"...))
	}
	return s.Keep(write(s.Buffer()))
}

// Placeholder escapes a value for HTML and emphasises it, as Drupal does. In a
// trans tag, it marks what Drupal's catalogues call "%name" rather than "@name".
//
//	{% trans %}Deleted {{ title|placeholder }}{% endtrans %}
//
//twig:filter placeholder safe=html
func Placeholder(s *impl.State, v any) runtime.Markup {
	return runtime.Markup(wrapped(s, "%", func(b []byte) []byte { return s.PrintHTML(b, v) }))
}

// drupalCount is what Drupal replaces in every plural, whether or not the tag prints its count.
const drupalCount = "@count"

// hasDrupalCount reports whether a text has that placeholder, as "mail@county.org" has not.
func hasDrupalCount(text string) bool {
	_, rest, found := strings.Cut(text, drupalCount)
	return found && (rest == "" || rest[0] < 'a' || rest[0] > 'z')
}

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
