package core

import (
	"database/sql"
	"encoding/json"
	"errors"
	"math"
	"net/netip"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// encode calls json_encode with the flags whose names follow "JSON_".
func encode(v any, names ...string) call {
	var flags int64
	for _, name := range names {
		flag, _ := php.Constant("JSON_" + name)
		flags |= flag.(int64)
	}
	return func(s *impl.State) any { return JSONEncode(s, v, flags, 512) }
}

func TestJSONEncode(t *testing.T) {
	ring := new(node)
	ring.Next = ring
	check(t, []row{
		{encode(list(nil, true, 1, 1.0, 0.1, 1e25, uint64(math.MaxUint64), float32(0.1))), "'[null,true,1,1,0.1,1.0e+25,18446744073709551615,0.1]'"},
		{encode(list(1.0, 1e25), "PRESERVE_ZERO_FRACTION"), "'[1.0,1.0e+25]'"},
		{encode("<'&\"/\\\n\x01\x7fé😀"), `'"<'&\"\/\\\n\u0001` + "\x7f" + `\u00e9\ud83d\ude00"'`},
		{encode(`<>'&"`, "HEX_TAG", "HEX_APOS", "HEX_AMP", "HEX_QUOT"), `'"\u003C\u003E\u0027\u0026\u0022"'`},
		{encode("/é\u2028", "UNESCAPED_SLASHES", "UNESCAPED_UNICODE"), `'"/é\u2028"'`},
		{encode("\u2028", "UNESCAPED_UNICODE", "UNESCAPED_LINE_TERMINATORS"), "'\"\u2028\"'"},
		{encode(mapping("1.0", "1.0", "b", " 7", "c", "7a"), "NUMERIC_CHECK"), `'{"1.0":1,"b":7,"c":"7a"}'`},
		{encode(list(mapping(1, "a"), mapping(0, "a"), map[string]int{}, []int(nil))), `'[{"1":"a"},["a"],[],[]]'`},
		{encode(list(list()), "FORCE_OBJECT"), `'{"0":{}}'`},
		{encode(mapping("a", list(1, list())), "PRETTY_PRINT"), "'{\n    \"a\": [\n        1,\n        []\n    ]\n}'"},
		{encode(list(runtime.Markup("m"), []byte("b"), endless)), `'["m","b",{}]'`},
		{encode(list(sql.NullInt64{Int64: 1, Valid: true}, sql.NullString{}, (*time.Time)(nil))), "'[1,null,null]'"},
		{encode(&sql.NullTime{Time: time.Unix(0, 0).UTC(), Valid: true}), `'"1970-01-01T00:00:00Z"'`},
		{encode(user{"A", 7, "secret"}), `'{"Name":"A","Age":7}'`},
		{encode("a\xff"), "false"},
		{encode(math.NaN()), "false"},
		{encode("a\xe2\x82b", "INVALID_UTF8_SUBSTITUTE"), `'"a\ufffdb"'`},
		{encode("a\xffb", "INVALID_UTF8_IGNORE"), `'"ab"'`},
		{encode(mapping("\xff", "\xff", "n", math.Inf(1)), "PARTIAL_OUTPUT_ON_ERROR"), `'{"":null,"n":0}'`},
		{encode("\xff", "THROW_ON_ERROR"), "error: not valid UTF-8"},
		{func(s *impl.State) any { return JSONEncode(s, list(list()), 0, 1) }, "false"},
		{encode(ring), "error: does it hold itself"},
	})
}

type failing struct{}

func (*failing) MarshalJSON() ([]byte, error) { return nil, errors.New("no luck") }

func TestJSONMarshalers(t *testing.T) {
	check(t, []row{
		{encode(json.RawMessage(` {"a" : [1.50, {}], "b":"</script>"}`), "HEX_TAG"), `'{"a":[1.50,{}],"b":"\u003C\/script\u003E"}'`},
		{encode(list(json.RawMessage(`[null]`)), "PRETTY_PRINT"), "'[\n    [\n        null\n    ]\n]'"},
		{encode(json.RawMessage(`[1,]`)), "error: gives invalid JSON"},
		{encode(json.RawMessage(strings.Repeat("[", 1000))), "error: levels deep"},
		{encode(failing{}), "error: no luck"},
	})
}

func TestJSONStructsMatchEncodingJSON(t *testing.T) {
	type Base struct {
		ID, Shadowed, Clash int
		Won                 int `json:"Tie"`
	}
	type other struct{ Clash, Tie, Promoted int }
	type Absent struct{ Gone int }
	type record struct {
		Base
		other
		*Absent
		Shadowed string
		Named    user               `json:"-"`
		Empty    []int              `json:"empty,omitempty"`
		Zero     time.Time          `json:"zero,omitzero"`
		Nil      *time.Time         `json:",omitzero"`
		Kept     struct{}           `json:",omitempty"`
		Big      int64              `json:"big,string"`
		Text     string             `json:",string"`
		Null     *bool              `json:",string"`
		At       time.Time          `json:"at"`
		Hosts    map[netip.Addr]any `json:"hosts"`
		private  int
	}
	addr := netip.MustParseAddr("192.0.2.1")
	v := record{
		Base: Base{1, 2, 3, 4}, other: other{5, 6, 7}, Shadowed: "outer", Big: 1 << 60, Text: `"`,
		At: time.Unix(1e9, 5).UTC(), Hosts: map[netip.Addr]any{addr: &addr}, private: 1,
	}
	want, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	check(t, []row{{encode(v), show(want)}, {encode(&v), show(want)}})
}

// FuzzTranscode checks the reader of MarshalJSON's output against encoding/json.
func FuzzTranscode(f *testing.F) {
	for _, raw := range []string{`{"a":[1,-0.5e+3,true]}`, `"\ud83d\ude00\ud83d\u0041\/"`, `[01]`, `{"a"}`, `"\x"`, `1e`, ` `} {
		f.Add(raw)
	}
	decode := func(text string) (v any) {
		d := json.NewDecoder(strings.NewReader(text))
		d.UseNumber()
		if err := d.Decode(&v); err != nil {
			return err
		}
		return v
	}
	f.Fuzz(func(t *testing.T, raw string) {
		if !utf8.ValidString(raw) || len(raw) > value.MaxDepth {
			t.Skip()
		}
		var out any
		err := value.Catch(func() { out = JSONEncode(new(impl.State), json.RawMessage(raw), 0, 512) })
		if json.Valid([]byte(raw)) != (err == nil) {
			t.Fatalf("%q: %v", raw, err)
		}
		if err == nil && !reflect.DeepEqual(decode(out.(string)), decode(raw)) {
			t.Errorf("%q became %q", raw, out)
		}
	})
}
