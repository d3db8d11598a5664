// Live measures how long it takes from saving a template under "twiggen watch" until a
// browser has the new page. docs/watch.md describes the method.
//
// Usage:
//
//	go run -C bench ./live [-edits N] [-rebuild] [-templates DIR -page NAME]
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"
)

type options struct {
	templates, page string
	edits           int
	rebuild         bool
}

func main() {
	log.SetFlags(0)
	var o options
	flag.StringVar(&o.templates, "templates", "", "measure the templates in this absolute `folder`, not the blog")
	flag.StringVar(&o.page, "page", "", "the `template` of that folder to edit and show; it must not extend another")
	flag.IntVar(&o.edits, "edits", 15, "how many edits to time")
	flag.BoolVar(&o.rebuild, "rebuild", false, "give watch the flag --rebuild")
	flag.Parse()
	if o.edits < 1 || (o.templates == "") != (o.page == "") || flag.NArg() > 0 {
		flag.Usage()
		log.Fatal("live: nothing to run with these arguments")
	}
	fmt.Printf("%s %s/%s, %d CPUs\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	if err := measure(o); err != nil {
		log.Fatalf("live: %v", err)
	}
}

func measure(o options) (err error) {
	dir, err := os.MkdirTemp("", "twiggen-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	site, err := newSite(dir, o)
	if err != nil {
		return err
	}
	w, err := startWatch(site, o.rebuild)
	if err != nil {
		return err
	}
	defer w.stop()

	file := filepath.Join(site.dir, "templates", site.edited)
	original, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	serial := 0
	for _, pace := range []struct {
		name   string
		atRest bool
	}{{"one edit at a time", true}, {"each edit as soon as the last shows", false}} {
		var times []time.Duration
		for range o.edits {
			serial++
			edit := fmt.Sprintf("%s{%% for n in [%d] %%}{{ ('edit ' ~ n)|upper }}.{%% endfor %%}", original, serial)
			took, err := w.timeEdit(file, edit, fmt.Sprintf("EDIT %d.", serial), pace.atRest)
			if err != nil {
				return fmt.Errorf("%w\n%s", err, w.output())
			}
			times = append(times, took.Round(time.Millisecond))
		}
		slices.Sort(times)
		fmt.Printf("%s: median %v, slowest %v; the target is %v\n", pace.name, times[len(times)/2], times[len(times)-1], site.target)
	}
	fmt.Printf("restarts: %d\n", w.count("twiggen: running ")-1)
	return nil
}
