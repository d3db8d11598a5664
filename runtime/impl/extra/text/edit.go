package text

import (
	"math"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// whitespace is what the trim methods remove by default.
const whitespace = " \t\n\r\x00\v\f\u00a0\ufeff"

// Append adds text at the end.
func (u Unicode) Append(suffixes ...string) Unicode { return U(u.text + strings.Join(suffixes, "")) }

// Prepend adds text at the start.
func (u Unicode) Prepend(prefixes ...string) Unicode { return U(strings.Join(prefixes, "") + u.text) }

// Join puts the text between the items, and optionally another before the last.
func (u Unicode) Join(items any, opt ...any) Unicode {
	parts := alternatives(items)
	last := len(parts) - 1
	if last < 1 {
		return U(strings.Join(parts, ""))
	}
	return U(strings.Join(parts[:last], u.text) + option(opt, 0, u.text) + parts[last])
}

// Repeat returns multiplier copies of the text.
func (u Unicode) Repeat(multiplier int) Unicode {
	if multiplier < 0 || multiplier > maxSize/max(len(u.text), 1) {
		value.Failf("cannot repeat a string %d times", multiplier)
	}
	return Unicode{text: strings.Repeat(u.text, multiplier)}
}

// Reverse reverses the characters.
func (u Unicode) Reverse() Unicode {
	chars := characters(u.text)
	slices.Reverse(chars)
	return joined(chars)
}

// bounds resolves an optional start and length, which count from the end when negative.
func bounds(size int, opt []any) (start, end int) {
	start, length := option(opt, 0, 0), option(opt, 1, math.MaxInt)
	if start < 0 {
		start = max(size+start, 0)
	}
	start = min(start, size)
	if length < 0 {
		return start, max(size+length, start)
	}
	return start, start + min(length, size-start)
}

// Slice returns length characters from start.
func (u Unicode) Slice(opt ...any) Unicode {
	chars := characters(u.text)
	start, end := bounds(len(chars), opt)
	return joined(chars[start:end])
}

// Splice replaces length characters from start.
func (u Unicode) Splice(replacement string, opt ...any) Unicode {
	chars := characters(u.text)
	start, end := bounds(len(chars), opt)
	return U(strings.Join(slices.Replace(chars, start, end, replacement), ""))
}

// Chunk cuts the text into pieces of length characters.
func (u Unicode) Chunk(opt ...any) []Unicode {
	length := option(opt, 0, 1)
	if length < 1 {
		value.Failf("chunk needs a length of at least 1, not %d", length)
	}
	var chunks []Unicode
	for chunk := range slices.Chunk(characters(u.text), length) {
		chunks = append(chunks, joined(chunk))
	}
	return chunks
}

// Trim removes white space, or the given characters, from both ends.
func (u Unicode) Trim(opt ...any) Unicode { return u.TrimStart(opt...).TrimEnd(opt...) }

// TrimStart is Trim for the start alone.
func (u Unicode) TrimStart(opt ...any) Unicode {
	return Unicode{text: strings.TrimLeft(u.text, option(opt, 0, whitespace))}
}

// TrimEnd is Trim for the end alone.
func (u Unicode) TrimEnd(opt ...any) Unicode {
	return Unicode{text: strings.TrimRight(u.text, option(opt, 0, whitespace))}
}

// CollapseWhitespace trims ASCII white space and turns each run of it into one space.
func (u Unicode) CollapseWhitespace() Unicode {
	words := strings.FieldsFunc(u.text, func(r rune) bool { return strings.ContainsRune(" \t\n\r\f", r) })
	return Unicode{text: strings.Join(words, " ")}
}

// PadStart fills the text up to length at its start.
func (u Unicode) PadStart(length int, opt ...any) Unicode {
	return u.Prepend(padding(u.lacking(length), opt))
}

// PadEnd fills the text up to length at its end.
func (u Unicode) PadEnd(length int, opt ...any) Unicode {
	return u.Append(padding(u.lacking(length), opt))
}

// PadBoth fills the text up to length on both sides, the odd character at the end.
func (u Unicode) PadBoth(length int, opt ...any) Unicode {
	n := u.lacking(length)
	return u.Prepend(padding(n/2, opt)).Append(padding(n-n/2, opt))
}

func (u Unicode) lacking(length int) int { return max(max(length, 0)-u.Length(), 0) }

// padding returns n characters of the optional pad string, repeated.
func padding(n int, opt []any) string {
	pad := U(option(opt, 0, " "))
	size := pad.Length()
	if size == 0 {
		value.Failf("cannot pad with an empty string")
	}
	return pad.Repeat(n/size).text + pad.Slice(0, n%size).text
}

// Truncate shortens the text to length, including an optional ellipsis.
// If cut is false, it completes the word that the limit falls in.
func (u Unicode) Truncate(length int, opt ...any) Unicode {
	chars, ellipsis := characters(u.text), U(option(opt, 0, ""))
	if len(chars) <= length {
		return joined(chars)
	}
	if length < ellipsis.Length() {
		ellipsis = Unicode{}
	}
	keep := length - ellipsis.Length()
	if !option(opt, 1, true) {
		from := length
		if from != 0 {
			from--
		}
		gap, found := u.first(chars, []string{" ", "\t", "\r", "\n", "\r\n"}, from)
		if !found {
			return joined(chars)
		}
		keep = gap.start
	}
	head := u.Slice(0, keep)
	if ellipsis.IsEmpty() {
		return head
	}
	return head.TrimEnd().Append(ellipsis.text)
}

// Wordwrap breaks lines at spaces so that they fit width (75). If cut is true,
// it also breaks words that are longer than that.
func (u Unicode) Wordwrap(opt ...any) Unicode {
	width, lineBreak, cut := option(opt, 0, 75), option(opt, 1, "\n"), option(opt, 2, false)
	if cut && width < 1 {
		value.Failf("wordwrap cannot cut words at a width of %d", width)
	}
	paragraphs := []Unicode{u}
	if lineBreak != "" {
		paragraphs = u.Split(lineBreak)
	}
	var lines []string
	for _, paragraph := range paragraphs {
		lines = wrap(lines, characters(paragraph.text), width, cut)
	}
	return Unicode{text: strings.Join(lines, lineBreak)}
}

// wrap appends the lines of one paragraph. A space at a break is dropped.
func wrap(lines, chars []string, width int, cut bool) []string {
	start, space := 0, 0 // of the current line, and its latest space
	for i, char := range chars {
		if char == " " {
			space = i
		}
		switch {
		case i-start < width:
		case char == " " || space > start:
			lines, start = append(lines, joined(chars[start:space]).text), space+1
		case cut:
			lines, start = append(lines, joined(chars[start:i]).text), i
		}
	}
	return append(lines, joined(chars[start:]).text)
}
