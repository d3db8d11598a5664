// Intlcompare compares the intl extra with two other users of CLDR, in every
// locale that both sides have, and prints how often they agree:
//
//	go run ./internal/testing/intlcompare node   # JavaScript's Intl
//	go run ./internal/testing/intlcompare php    # Twig's intl extra
//
// It fails if the other side has twiggen's release of CLDR and agrees on less
// than 99% of the inputs.
package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"
	_ "time/tzdata"

	"github.com/twiggen/twiggen/internal/runtime/cldr"
)

// Each script reads the inputs as a JSON array. It writes an array of its version
// of CLDR and a result for each input, which is null where it cannot say.
var (
	//go:embed node.js
	nodeScript string
	//go:embed twig.php
	phpScript string
)

func main() {
	log.SetFlags(0)
	verbose := flag.Bool("v", false, "print each difference")
	locales := flag.String("locales", "", "compare only the locales that match this `regexp`")
	groups := flag.String("groups", "", "compare only the groups that match this `regexp`")
	autoload := flag.String("autoload", "/usr/share/php/Twig/Extra/Intl/autoload.php", "the PHP `file` that loads twig/intl-extra")
	flag.Parse()
	var other *exec.Cmd
	switch flag.Arg(0) {
	case "node":
		other = exec.Command("node", "-e", nodeScript)
	case "php":
		other = exec.Command("php", "-d", "memory_limit=-1", "-r", strings.TrimPrefix(phpScript, "<?php"), *autoload)
	default:
		log.Fatal("usage: intlcompare [flags] node|php")
	}
	wantedLocales, wantedGroups := must(regexp.Compile(*locales)), must(regexp.Compile(*groups))
	inputs := slices.DeleteFunc(allInputs(), func(in input) bool {
		return !wantedLocales.MatchString(in.Locale) || !wantedGroups.MatchString(in.Group)
	})

	other.Stdin, other.Stderr = bytes.NewReader(must(json.Marshal(inputs))), os.Stderr
	var answers []*string
	if err := json.Unmarshal(must(other.Output()), &answers); err != nil || len(answers) != 1+len(inputs) {
		log.Fatalf("%s gave %d answers for %d inputs: %v", flag.Arg(0), len(answers)-1, len(inputs), err)
	}
	version := *answers[0]
	fmt.Printf("twiggen has CLDR %s, and %s has %s.\n", cldr.Version, flag.Arg(0), version)
	total := compare(inputs, answers[1:], *verbose)
	if major(version) == major(cldr.Version) && total.share() < 99 {
		os.Exit(1)
	}
}

func major(version string) string { return strings.Split(version, ".")[0] }

// A tally counts the inputs of a group.
type tally struct {
	group        string
	inputs, same int
}

func (t tally) share() float64 { return 100 * float64(t.same) / float64(t.inputs) }

// compare prints a table and returns its last row.
func compare(inputs []input, answers []*string, verbose bool) tally {
	var tallies []tally
	locales := map[string]bool{}
	for i, in := range inputs {
		if answers[i] == nil {
			continue
		}
		locales[in.Locale] = true
		row := slices.IndexFunc(tallies, func(t tally) bool { return t.group == in.Group })
		if row < 0 {
			row, tallies = len(tallies), append(tallies, tally{group: in.Group})
		}
		tallies[row].inputs++
		if got := in.result(); got == *answers[i] {
			tallies[row].same++
		} else if verbose {
			fmt.Printf("%s\t%s\t%s\t%v\t%q\t%q\n", in.Group, in.Locale, in.Filter, in.Args, got, *answers[i])
		}
	}
	total := tally{group: fmt.Sprintf("all, in %d locales", len(locales))}
	for _, t := range tallies {
		total.inputs, total.same = total.inputs+t.inputs, total.same+t.same
	}
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, t := range append(tallies, total) {
		must(fmt.Fprintf(w, "%s\t%d\tof %d\t%.2f%%\n", t.group, t.same, t.inputs, t.share()))
	}
	must(0, w.Flush())
	return total
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
