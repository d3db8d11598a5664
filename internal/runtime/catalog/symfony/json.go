package symfony

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/catalog"
)

// readJSON reads an object of messages. Nested keys are joined with dots.
func readJSON(f *catalog.File, data []byte) {
	if !f.Decode(data, "", "") || strings.TrimSpace(f.Text) == "" {
		return
	}
	err := json.Unmarshal([]byte(f.Text), new(json.RawMessage))
	if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
		f.Errorf(f.LineAt(int(bad.Offset)-1), "this is not valid JSON: %v", bad)
		return
	}
	d := json.NewDecoder(strings.NewReader(f.Text))
	d.UseNumber()
	first, _ := d.Token() // the syntax has been checked, here and below
	if open, ok := first.(json.Delim); ok {
		readJSONEntries(f, d, open, "")
	} else {
		f.Errorf(f.LineAt(int(d.InputOffset())-1), `expected messages, as in {"key": "text"}`)
	}
	f.KeepLast()
}

// readJSONEntries reads the rest of an object or array.
func readJSONEntries(f *catalog.File, d *json.Decoder, open json.Delim, prefix string) {
	for i := 0; d.More(); i++ {
		id := prefix + strconv.Itoa(i)
		if open == '{' {
			name, _ := d.Token()
			id = prefix + fmt.Sprint(name)
		}
		switch value, _ := d.Token(); value := value.(type) {
		case nil:
		case json.Delim:
			readJSONEntries(f, d, value, id+".")
		default:
			f.Add(catalog.Entry{Line: f.LineAt(int(d.InputOffset()) - 1), ID: id, Forms: []string{fmt.Sprint(value)}})
		}
	}
	_, _ = d.Token() // the closing bracket
}
