package main

import (
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
	"github.com/twiggen/twiggen/internal/runtime/cldr/table"
)

func TestTableReadsBack(t *testing.T) {
	columns := map[string]column{
		root:     {"a": "root", "b": "root"},
		"en":     {"a": "en", "b": "root", "c/d": "en"},
		"en-001": {"a": "en", "b": "root", "c/d": "en"}, // gets no file, but has a child
		"en-GB":  {"a": "GB", "b": "root"},
		"fi":     {"a": "root", "b": "root"},
		"sw":     nil,
	}
	r := &release{locales: []string{"en", "en-001", "en-GB", "fi", "sw", root}, parents: node{map[string]any{"en-GB": "en-001"}}}
	packed := table.Table{Zip: new(string(r.pack(func(name string) column { return columns[name] })))}
	for name, source := range map[string]string{"en_GB": "en-GB", "en_AU": "en", "fi_FI": "fi", "sw": "en", "root": "en", "und": "en"} {
		got, want := packed.For(locale.Parse(name)), columns[source]
		if got.Get("a") != want["a"] || got.Get("b") != want["b"] || got.Get("c", "d") != want["c/d"] {
			t.Errorf("%s has %q, %q and %q, want %v", name, got.Get("a"), got.Get("b"), got.Get("c", "d"), want)
		}
	}
}

func TestPluralConditions(t *testing.T) {
	for rule, want := range map[string]string{
		"v = 0 and i % 10 = 2..4,9":           "n.v==0 && (between(n.i%10, 2, 4) || n.i%10==9)",
		"n % 10 = 1 and n % 100 != 11,71":     "n.t == 0 && n.i%10==1 && (n.t != 0 || n.i%100!=11 && n.i%100!=71)",
		"e = 0 and i != 0 or e != 0..5":       "n.i!=0",
		"n = 1 and n != 5..7 or f % 100 = 11": "n.t == 0 && n.i==1 && (n.t != 0 || !between(n.i, 5, 7)) || n.f%100==11",
	} {
		if got := condition(rule); got != want {
			t.Errorf("%s:\n got %s\nwant %s", rule, got, want)
		}
	}
}
