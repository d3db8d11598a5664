package runtime_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	twig "github.com/twiggen/twiggen/runtime"
)

func TestMapKeysConvertAsInPHP(t *testing.T) {
	type id uint8
	for _, test := range []struct{ key, want any }{
		{7, int64(7)}, {"7", int64(7)}, {"-7", int64(-7)}, {7.9, int64(7)}, {id(7), int64(7)}, {true, int64(1)}, {false, int64(0)},
		{nil, ""}, {"07", "07"}, {"-0", "-0"}, {"7.0", "7.0"}, {twig.Markup("8"), int64(8)},
		{"9223372036854775808", "9223372036854775808"}, {uint64(1 << 63), "9223372036854775808"},
	} {
		m := twig.NewMap()
		m.Set(test.key, "x")
		if got, _ := m.At(0); got != test.want {
			t.Errorf("the key %#v became %#v, want %#v", test.key, got, test.want)
		}
		if _, ok := m.Get(test.key); !ok {
			t.Errorf("the key %#v is not found again", test.key)
		}
	}
}

func TestMapKeepsOrderAtAnySize(t *testing.T) {
	var m twig.Map
	for i := range 100 {
		m.Set(fmt.Sprint("k", 99-i), 0)
		m.Set("k99", i) // keeps its place
	}
	i := 0
	for key := range m.All() {
		if _, ok := m.Get(key); !ok || key != fmt.Sprint("k", 99-i) {
			t.Fatalf("entry %d is %v, found: %v", i, key, ok)
		}
		i++
	}
	if v, _ := m.Get("k99"); v != 99 || m.Len() != 100 {
		t.Errorf("k99 is %v among %d entries", v, m.Len())
	}
}

func TestMapThatStartsAsAList(t *testing.T) {
	var m twig.Map
	for i := range 20 {
		m.Append(i)
	}
	for i := range 20 {
		m.Set(60-i, 60-i)
	}
	m.Set(20, 20)
	m.Set(3, 3) // keeps its place
	for key := -1; key < 70; key++ {
		if v, ok := m.Get(key); ok != (0 <= key && key <= 20 || 40 < key && key <= 60) || ok && v != key {
			t.Errorf("the key %d has %v, found: %v", key, v, ok)
		}
	}
	if last, _ := m.At(40); last != int64(20) || m.Len() != 41 {
		t.Errorf("%d entries end with the key %v", m.Len(), last)
	}
}

func TestNilMapIsEmpty(t *testing.T) {
	var m *twig.Map
	for range m.All() {
		t.Error("it has an entry")
	}
	if _, ok := m.Get("a"); ok || m.Len() != 0 {
		t.Error("it is not empty")
	}
}

func TestMapJSON(t *testing.T) {
	for _, text := range []string{`{"z":1,"a":{"y":[1.5,null,{}],"b":"x"},"3":true}`, `[1,"a",[]]`, `{}`, `{"1":0}`} {
		var m twig.Map
		if err := json.Unmarshal([]byte(text), &m); err != nil {
			t.Fatal(err)
		}
		if out, err := json.Marshal(&m); string(out) != text {
			t.Errorf("%s came back as %s, %v", text, out, err)
		}
	}

	var m twig.Map
	if err := m.UnmarshalJSON([]byte(`[9007199254740993, 1.0]`)); err != nil {
		t.Fatal(err)
	}
	first, _ := m.Get(0)
	if second, _ := m.Get(1); !reflect.DeepEqual([]any{first, second}, []any{int64(9007199254740993), 1.0}) {
		t.Errorf("the numbers are %#v and %#v", first, second)
	}
	for _, text := range []string{`1`, `{"a":`, `{} {}`, strings.Repeat("[", 20000)} {
		if m.UnmarshalJSON([]byte(text)) == nil {
			t.Errorf("%.20s is accepted", text)
		}
	}
	m.Set("self", []any{&m})
	if _, err := json.Marshal(&m); err == nil {
		t.Error("a Map that holds itself is encoded")
	}
}

// A Map stores rising integer keys in ways of their own, so it is held against a plain model.
func TestMapAgreesWithAModel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var m twig.Map
		var keys []any
		values, next, last := map[any]any{}, int64(0), int64(random.IntN(7)-3)
		m.Grow(random.IntN(3))
		for i := range random.IntN(30) {
			var key any
			switch choice := random.IntN(12); choice {
			case 0:
				key = fmt.Sprint("k", random.IntN(5))
			case 1:
				key = int64(random.IntN(20) - 5)
			case 2:
				key = next
			default:
				last += 1 + int64(choice/10)
				key = last
			}
			if key == any(next) {
				m.Append(i)
			} else {
				m.Set(key, i)
			}
			if n, ok := key.(int64); ok {
				next = max(next, n+1)
			}
			if _, known := values[key]; !known {
				keys = append(keys, key)
			}
			values[key] = i
		}
		for i, want := range keys {
			if key, v := m.At(i); key != want || v != values[want] || m.Len() != len(keys) {
				t.Fatalf("of the keys %v, entry %d is %v: %v", keys, i, key, v)
			}
		}
		for key := int64(-6); key < 70; key++ {
			if v, _ := m.Get(key); v != values[key] {
				t.Fatalf("of the keys %v, %d has %v, want %v", keys, key, v, values[key])
			}
		}
	}
}
