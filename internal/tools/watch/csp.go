package watch

import (
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// An exemption lets the reload script through each Content-Security-Policy of
// one page. The rest of a policy still applies, as in production.
type exemption struct {
	host  string // the proxy's
	nonce string // for the script's tag; empty until a policy needs one
}

func (e *exemption) amendHeaders(h http.Header) {
	for _, name := range []string{"Content-Security-Policy", "Content-Security-Policy-Report-Only"} {
		for i, list := range h[name] {
			h[name][i] = e.amend(list)
		}
	}
}

// amend returns a list of policies, separated by commas, with the exemption in each.
func (e *exemption) amend(list string) string {
	policies := strings.Split(list, ",")
	for i, policy := range policies {
		directives := strings.Split(policy, ";")
		if at := governing(directives, "script-src-elem", "script-src", "default-src"); at >= 0 {
			directives[at] = allow(directives[at], e.scriptSource(directives[at]))
		}
		if at := governing(directives, "connect-src", "default-src"); at >= 0 {
			directives[at] = allow(directives[at], e.host+eventsPath)
		}
		policies[i] = strings.Join(directives, ";")
	}
	return strings.Join(policies, ",")
}

// scriptSource returns what allows the script under a directive. That is its
// address, since a nonce would turn 'unsafe-inline' off, unless addresses do not count.
func (e *exemption) scriptSource(directive string) string {
	if !strings.Contains(strings.ToLower(directive), "'strict-dynamic'") {
		return e.host + scriptPath
	}
	if e.nonce == "" {
		e.nonce = rand.Text()
	}
	return "'nonce-" + e.nonce + "'"
}

// governing returns the index of the directive with the first of the names that
// any has, or -1.
func governing(directives []string, names ...string) int {
	for _, name := range names {
		for i, directive := range directives {
			if words := strings.Fields(directive); len(words) > 0 && strings.EqualFold(words[0], name) {
				return i
			}
		}
	}
	return -1
}

// allow adds a source to a directive.
func allow(directive, source string) string {
	words := slices.DeleteFunc(strings.Fields(directive), func(word string) bool { return strings.EqualFold(word, "'none'") })
	return strings.Join(append(words, source), " ")
}

// copyPage copies a page, and amends the policies in its meta elements. Those
// count only in the head, so the body is passed on as it comes.
func (e *exemption) copyPage(w io.Writer, page io.Reader) error {
	z := html.NewTokenizer(page)
	for inHead := true; inHead; {
		kind := z.Next()
		text := bytes.Clone(z.Raw()) // Token changes it
		switch token := z.Token(); {
		case kind == html.ErrorToken, token.DataAtom == atom.Body:
			inHead = false
		case token.DataAtom == atom.Meta && e.amendMeta(token.Attr):
			text = []byte(token.String())
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	if err := z.Err(); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(z.Buffered()), page))
	return err
}

// amendMeta amends the attributes of a meta element, and reports whether they hold a policy.
func (e *exemption) amendMeta(attrs []html.Attribute) bool {
	isPolicy := slices.ContainsFunc(attrs, func(a html.Attribute) bool {
		return a.Key == "http-equiv" && strings.EqualFold(a.Val, "Content-Security-Policy")
	})
	content := slices.IndexFunc(attrs, func(a html.Attribute) bool { return a.Key == "content" })
	if !isPolicy || content < 0 {
		return false
	}
	attrs[content].Val = e.amend(attrs[content].Val)
	return true
}
