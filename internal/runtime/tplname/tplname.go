// Package tplname gives each template one name, however it is spelled. The
// compiler and the runtime both use it, so they agree on what a name means.
package tplname

import (
	"path"
	"strings"
)

// mainNamespace is Twig's name for the roots that have no namespace.
const mainNamespace = "__main__"

// Clean returns the canonical form of a template name, "dir/file" or
// "@namespace/dir/file". As in Twig's filesystem loader, a backslash is a
// slash, and leading and doubled slashes, "." and ".." are resolved.
//
// It reports false for a name that can denote no template: one that is empty,
// leaves its root, holds a NUL byte or has nothing after its namespace.
// It does not allocate for a name that is already clean.
func Clean(name string) (string, bool) {
	name = strings.ReplaceAll(name, `\`, "/")
	namespace, file := Split(name)
	clean := path.Clean(strings.TrimLeft(file, "/"))
	switch {
	case clean == "." || clean == ".." || strings.HasPrefix(clean, "../"),
		strings.HasPrefix(name, "@/"),
		strings.Contains(name, "\x00"):
		return "", false
	case namespace == mainNamespace:
		return Join("", clean), true
	case clean == file:
		return name, true
	}
	return Join(namespace, clean), true
}

// Split parts a name into its namespace, "" if it has none, and the rest.
func Split(name string) (namespace, file string) {
	rest, ok := strings.CutPrefix(name, "@")
	if !ok {
		return "", name
	}
	namespace, file, _ = strings.Cut(rest, "/")
	return namespace, file
}

// Join returns the name of the file at a clean, slash-separated path within a
// namespace, which may be "".
func Join(namespace, file string) string {
	switch {
	case namespace != "":
		return "@" + namespace + "/" + file
	case strings.HasPrefix(file, "@"):
		return "./" + file // not to be read as a namespace
	}
	return file
}
