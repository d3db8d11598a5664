package source

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/unicode/norm"
)

// Match reports whether a template name matches one of the globs, ignoring
// case. A glob without "/" matches the base name at any depth. One with "/"
// matches the whole name, "@namespace/" included, and its "**" any folders.
func Match(globs []string, name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(globs, func(glob string) bool {
		glob = strings.ToLower(norm.NFC.String(glob))
		if !strings.Contains(glob, "/") {
			return doublestar.MatchUnvalidated(glob, path.Base(name))
		}
		return doublestar.MatchUnvalidated(path.Clean(strings.TrimLeft(glob, "/")), path.Clean(name))
	})
}

// CheckGlob returns an error if glob is malformed.
func CheckGlob(glob string) error {
	if glob == "" || !doublestar.ValidatePattern(glob) {
		return fmt.Errorf("malformed glob %q", glob)
	}
	return nil
}

// IsTemplate reports whether Open, given these globs, takes the named file for
// a template. It never takes an editor's scratch file or one of twiggen's own,
// and, like a shell, takes a hidden file only for a glob that spells out a dot.
func IsTemplate(match []string, name string) bool {
	base := path.Base(name)
	if IsScratch(base) || base == "twiggen.toml" || base == "twiggen.go" || strings.HasSuffix(base, ".twig.go") {
		return false
	}
	match = orDefault(match)
	if isHidden(name) {
		match = slices.DeleteFunc(slices.Clone(match), func(glob string) bool { return !isHidden(glob) })
	}
	return Match(match, name)
}

func orDefault(match []string) []string {
	if len(match) == 0 {
		return []string{"*.twig"}
	}
	return match
}

// IsScratch reports whether a base name is that of a backup, lock or swap file,
// which editors, merge tools and file managers leave beside the real one.
func IsScratch(base string) bool {
	switch strings.ToLower(path.Ext(base)) {
	case ".bak", ".orig", ".rej", ".swp", ".swo", ".swx", ".tmp", ".ds_store":
		return true
	}
	return strings.HasSuffix(base, "~") ||
		strings.HasPrefix(base, "#") && strings.HasSuffix(base, "#") || strings.HasPrefix(base, ".#") || // Emacs
		strings.HasSuffix(base, "___jb_tmp___") || strings.HasSuffix(base, "___jb_old___") || // JetBrains
		strings.HasPrefix(base, "._") || // macOS, on other systems' disks
		strings.EqualFold(base, "Thumbs.db") || strings.EqualFold(base, "desktop.ini")
}

// isHidden reports whether an element of a slash-separated path starts with a dot.
func isHidden(name string) bool {
	for element := range strings.SplitSeq(name, "/") {
		if len(element) > 1 && element[0] == '.' {
			return true
		}
	}
	return false
}
