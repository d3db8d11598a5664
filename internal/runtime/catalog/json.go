package catalog

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// readJSON reads an object of messages. Nested keys are joined with dots.
func (f *File) readJSON(data []byte) {
	if !f.decode(data, "", "") || strings.TrimSpace(f.Text) == "" {
		return
	}
	err := json.Unmarshal([]byte(f.Text), new(json.RawMessage))
	if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
		f.errorf(f.lineAt(int(bad.Offset)-1), "this is not valid JSON: %v", bad)
		return
	}
	d := json.NewDecoder(strings.NewReader(f.Text))
	d.UseNumber()
	first, _ := d.Token() // the syntax has been checked, here and below
	if open, ok := first.(json.Delim); ok {
		f.readJSONEntries(d, open, "")
	} else {
		f.errorf(f.lineAt(int(d.InputOffset())-1), `expected messages, as in {"key": "text"}`)
	}
	f.keepLast()
}

// readJSONEntries reads the rest of an object or array.
func (f *File) readJSONEntries(d *json.Decoder, open json.Delim, prefix string) {
	for i := 0; d.More(); i++ {
		id := prefix + strconv.Itoa(i)
		if open == '{' {
			name, _ := d.Token()
			id = prefix + fmt.Sprint(name)
		}
		switch value, _ := d.Token(); value := value.(type) {
		case nil:
		case json.Delim:
			f.readJSONEntries(d, value, id+".")
		default:
			f.add(Entry{Line: f.lineAt(int(d.InputOffset()) - 1), ID: id, Forms: []string{fmt.Sprint(value)}})
		}
	}
	_, _ = d.Token() // the closing bracket
}
