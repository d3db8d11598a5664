package main

import (
	"bytes"
	"fmt"
	"time"
)

// untypedTarget bounds untyped twiggen's time, as a share of quicktemplate's.
const untypedTarget = 2.0

// A result holds each engine's time for a page, as a share of quicktemplate's.
type result struct {
	page
	shares []float64
}

// compareEngines renders each page with each engine, into a reused bytes.Buffer.
func compareEngines(o options) error {
	var results []result
	for _, p := range o.pages {
		if err := p.verify(); err != nil {
			return err
		}
		var w bytes.Buffer
		var tasks []task
		for _, e := range p.engines {
			tasks = append(tasks, rendering(e, &w))
		}
		times := race(o.rounds, 5*time.Millisecond, tasks...)

		r := result{page: p}
		tasks[typed]()
		t := newTable(fmt.Sprintf("%s (%.1f KB)", p.name, float64(w.Len())/1000), "µs", "share", "allocations", "target")
		for i, e := range p.engines {
			share, target := times[i].over(times[baseline]).median(), ""
			switch i {
			case typed:
				target = atMost(share, p.target)
			case untyped:
				if p.name != "components" && p.name != "pipeline" { // which are about what types make of mappings
					target = atMost(share, untypedTarget)
				}
			}
			t.row("%s\t%.2f\t%.2f\t%.0f\t%s", e.name, times[i].median()/1000, share, allocations(e, &w), target)
			r.shares = append(r.shares, share)
		}
		t.print()
		results = append(results, r)
	}
	if o.chart == "" {
		return nil
	}
	return writeChart(o.chart, results)
}
