package compile

import (
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/output"
)

// Outdated compares the output folder with the files that Run made from cfg.
//
// As in Twig, source() keeps a file's line ends, and Git may have changed those
// since the folder was generated. So a file is not stale if it is what a
// checkout with LF, or one with CRLF, would give.
func Outdated(cfg Config, files []output.File) (output.Changes, error) {
	changes, err := output.Compare(cfg.OutDir, files)
	if err != nil {
		return changes, err
	}
	for _, lineEnd := range []string{"\n", "\r\n"} {
		if len(changes.Stale) == 0 {
			break
		}
		c := newCompilation(cfg)
		if !slices.ContainsFunc(c.sources.Templates(), func(f *diag.File) bool { return strings.Contains(f.Text, "source") }) {
			break
		}
		c.sources.ConvertLineEnds(lineEnd)
		converted := c.run(nil)
		if diag.HasErrors(converted.Diagnostics) {
			continue
		}
		other, err := output.Compare(cfg.OutDir, converted.Files)
		if err != nil {
			return changes, err
		}
		differing := slices.Concat(other.Stale, other.Orphans)
		changes.Stale = slices.DeleteFunc(changes.Stale, func(name string) bool { return !slices.Contains(differing, name) })
	}
	return changes, nil
}
