package doctest

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// A snippet is a fenced block of a page.
type snippet struct {
	page, language, text string
	// file is the file that the block holds or edits, if the text before the block ends
	// with its name in backquotes and a colon.
	file string
}

func (s snippet) String() string { return s.page + ":\n" + s.text }

// isOutput reports whether the block can show what the one before it prints.
func (s snippet) isOutput() bool {
	return s.file == "" && (s.language == "text" || s.language == "html")
}

var (
	fence    = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileName = regexp.MustCompile("`([\\w/.-]+\\.\\w+)`:\n\n$")
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// snippetsIn returns the fenced blocks in text, which is a page or a part of one.
func snippetsIn(page, text string) (list []snippet) {
	end := 0
	for _, at := range fence.FindAllStringSubmatchIndex(text, -1) {
		s := snippet{page: page, language: text[at[2]:at[3]], text: text[at[4]:at[5]]}
		if m := fileName.FindStringSubmatch(text[end:at[0]]); m != nil {
			s.file = m[1]
		}
		list, end = append(list, s), at[1]
	}
	return list
}

// shows reports whether a page that shows want is true to the output got. Indentation
// and blank lines do not count, and a line "…" stands for any number of lines.
func shows(want, got string) bool {
	pattern := strings.ReplaceAll(regexp.QuoteMeta(tidied(want)), "…\n", `(.*\n)*`)
	return regexp.MustCompile("^" + pattern + "$").MatchString(tidied(got))
}

func tidied(text string) string {
	var lines strings.Builder
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			lines.WriteString(line + "\n")
		}
	}
	return lines.String()
}
