package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"iter"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr"
)

// root is the locale that all others descend from.
const root = "und"

// A release is CLDR's data on disk. Locales are spelled as in its files, "de-CH",
// until they are written. Each locale's files include what it inherits.
type release struct {
	dir     string
	locales []string // those that get a column, sorted, and the root
	parents node
}

func openRelease(dir string) *release {
	r := &release{dir: dir}
	if found := r.file("cldr-core/package.json").text("version"); found != cldr.Version {
		log.Fatalf("%s has CLDR %q, not %s", dir, found, cldr.Version)
	}
	r.parents = r.supplemental("parentLocales", "parentLocales", "parentLocale")
	covered := r.file("cldr-core/coverageLevels.json").at("effectiveCoverageLevels")
	for _, name := range r.file("cldr-core/availableLocales.json").at("availableLocales", "full").texts() {
		// Some locales are hardly begun. English serves their readers better than "2024 M07 1".
		if name == root || covered.has(name) || r.gregorian(name).text("months", "format", "wide", "1") != "M01" {
			r.locales = append(r.locales, name)
		}
	}
	slices.Sort(r.locales)
	return r
}

// parent returns the nearest ancestor that has a column, or "" for the root.
func (r *release) parent(name string) string {
	for name != root {
		if explicit := r.parents.text(name); explicit != "" {
			name = explicit
		} else if i := strings.LastIndexByte(name, '-'); i >= 0 {
			name = name[:i]
		} else {
			name = root
		}
		if slices.Contains(r.locales, name) {
			return name
		}
	}
	return ""
}

// allLocales adds the locales that equal their parents, such as "de-DE", and leaves out the root.
func (r *release) allLocales() []string {
	all := slices.DeleteFunc(slices.Clone(r.locales), func(name string) bool { return name == root })
	for _, name := range r.file("cldr-core/defaultContent.json").at("defaultContent").texts() {
		if slices.Contains(all, name[:strings.LastIndexByte(name, '-')]) {
			all = append(all, name)
		}
	}
	slices.Sort(all)
	return all
}

// file reads a JSON file. One that does not exist is empty, since a locale may lack some.
func (r *release) file(path string) node {
	text, err := os.ReadFile(filepath.Join(r.dir, path))
	if errors.Is(err, fs.ErrNotExist) {
		return node{}
	}
	check(err)
	var n node
	check(json.Unmarshal(text, &n.value))
	return n
}

func (r *release) supplemental(file string, path ...string) node {
	n := r.file("cldr-core/supplemental/" + file + ".json").at("supplemental").at(path...)
	if n.value == nil {
		log.Fatalf("supplemental/%s.json has no %q", file, path)
	}
	return n
}

// main reads a file about one locale, from a package such as "dates".
func (r *release) main(pkg, locale, file string) node {
	return r.file("cldr-"+pkg+"-full/main/"+locale+"/"+file+".json").at("main", locale)
}

func (r *release) gregorian(locale string) node {
	return r.main("dates", locale, "ca-gregorian").at("dates", "calendars", "gregorian")
}

// A node is a JSON value. Whatever is missing from it is an empty node.
type node struct{ value any }

func (n node) at(path ...string) node {
	for _, key := range path {
		object, _ := n.value.(map[string]any)
		n = node{object[key]}
	}
	return n
}

func (n node) has(key string) bool { return n.at(key).value != nil }

func (n node) text(path ...string) string {
	text, _ := n.at(path...).value.(string)
	return text
}

// members yields an object's members in the order of their keys, without alternative forms.
func (n node) members() iter.Seq2[string, node] {
	object, _ := n.value.(map[string]any)
	return func(yield func(string, node) bool) {
		for _, key := range slices.Sorted(maps.Keys(object)) {
			if !strings.Contains(key, "-alt-") && !strings.Contains(key, "-menu-") && !yield(key, node{object[key]}) {
				return
			}
		}
	}
}

func (n node) items() (items []node) {
	array, _ := n.value.([]any)
	for _, item := range array {
		items = append(items, node{item})
	}
	return items
}

func (n node) texts() (texts []string) {
	for _, item := range n.items() {
		texts = append(texts, item.text())
	}
	return texts
}

// underscored spells a locale as the runtime does.
func underscored(locale string) string { return strings.ReplaceAll(locale, "-", "_") }
