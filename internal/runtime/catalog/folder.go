package catalog

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/icu"
)

// DefaultDomain is the domain of messages and files that name none.
const DefaultDomain = "messages"

// A format is a kind of file.
type format struct {
	extension string
	read      func(f *File, data []byte)
}

// formats are in order of precedence, for a message that two files hold.
var formats = []format{
	{".po", (*File).readPO},
	{".xlf", (*File).readXLIFF},
	{".xliff", (*File).readXLIFF},
	{".yaml", (*File).readYAML},
	{".yml", (*File).readYAML},
	{".json", (*File).readJSON},
	{".mo", (*File).readMO},
}

// formatOf returns the position of a file's format, or -1.
func formatOf(name string) int {
	return slices.IndexFunc(formats, func(f format) bool { return strings.EqualFold(f.extension, path.Ext(name)) })
}

// ReadFolder reads the catalogues in dir, and in the folders one and two levels
// below it. They come in order of precedence. The error is only for a folder that
// cannot be listed; each file has its own problems.
func ReadFolder(fsys fs.FS, dir string) ([]*File, error) {
	dir = path.Clean(dir)
	names, err := list(fsys, dir)
	if err != nil {
		return nil, err
	}
	type content struct {
		locale, domain string
		icu            bool
	}
	var files []*File
	poFiles := map[content]string{}
	for _, name := range names {
		origin, ok := identify(name)
		if !ok {
			continue
		}
		origin.Path = path.Join(dir, name)
		f, format := &File{Origin: &origin}, formats[formatOf(name)]
		holds := content{fold(f.Locale), f.Domain, f.ICU}
		switch po := poFiles[holds]; {
		case po != "" && format.extension == ".mo":
			continue // it was made from that file, perhaps long ago
		case po != "" && format.extension == ".po":
			f.errorf(0, "%s already holds the domain %q for %s", po, f.Domain, f.Locale)
		default:
			if format.extension == ".po" {
				poFiles[holds] = f.Path
			}
			f.read(fsys, format)
		}
		files = append(files, f)
	}
	return files, nil
}

func (f *File) read(fsys fs.FS, format format) {
	data, err := fs.ReadFile(fsys, f.Path)
	if err != nil {
		f.errorf(0, "%v", err)
		return
	}
	format.read(f, data)
	slices.SortStableFunc(f.Problems, func(a, b Problem) int { return cmp.Compare(a.Line, b.Line) })
}

// list returns the names, relative to dir, that have a format's extension.
func list(fsys fs.FS, dir string) ([]string, error) {
	if _, err := fs.ReadDir(fsys, dir); err != nil {
		return nil, err // which Glob would hide
	}
	sub, err := fs.Sub(fsys, dir)
	if err != nil {
		return nil, err
	}
	const visible = "[^.]*" // editors' lock files start with a dot
	var names []string
	for depth := range 3 {
		matches, err := fs.Glob(sub, strings.Repeat(visible+"/", depth)+visible)
		if err != nil {
			return nil, err
		}
		names = append(names, slices.DeleteFunc(matches, func(name string) bool { return formatOf(name) < 0 })...)
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(formatOf(a), formatOf(b)) })
	return names, nil
}

// identify reads the locale and the domain from a file's path. It reports false
// for a file that is no catalogue, such as package.json.
func identify(name string) (o Origin, ok bool) {
	extension := strings.ToLower(path.Ext(name))
	gettext := extension == ".po" || extension == ".mo" // such a file is a catalogue, whatever its name
	folders := strings.Split(name[:len(name)-len(extension)], "/")
	folders, stem := folders[:len(folders)-1], folders[len(folders)-1]

	domain, suffix := DefaultDomain, stem
	if dot := strings.LastIndexByte(stem, '.'); dot >= 0 {
		domain, suffix = stem[:dot], stem[dot+1:]
	}
	inLocaleFolder := len(folders) == 1 || len(folders) == 2 && folders[1] == "LC_MESSAGES"
	switch {
	case inLocaleFolder && (isKnownLocale(folders[0]) || gettext && !isKnownLocale(suffix)): // de/shop.po, de/shop.de.xlf
		o.Locale, o.Domain = folders[0], strings.TrimSuffix(stem, "."+folders[0])
	case suffix != stem && LooksLikeLocale(suffix), len(folders) == 0 && (gettext || isKnownLocale(stem)): // shop.de.xlf, de.po
		o.Locale, o.Domain = suffix, domain
	default:
		return o, false
	}
	o.Domain, o.ICU = strings.CutSuffix(o.Domain, icu.Suffix)
	o.LocaleICU = o.Locale + icu.Suffix
	return o, true
}
