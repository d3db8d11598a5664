package runtime

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
)

// maxJSONDepth is PHP's limit on nesting. It turns a Map that holds itself
// into an error.
const maxJSONDepth = 512

// MarshalJSON writes the entries in order: as an array if the keys are
// 0, 1, 2 and so on, otherwise, and if there are none, as an object.
func (m *Map) MarshalJSON() ([]byte, error) {
	if m == nil {
		return []byte("null"), nil
	}
	if tooDeep(m, maxJSONDepth) {
		return nil, errors.New("the Map is nested too deeply, or holds itself")
	}
	list, brackets := (*ordered.Map)(m).IsList(), "{}"
	if list {
		brackets = "[]"
	}
	out := []byte{brackets[0]}
	for i := range m.Len() {
		k, v := m.At(i)
		if i > 0 {
			out = append(out, ',')
		}
		if !list {
			key, _ := json.Marshal(fmt.Sprint(k)) // a string always encodes
			out = append(append(out, key...), ':')
		}
		value, err := json.Marshal(v)
		if err != nil {
			return nil, err
		}
		out = append(out, value...)
	}
	return append(out, brackets[1]), nil
}

// tooDeep reports whether dynamic collections nest in v more than depth times.
func tooDeep(v any, depth int) bool {
	if depth < 0 {
		return true
	}
	switch v := v.(type) {
	case *Map:
		for _, item := range v.All() {
			if tooDeep(item, depth-1) {
				return true
			}
		}
	case []any:
		for _, item := range v {
			if tooDeep(item, depth-1) {
				return true
			}
		}
	case map[string]any:
		for _, item := range v {
			if tooDeep(item, depth-1) {
				return true
			}
		}
	}
	return false
}

// UnmarshalJSON replaces the entries with those of a JSON object or array.
// Inside it, objects become *Map, arrays []any, and numbers int64 where they
// are integers that fit, otherwise float64.
func (m *Map) UnmarshalJSON(data []byte) error {
	// A Decoder's tokens are not checked for depth or for what follows them.
	if err := json.Unmarshal(data, new(json.RawMessage)); err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	v, err := decode(decoder)
	if err != nil {
		return err
	}
	switch v := v.(type) {
	case nil:
	case *Map:
		*m = *v
	case []any:
		*m = Map{}
		for _, item := range v {
			m.Append(item)
		}
	default:
		return fmt.Errorf("a Map needs a JSON object or array, not %s", data)
	}
	return nil
}

func decode(d *json.Decoder) (any, error) {
	token, err := d.Token()
	if number, ok := token.(json.Number); ok {
		if i, err := number.Int64(); err == nil {
			return i, nil
		}
		return number.Float64()
	}
	bracket, ok := token.(json.Delim)
	if !ok {
		return token, err
	}
	items := []any{} // in an object, keys and values in turn
	for d.More() {
		item, err := decode(d)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	if _, err := d.Token(); err != nil || bracket == '[' {
		return items, err
	}
	object := NewMap()
	for i := 0; i < len(items); i += 2 {
		object.Set(items[i], items[i+1])
	}
	return object, nil
}
