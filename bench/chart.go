package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
)

// The chart's measures, in pixels.
const (
	labelWidth  = 125
	panelWidth  = 400
	barHeight   = 19
	panelMargin = 42
	perDecade   = 75
)

// writeChart draws a panel of bars for each page, on a logarithmic scale.
func writeChart(path string, results []result) error {
	tops := []int{30} // of each row of two panels, and of what would follow
	for row := range slices.Chunk(results, 2) {
		bars := max(len(row[0].engines), len(row[len(row)-1].engines))
		tops = append(tops, tops[len(tops)-1]+panelMargin+barHeight*bars)
	}
	var svg strings.Builder
	width, height := 2*panelWidth, tops[len(tops)-1]+4
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
<rect width="100%%" height="100%%" fill="#fff"/>
<text x="12" y="22" font-size="14">Time to render, with quicktemplate's as 1. Shorter is faster; the scale is logarithmic.</text>
`, width, height)
	for i, r := range results {
		fmt.Fprintf(&svg, `<g transform="translate(%d %d)">`+"\n", i%2*panelWidth, tops[i/2])
		fmt.Fprintf(&svg, `<text x="%d" y="22" font-weight="bold">%s</text>`+"\n", labelWidth, r.name)
		for k, share := range r.shares {
			y, length, colour := 30+k*barHeight, max(1, perDecade*math.Log10(share/0.05)), "#b4bac2"
			if k < baseline {
				colour = "#2b7a3d"
			}
			fmt.Fprintf(&svg, `<text x="%d" y="%d" text-anchor="end">%s</text>`, labelWidth-6, y+12, r.engines[k].name)
			fmt.Fprintf(&svg, `<rect x="%d" y="%d" width="%.0f" height="15" fill="%s"/>`, labelWidth, y, length, colour)
			fmt.Fprintf(&svg, `<text x="%.0f" y="%d">%.2f</text>`+"\n", labelWidth+length+5, y+12, share)
		}
		svg.WriteString("</g>\n")
	}
	svg.WriteString("</svg>\n")
	return os.WriteFile(path, []byte(svg.String()), 0o644)
}
