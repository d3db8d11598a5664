package gotypes

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// stamps describes the files of one folder that bear on Go types, by path.
type stamps map[string]stamp

type stamp struct{ size, modified int64 }

// watch records the state of a folder, unless its files never change.
func (u *universe) watch(dir string) {
	_, known := u.dirs[dir]
	slashed := filepath.ToSlash(dir)
	if known || dir == "" || within(slashed, filepath.ToSlash(u.std.dir)) || u.env.Cache != "" && within(slashed, filepath.ToSlash(u.env.Cache)) {
		return
	}
	u.dirs[dir] = u.stamp(dir)
}

func (u *universe) stamp(dir string) stamps {
	all := stamps{}
	entries, _ := os.ReadDir(dir) // a missing folder is like an empty one
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		switch name := e.Name(); {
		case name == "go.mod", name == "go.sum", name == "go.work", name == "modules.txt":
		case !isGoFile(name), strings.HasSuffix(name, "_test.go"), dir == u.outDir && isGenerated(path):
			continue
		}
		if info, err := os.Stat(path); err == nil {
			all[path] = stamp{info.Size(), info.ModTime().UnixNano()}
		}
	}
	return all
}

// stale reports whether loading again could give other answers.
func (u *universe) stale() bool {
	for dir, before := range u.dirs {
		if !maps.Equal(before, u.stamp(dir)) {
			return true
		}
	}
	if !u.missed {
		return false
	}
	now := &module{dir: u.module.dir, path: u.module.path, ignored: u.module.ignored}
	return !maps.EqualFunc(now.packages(u.build), u.module.packages(u.build), slices.Equal)
}
