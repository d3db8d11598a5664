// Bench compares twiggen with other template engines, in rendering and in
// building. docs/performance.md describes the method.
//
// Usage:
//
//	go run -C bench . [-part render|gather|serve|build|compile] [-page NAME] [-rounds N] [-site N] [-chart FILE]
//	go run -C bench . -part compile -templates DIR [-base COMMIT]
package main

import (
	"flag"
	"fmt"
	"log"
	"runtime"
	"slices"
)

type options struct {
	pages  []page
	rounds int
	site   int
	chart  string

	templates, base string
}

func main() {
	log.SetFlags(0)
	var o options
	only := flag.String("part", "", "run only this `part`: render, gather, serve, build or compile")
	name := flag.String("page", "", "render only this `page`: small, table, text, catalogue, components, pipeline, json or translated")
	flag.IntVar(&o.rounds, "rounds", 31, "how often each engine takes its turn at a page")
	flag.IntVar(&o.site, "site", 1000, "how many `pages` the built site has, at least 20")
	flag.StringVar(&o.chart, "chart", "", "draw the render times in this SVG `file`")
	flag.StringVar(&o.templates, "templates", "", "with -part compile, measure the templates in this `folder`")
	flag.StringVar(&o.base, "base", "7c3e126", "the `commit` to compare that with")
	flag.Parse()

	type part struct {
		name string
		run  func(options) error
	}
	parts := []part{{"render", compareEngines}, {"gather", measureGathering}, {"serve", checkServing}, {"build", compareBuilds}, {"compile", measureCompiling}}
	parts = slices.DeleteFunc(parts, func(p part) bool { return *only != "" && p.name != *only })
	o.pages = slices.DeleteFunc(pages(), func(p page) bool { return *name != "" && p.name != *name })
	if len(parts) == 0 || len(o.pages) == 0 || o.rounds < 1 || o.site < 20 || flag.NArg() > 0 {
		flag.Usage()
		log.Fatal("bench: nothing to run with these arguments")
	}

	fmt.Printf("%s %s/%s, %d CPUs\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, p := range parts {
		if err := p.run(o); err != nil {
			log.Fatalf("bench: %v", err)
		}
	}
}
