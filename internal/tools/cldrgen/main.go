// Cldrgen writes the tables in internal/runtime/cldr from the JSON edition of
// Unicode's Common Locale Data Repository. Run it in the module's root:
//
//	go run ./internal/tools/cldrgen [-data DIR] [PACKAGE...]
//
// It fetches the data with npm, unless DIR is a node_modules folder that has it.
// With no PACKAGE, such as "number", it writes the tables of all.
package main

import (
	"flag"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/cldr"
)

const outputDir = "internal/runtime/cldr"

// writers has the function that writes each package's tables.
var writers = map[string]func(*release){
	"locale":   writeLocale,
	"plural":   writePlural,
	"number":   writeNumber,
	"spell":    writeSpell,
	"list":     writeList,
	"datetime": writeDatetime,
	"zone":     writeZone,
	"names":    writeNames,
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("cldrgen: ")
	dir := flag.String("data", "", "a node_modules `folder` with the CLDR packages")
	flag.Parse()
	packages := flag.Args()
	if len(packages) == 0 {
		packages = slices.Sorted(maps.Keys(writers))
	}
	for _, name := range packages {
		if writers[name] == nil {
			log.Fatalf("there is no package %q with tables", name)
		}
	}
	if _, err := os.Stat(outputDir); err != nil {
		log.Fatal("run it in the module's root: ", err)
	}
	if *dir == "" {
		*dir = fetch()
	}
	r := openRelease(*dir)
	for _, name := range packages {
		writers[name](r)
	}
}

// fetch installs the data in the user's cache and returns its node_modules folder.
func fetch() string {
	dir := filepath.Join(must(os.UserCacheDir()), "twiggen", "cldr-"+cldr.Version)
	args := []string{"install", "--prefix", dir, "--ignore-scripts", "--no-audit", "--no-fund"}
	for _, name := range []string{"core", "bcp47", "dates-full", "localenames-full", "misc-full", "numbers-full", "rbnf"} {
		args = append(args, "cldr-"+name+"@"+cldr.Version)
	}
	npm := exec.Command("npm", args...)
	npm.Stderr = os.Stderr
	if err := npm.Run(); err != nil {
		log.Fatal("npm install: ", err)
	}
	return filepath.Join(dir, "node_modules")
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
