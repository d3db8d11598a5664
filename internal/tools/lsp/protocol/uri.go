package protocol

import (
	"net/url"
	"path/filepath"
	"strings"
)

// A URI names a document. Editors differ in what they escape, so a file's URI is
// brought to one spelling when it is decoded, and URIs can be compared with ==.
type URI string

// FileURI returns the URI of a file.
func FileURI(path string) URI {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return fileURI(filepath.ToSlash(path))
}

// fileURI is FileURI for an absolute path with slashes: /a, C:/a or //host/a.
func fileURI(path string) URI {
	u := url.URL{Scheme: "file", Path: path}
	if share, ok := strings.CutPrefix(path, "//"); ok {
		host, rest, _ := strings.Cut(share, "/")
		u.Host, u.Path = host, "/"+rest
	} else if hasDrive(path) {
		u.Path = "/" + strings.ToUpper(path[:1]) + path[1:]
	}
	return URI(u.String())
}

// Path returns the path of the file that u names, or "" if it names no file.
func (u URI) Path() string { return filepath.FromSlash(u.slashPath()) }

func (u URI) slashPath() string {
	scheme, rest, _ := strings.Cut(string(u), ":")
	path, err := url.PathUnescape(rest) // url.Parse would refuse the host wsl%24
	if !strings.EqualFold(scheme, "file") || err != nil {
		return ""
	}
	for _, thisMachine := range []string{"///", "//localhost/"} {
		if rest, ok := strings.CutPrefix(path, thisMachine); ok {
			path = "/" + rest
			break
		}
	}
	if rest := strings.TrimPrefix(path, "/"); hasDrive(rest) {
		return rest
	}
	return path
}

func hasDrive(path string) bool { return len(path) > 2 && path[0] != '/' && path[1:3] == ":/" }

// UnmarshalText decodes a URI.
func (u *URI) UnmarshalText(text []byte) error {
	*u = URI(text)
	if path := u.slashPath(); path != "" {
		*u = fileURI(path)
	}
	return nil
}
