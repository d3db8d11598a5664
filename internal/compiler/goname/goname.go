// Package goname makes Go identifiers and file names of templates' names.
package goname

import (
	"crypto/sha256"
	"fmt"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// initialisms are the words that Go writes in one case. Generated signatures
// depend on the list, so it can never change.
var initialisms = strings.Fields(`ACL API ASCII CPU CSS CSV DNS EOF GUID HTML HTTP HTTPS ID IP JS JSON
	QPS RAM RPC RSS SLA SMTP SQL SSH SVG TCP TLS TTL UDP UI UID URI URL UTF8 UUID VM XML XMPP XSRF XSS`)

// words splits a name at everything but letters and digits, and where a capital
// follows a small letter.
func words(name string) []string {
	var spaced strings.Builder
	var previous rune
	for _, r := range name {
		if unicode.IsLower(previous) && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Camel returns the words of name, each with a capital: "api-keys" gives
// "APIKeys". The result may be empty or start with a digit.
func Camel(name string) string {
	var out strings.Builder
	for _, word := range words(name) {
		if upper := strings.ToUpper(word); slices.Contains(initialisms, upper) {
			out.WriteString(upper)
			continue
		}
		first, size := utf8.DecodeRuneInString(word)
		out.WriteString(string(unicode.ToUpper(first)) + word[size:])
	}
	return out.String()
}

// Export puts an X before an identifier that would not be exported.
func Export(id string) string {
	if token.IsExported(id) {
		return id
	}
	return "X" + id
}

// Private returns an unexported identifier for name: "site_name" gives
// "siteName", "APIKeys" "apiKeys". It may be a keyword.
func Private(name string) string {
	id := []rune(Camel(name))
	capitals := 0
	for capitals < len(id) && unicode.IsUpper(id[capitals]) {
		capitals++
	}
	if capitals > 1 && capitals < len(id) && unicode.IsLower(id[capitals]) {
		capitals-- // the last one starts the next word
	}
	private := strings.ToLower(string(id[:capitals])) + string(id[capitals:])
	if private == "" || !unicode.IsLetter(id[0]) || token.IsExported(private) {
		return "x" + private
	}
	return private
}

// Template returns the part of a template's Go names that stands for it:
// "user/api-keys.html.twig" gives "UserAPIKeys".
func Template(name string) string {
	if id := Camel(trimSuffix(trimSuffix(name, ".twig"), ".html")); id != "" {
		return id
	}
	return "X"
}

func trimSuffix(name, suffix string) string {
	if cut := len(name) - len(suffix); cut >= 0 && strings.EqualFold(name[cut:], suffix) {
		return name[:cut]
	}
	return name
}

// Unique returns id, or if that is taken id with the number after a taken one.
func Unique(id string, taken func(string) bool) string {
	separator := ""
	if last, _ := utf8.DecodeLastRuneInString(id); unicode.IsDigit(last) {
		separator = "_"
	}
	if !taken(id) {
		return id
	}
	numbered := func(n int) string { return id + separator + strconv.Itoa(n) }
	low, high := 1, 2 // taken, and free once the first loop has ended
	for taken(numbered(high)) {
		low, high = high, 2*high
	}
	for high-low > 1 {
		if middle := (low + high) / 2; taken(numbered(middle)) {
			low = middle
		} else {
			high = middle
		}
	}
	return numbered(high)
}

var (
	partial  = regexp.MustCompile(`(^|/)_+`)
	unusual  = regexp.MustCompile(`[^a-z0-9./]+`)
	reserved = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d|)(\.|$)`) // by Windows, or hidden
)

// Files returns, for each template, the stem of its Go file's name. A stem has no
// underscore, so Go's rules for _x.go, x_test.go and x_windows.go never apply,
// and it is valid on every file system.
func Files(templates []string) map[string]string {
	const longest = 100
	stems, uses := map[string]string{}, map[string]int{}
	for _, name := range templates {
		stem := partial.ReplaceAllString(strings.ToLower(trimSuffix(name, ".twig")), "${1}partial.")
		stem = strings.ReplaceAll(strings.Trim(unusual.ReplaceAllString(stem, "-"), "-"), "/", ".")
		if reserved.MatchString(stem) {
			stem = "x" + stem
		}
		stems[name] = stem[:min(len(stem), longest)]
		uses[stems[name]]++
	}
	for name, stem := range stems {
		if uses[stem] > 1 {
			stems[name] = fmt.Sprintf("%s-%.4x", stem, sha256.Sum256([]byte(name)))
		}
	}
	return stems
}
