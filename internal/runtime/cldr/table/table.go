// Package table unpacks the embedded tables of locale data.
//
// A table has a row for each key and a column for each locale. It is stored as
// a zip archive of text files, so `unzip -p numbers.zip de_CH` shows a column.
// The file "keys" has a key on each line. A locale's file names its parent on
// the first line, and goes on with the value for each key. An empty line, or a
// missing one at the end, stands for the parent's value.
package table

import (
	"archive/zip"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/twiggen/twiggen/internal/runtime/cldr/locale"
)

// What the generator and this package agree on.
const (
	KeysFile = "keys"
	Absent   = "∅" // in place of a value that the parent has and the locale lacks
)

// A Table is unpacked a column at a time, on first use.
type Table struct {
	// Zip points to the archive. A variable that holds a pointer needs no code to
	// initialise it, so the linker can drop a table that is never read.
	Zip *string

	mu      sync.Mutex
	files   map[string]*zip.File
	keys    []string // sorted
	rows    map[string]int
	columns map[string]*Column
}

// A Column holds one locale's values, with those that it inherits.
type Column struct {
	table  *Table
	values []string
}

// For returns the column of the first locale in id's chain that has one, or else English.
func (t *Table) For(id locale.ID) *Column {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.files == nil {
		t.open()
	}
	for _, name := range id.Chain() {
		if t.files[name] != nil {
			return t.column(name)
		}
	}
	return t.column("en")
}

func (t *Table) open() {
	archive, err := zip.NewReader(strings.NewReader(*t.Zip), int64(len(*t.Zip)))
	mustBeIntact(err)
	t.files, t.rows, t.columns = map[string]*zip.File{}, map[string]int{}, map[string]*Column{}
	for _, file := range archive.File {
		t.files[file.Name] = file
	}
	t.keys = t.lines(KeysFile)
	for row, key := range t.keys {
		t.rows[key] = row
	}
}

func (t *Table) column(name string) *Column {
	if c := t.columns[name]; c != nil {
		return c
	}
	c := &Column{table: t, values: make([]string, len(t.keys))}
	lines := t.lines(name)
	if parent := lines[0]; parent != "" {
		copy(c.values, t.column(parent).values)
	}
	for row, value := range lines[1:] {
		if value == Absent {
			c.values[row] = ""
		} else if value != "" {
			c.values[row] = value
		}
	}
	t.columns[name] = c
	return c
}

func (t *Table) lines(name string) []string {
	r, err := t.files[name].Open()
	mustBeIntact(err)
	text, err := io.ReadAll(r)
	mustBeIntact(err)
	return strings.Split(string(text), "\n")
}

func mustBeIntact(err error) {
	if err != nil {
		panic(fmt.Errorf("the locale data in this program is damaged: %w", err))
	}
}

// Get returns the value of a key, given in parts that it joins with slashes, or "".
func (c *Column) Get(parts ...string) string {
	key := make([]byte, 0, 64)
	for _, part := range parts {
		key = append(append(key, part...), '/')
	}
	if row, ok := c.table.rows[string(key[:len(key)-1])]; ok {
		return c.values[row]
	}
	return ""
}

// Keys yields the table's keys, in order.
func (c *Column) Keys() iter.Seq[string] { return slices.Values(c.table.keys) }

// Fill appends a pattern of CLDR's, such as "{1} ({0})", with the arguments in their places.
func Fill(b []byte, pattern string, args ...string) []byte {
	for {
		i := strings.IndexByte(pattern, '{')
		if i < 0 {
			return append(b, pattern...)
		}
		b = append(append(b, pattern[:i]...), args[pattern[i+1]-'0']...)
		pattern = pattern[i+len("{0}"):]
	}
}
