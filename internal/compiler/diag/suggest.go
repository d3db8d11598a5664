package diag

import (
	"fmt"
	"strings"
)

// Suggest returns d with a "did you mean" fix if one of the candidates is close
// to name. The fix replaces name within d's span, so the span may take in more,
// such as quotes.
func (d Diagnostic) Suggest(name string, candidates []string) Diagnostic {
	nearest := Nearest(name, candidates)
	if nearest == "" {
		return d
	}
	d.Fix = &Fix{Message: fmt.Sprintf("did you mean %q?", nearest)}
	if d.File == nil {
		return d
	}
	start, end := d.bounds()
	if i := strings.LastIndex(d.File.Text[start:end], name); i >= 0 {
		d.Fix.Edits = []Edit{{Start: start + i, End: start + i + len(name), Text: nearest}}
	}
	return d
}

// Nearest returns the candidate that name is most likely a misspelling of, or
// "" if none is close. The order of the candidates does not matter.
func Nearest(name string, candidates []string) string {
	const longestName = 256 // comparing is quadratic, and nobody types longer names
	if len(name) > longestName {
		return ""
	}
	typed := []rune(strings.ToLower(name))
	// Allow one slip in three characters, but never a whole new name.
	least := min(max(len(typed)/3, 1), 3, len(typed)-1)
	nearest := ""
	for _, candidate := range candidates {
		if candidate == name {
			continue
		}
		meant := []rune(strings.ToLower(candidate))
		if max(len(typed)-len(meant), len(meant)-len(typed)) > least {
			continue
		}
		if d := distance(typed, meant); d < least || d == least && (nearest == "" || candidate < nearest) {
			least, nearest = d, candidate
		}
	}
	return nearest
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	n := len(b) + 1
	older, above, row := make([]int, n), make([]int, n), make([]int, n)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			d := above[j]
			if a[i] != b[j] {
				d = 1 + min(d, above[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				d = min(d, older[j-1]+1)
			}
			row[j+1] = d
		}
	}
	return row[len(b)]
}
