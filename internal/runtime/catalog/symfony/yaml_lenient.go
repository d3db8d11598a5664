package symfony

import (
	"errors"
	"io"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"
)

// Symfony's YAML parser accepts some text that the standard does not, and
// catalogues rely on it: "label: Name:" is common. This file rewrites such text
// for a standard parser. Every line keeps its number.

// parseYAML returns the documents of a text, as far as it could be read.
func parseYAML(text string) ([]*yaml.Node, error) {
	text = versionDirective.ReplaceAllString(strings.Map(hideOddCharacter, text), "")
	// Only the parser can tell a line with a key from one inside a long text, so a
	// line is changed when the parser stumbles over it. The work is bounded.
	for work := 0; ; work += len(text) {
		documents, err := parseStandardYAML(text)
		bad, ok := errors.AsType[*yaml.LoadError](err)
		if !ok || work > 1<<28 {
			return documents, err
		}
		lines := strings.SplitAfter(text, "\n")
		if i := bad.Mark.Line - 1; i < 0 || i >= len(lines) || !repair(lines, i) {
			return documents, err
		}
		text = strings.Join(lines, "")
	}
}

func parseStandardYAML(text string) (documents []*yaml.Node, err error) {
	for d := yaml.NewDecoder(strings.NewReader(text)); ; {
		document := new(yaml.Node)
		if err := d.Decode(document); errors.Is(err, io.EOF) {
			return documents, nil
		} else if err != nil {
			return documents, err
		}
		documents = append(documents, document)
	}
}

var (
	versionDirective = regexp.MustCompile(`(?m)^%YAML[: ][\d.]+`)

	// plainEntry has a key, a value without quotes, and the rest of the line.
	plainEntry = regexp.MustCompile(`^( *(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^\s"'#](?:[^:]|:\S)*?) *:[ \t]+)([^\s"'#\[{|>&*!%@` + "`" + `].*?)((?:[ \t]+#.*|[ \t]*)\n?)$`)

	// closeComment is a comment that touches the end of a text in quotes.
	closeComment = regexp.MustCompile(`(:[ \t]+(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'))#`)
)

// repair changes the line that a standard parser stumbles over, or the blank ones
// before it, and reports whether it found anything to change.
func repair(lines []string, i int) bool {
	if spaced := closeComment.ReplaceAllString(lines[i], "$1 #"); spaced != lines[i] {
		lines[i] = spaced
		return true
	}
	return quoteValue(&lines[i]) || emptyBlankLines(lines[:i])
}

// emptyBlankLines takes the spaces out of the blank lines at the end. At the start
// of a text after "|", the standard would take them for its indentation.
func emptyBlankLines(lines []string) (changed bool) {
	for i := len(lines) - 1; i >= 0 && strings.Trim(lines[i], " \n") == ""; i-- {
		changed = changed || lines[i] != "\n"
		lines[i] = "\n"
	}
	return changed
}

// quoteValue puts the value of a line in quotes, if Symfony would read it as text.
func quoteValue(line *string) bool {
	match := plainEntry.FindStringSubmatch(*line)
	if match == nil || strings.Contains(match[2], ": ") {
		return false
	}
	*line = match[1] + "'" + strings.ReplaceAll(match[2], "'", "''") + "'" + match[3]
	return true
}

// hiddenBase is in a plane for private use.
const hiddenBase = 0x10_0000

// isOdd reports whether a standard parser refuses a character, or ends a line at it.
// Such characters come with text pasted from other programs.
func isOdd(r rune) bool {
	isControl := 0 < r && r < ' ' && r != '\t' && r != '\n' || 0x7F <= r && r <= 0x9F
	return isControl || r == '\u2028' || r == '\u2029'
}

func hideOddCharacter(r rune) rune {
	if isOdd(r) {
		return hiddenBase + r
	}
	return r
}

// scalarText returns the text of a node, as the file has it.
func scalarText(n *yaml.Node) string {
	return strings.Map(func(r rune) rune {
		if isOdd(r - hiddenBase) {
			return r - hiddenBase
		}
		return r
	}, n.Value)
}
