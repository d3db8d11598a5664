package diag

import (
	"cmp"
	"slices"
)

// Sort orders diagnostics by file and position and removes duplicates, in
// place, and returns the shortened list. Duplicates say the same at the same
// place, as when a partial is checked for many callers; the first one stays,
// with its notes.
func Sort(list []Diagnostic) []Diagnostic {
	slices.SortStableFunc(list, compare)
	return slices.CompactFunc(list, func(a, b Diagnostic) bool { return compare(a, b) == 0 })
}

func compare(a, b Diagnostic) int {
	return cmp.Or(
		cmp.Compare(a.path(), b.path()),
		cmp.Compare(a.Start, b.Start),
		cmp.Compare(a.Severity, b.Severity),
		cmp.Compare(a.Message, b.Message),
	)
}

// HasErrors reports whether any diagnostic is more than a warning.
func HasErrors(list []Diagnostic) bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Severity == Error })
}
