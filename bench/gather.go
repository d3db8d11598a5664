package main

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/twiggen/twiggen/bench/engines/twig"
)

// gatherings are the ways of gathering that gather.html.twig knows.
var gatherings = []string{"a|merge([x])", "[...a, x]", "a|merge({(k): v})", "a + {(k): v}", "s ~ x"}

// measureGathering shows that a loop which adds to a collection takes linear time.
func measureGathering(o options) error {
	const few, many = 500, 5000
	t := newTable(fmt.Sprintf("gathering %d rows", many), "µs", fmt.Sprintf("over %d rows", few))
	for _, how := range gatherings {
		for _, mode := range []struct {
			name   string
			render func(io.Writer, twig.TypedGatherData) error
		}{
			{"typed", twig.RenderTypedGather},
			{"untyped", func(w io.Writer, data twig.TypedGatherData) error { return twig.RenderGather(w, data) }},
		} {
			var tasks []task
			for _, rows := range []int{few, many} {
				data := twig.TypedGatherData{How: how}
				for i := range rows {
					data.Names = append(data.Names, fmt.Sprint("row", i))
				}
				var w bytes.Buffer
				if err := mode.render(&w, data); err != nil {
					return err
				}
				if got := strings.TrimSpace(w.String()); got != strconv.Itoa(rows) {
					return fmt.Errorf("%s gathers %s of %d rows", how, got, rows)
				}
				tasks = append(tasks, rendering(engine{render: func(w io.Writer, _ int) error { return mode.render(w, data) }}, &w))
			}
			times := race(o.rounds, 5*time.Millisecond, tasks...)
			growth := times[1].over(times[0]).median()
			t.row("%s, %s\t%.0f\t%.1f", how, mode.name, times[1].median()/1000, growth)
		}
	}
	t.print()
	return nil
}
