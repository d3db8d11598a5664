package diag

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// ANSI styles.
const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "32"
	yellow = "1;33"
	cyan   = "1;36"
)

// How many bytes of a long line an excerpt shows.
const (
	windowBefore = 60
	window       = 140
)

func (p Printer) text(d Diagnostic) string {
	style := red
	if d.Severity == Warning {
		style = yellow
	}
	message := d.Message
	if d.Rule != "" {
		message += " [" + d.Rule + "]"
	}
	text := p.entry(d.Span, d.Severity.String(), style, message)
	if d.Fix != nil && d.Fix.Message != "" {
		text += p.paint(faint, "      = ") + p.paint(green, visible(d.Fix.Message)) + "\n"
	}
	for _, note := range d.Notes {
		text += p.entry(note.Span, "note", cyan, note.Message)
	}
	return text
}

// entry returns a headline and the excerpt that goes with it.
func (p Printer) entry(at Span, label, style, message string) string {
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		lines[i] = visible(line)
	}
	headline := fmt.Sprintf("%s %s %s\n",
		p.paint(bold, visible(p.place(at))+":"), p.paint(style, label+":"), strings.Join(lines, "\n    "))
	if at.File == nil || at.File.Text == "" {
		return headline
	}
	line, before, marked, after := at.excerpt()
	number := fmt.Sprintf("%5s", strconv.Itoa(line))
	underline := "^" + strings.Repeat("~", max(columns(marked)-1, 0))
	return headline +
		p.paint(faint, number+" | ") + before + marked + after + "\n" +
		p.paint(faint, strings.Repeat(" ", len(number))+" | ") + strings.Repeat(" ", columns(before)) + p.paint(style, underline) + "\n"
}

func (p Printer) paint(style, text string) string {
	if !p.Color {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

// bounds returns the span's offsets, forced into its file.
func (s Span) bounds() (start, end int) {
	start = min(max(s.Start, 0), len(s.File.Text))
	return start, min(max(s.End, start), len(s.File.Text))
}

// excerpt returns the span's first line, ready for a terminal and cut in three
// around the span. Of a long line it keeps a window.
func (s Span) excerpt() (line int, before, marked, after string) {
	text := s.File.Text
	start, end := s.bounds()
	line = s.File.Line(start)
	left, right := s.File.lineBounds(line)
	start = min(start, right)
	if right-left > window && start-left > windowBefore {
		left, before = charStart(text, start-windowBefore), "…"
	}
	if right-left > window {
		right, after = charStart(text, left+window), "…"
	}
	end = min(end, right)
	return line, before + visible(text[left:start]), visible(text[start:end]), visible(text[end:right]) + after
}

// charStart moves offset forward to where a character starts.
func charStart(text string, offset int) int {
	for n := 1; n < utf8.UTFMax && offset < len(text) && !utf8.RuneStart(text[offset]); n++ {
		offset++
	}
	return offset
}

// visible replaces what would move the cursor or otherwise steer a terminal.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < ' ':
			return '␀' + r // Unicode's pictures of the control characters
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return utf8.RuneError
		}
		return r
	}, strings.ReplaceAll(text, "\t", "    "))
}

// columns returns how wide text is on a terminal.
func columns(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
