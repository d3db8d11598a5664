package doctest

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/twiggen/twiggen/internal/testing/rendertest"
)

var sizes = flag.Bool("sizes", false, "measure what each extra adds to a program; links a dozen programs")

// extras has a template for each row of the table in extras.md, under the row's first name.
var extras = map[string]string{
	"u":                "{{ x|u.truncate(5) }}{{ x|slug }}",
	"plural":           "{{ x|plural }}{{ x|singular }}",
	"html_classes":     "{{ html_classes(x) }}{{ html_cva(x).apply(x) }}{{ html_attr(x|html_attr_merge({a: x|html_attr_type})) }}",
	"data_uri":         "{{ x|data_uri }}",
	"markdown_to_html": "{{ x|markdown_to_html }}",
	"html_to_markdown": "{{ x|html_to_markdown }}",
	"inline_css":       "{{ x|inline_css }}",
	"format_currency":  "{{ x|format_currency(x) }}{{ x|currency_symbol }}{{ x|format_number }}{{ x|format_percent_number }}",
	"format_date":      "{{ x|format_date }}{{ x|format_time }}{{ x|format_datetime }}",
	"format_list":      "{{ x|format_list }}",
	"country_name":     "{{ x|country_name }}{{ x|currency_name }}{{ x|language_name }}{{ x|locale_name }}{{ x|timezone_name }}",
	"country_names":    "{{ [country_names(), currency_names(), language_names(), locale_names(), script_names(), timezone_names()][x][x] }}",
}

func TestSizesOfExtras(t *testing.T) {
	if !*sizes {
		t.Skip("run with -sizes")
	}
	t.Setenv("GOOS", "linux")
	t.Setenv("GOARCH", "amd64")
	m := rendertest.NewModule(t, map[string]string{"main.go": `package main
		import ("net/http"; "example.com/app/tpl")
		func main() { http.ListenAndServe("localhost:0", tpl.PageView(nil)) }`})
	megabytes := func(template string) float64 {
		m.Generate(m.Config("tpl", map[string]string{"page.twig": "{{ x }}" + template}))
		m.Go("build", "-ldflags=-s -w", "-o", "app", ".")
		info, err := os.Stat(filepath.Join(m.Dir, "app"))
		if err != nil {
			t.Fatal(err)
		}
		return float64(info.Size()) / 1e6
	}
	base := megabytes("")
	rows := regexp.MustCompile("(?m)^\\| `(\\w+)`.* ([\\d.]+) MB \\|$").FindAllStringSubmatch(read(t, root+"/docs/extras.md"), -1)
	if len(rows) != len(extras) {
		t.Fatalf("extras.md has %d sizes, and there are templates for %d", len(rows), len(extras))
	}
	for _, row := range rows {
		got := megabytes(extras[row[1]]) - base
		t.Logf("%-17s %.2f MB", row[1], got)
		if stated, err := strconv.ParseFloat(row[2], 64); err != nil || math.Abs(got-stated) > 0.15 {
			t.Errorf("extras.md gives %s MB for %s", row[2], row[1])
		}
	}
}
