package catalog

import (
	"cmp"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/icu"
)

// DefaultDomain is the domain of messages and files that name none.
const DefaultDomain = "messages"

// extensions are those of all formats, in order of precedence for a message that
// two files hold.
var extensions = []string{".po", ".xlf", ".xliff", ".yaml", ".yml", ".json", ".mo"}

func extensionOf(name string) string { return strings.ToLower(path.Ext(name)) }

// rank returns the position of a file's format, or -1.
func rank(name string) int { return slices.Index(extensions, extensionOf(name)) }

// A Reader fills a File from data in one format.
type Reader func(f *File, data []byte)

// A FullFS is a file system that comes with the means to read all its catalogues.
type FullFS struct {
	fs.FS
	Readers map[string]Reader // by extension, for the formats that are not gettext's
}

// ReadFolder reads the catalogues in dir, and in the folders one and two levels
// below it. They come in order of precedence. The error is only for a folder that
// cannot be listed; each file has its own problems.
//
// Unless fsys is a [FullFS], it skips the files that are not gettext's, and those
// in ICU MessageFormat.
func ReadFolder(fsys fs.FS, dir string) (files []*File, skipped []Origin, err error) {
	readers := map[string]Reader{".po": (*File).readPO, ".mo": (*File).readMO}
	full, isFull := fsys.(FullFS)
	if isFull {
		fsys = full.FS
		maps.Copy(readers, full.Readers)
	}
	dir = path.Clean(dir)
	names, err := list(fsys, dir)
	if err != nil {
		return nil, nil, err
	}
	type content struct {
		locale, domain string
		icu            bool
	}
	poFiles := map[content]string{}
	for _, name := range names {
		origin, ok := identify(name)
		if !ok {
			continue
		}
		origin.Path = path.Join(dir, name)
		f, extension := &File{Origin: &origin}, extensionOf(name)
		holds := content{fold(f.Locale), f.Domain, f.ICU}
		switch po := poFiles[holds]; {
		case readers[extension] == nil, f.ICU && !isFull:
			skipped = append(skipped, origin)
			continue
		case po != "" && extension == ".mo":
			continue // it was made from that file, perhaps long ago
		case po != "" && extension == ".po":
			f.Errorf(0, "%s already holds the domain %q for %s", po, f.Domain, f.Locale)
		default:
			if extension == ".po" {
				poFiles[holds] = f.Path
			}
			f.read(fsys, readers[extension])
		}
		files = append(files, f)
	}
	return files, skipped, nil
}

func (f *File) read(fsys fs.FS, read Reader) {
	data, err := fs.ReadFile(fsys, f.Path)
	if err != nil {
		f.Errorf(0, "%v", err)
		return
	}
	read(f, data)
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
		names = append(names, slices.DeleteFunc(matches, func(name string) bool { return rank(name) < 0 })...)
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	return names, nil
}

// identify reads the locale and the domain from a file's path. It reports false
// for a file that is no catalogue, such as package.json.
func identify(name string) (o Origin, ok bool) {
	extension := extensionOf(name)
	gettext := extension == ".po" || extension == ".mo" // such a file may be for a locale that CLDR lacks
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
	return o, extension != ".mo" || LooksLikeLocale(o.Locale) // msgfmt leaves a messages.mo wherever it is run
}
