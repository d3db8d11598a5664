package trans

import (
	"bytes"
	"testing"

	"github.com/twiggen/twiggen/runtime/impl"
)

// typedCalls are what typed templates compile to, for the catalogues of inRussian.
func typedCalls(name string, n int64) map[string]part {
	return map[string]part{
		"plain":   func(s *impl.State, b []byte) []byte { return Trans(s, b, "Save", nil, "messages", "", nil) },
		"missing": func(s *impl.State, b []byte) []byte { return Trans(s, b, "Undo", nil, "messages", "", nil) },
		"arguments": func(s *impl.State, b []byte) []byte {
			return Pairs(s, b, "From %a% to %b%", impl.Pairs{{Key: "%a%", Value: name}, {Key: "%b%", Value: name}}, "messages", "", nil)
		},
		"alternatives": func(s *impl.State, b []byte) []byte {
			return Counted(s, b, "One apple|%count% apples", nil, "symfony", "", impl.Int(n))
		},
		"tag": func(s *impl.State, b []byte) []byte {
			return Append(s, b, Message{ID: "From %a% to %b%"}, "%a%", name, "%b%", name)
		},
		"plural": func(s *impl.State, b []byte) []byte {
			return AppendCounted(s, b, Message{ID: "One apple", Plural: "%count% apples", Domain: "symfony"}, impl.Int(n), "%a%", name)
		},
		"Drupal's plural": func(s *impl.State, b []byte) []byte {
			return AppendCounted(s, b, Message{ID: "1 item", Plural: "%count% items"}, impl.Int(n))
		},
		"t": func(s *impl.State, b []byte) []byte {
			return append(b, TPairsWith(s, "@a %b :c", impl.Pairs{{Key: "@a", Value: name}, {Key: "%b", Value: name}, {Key: ":c", Value: name}}, impl.Pairs{{Key: "context", Value: name}})...)
		},
		"ICU": func(s *impl.State, b []byte) []byte {
			return PairsCounted(s, b, "days", impl.Pairs{{Key: "name", Value: name}}, "messages", "", impl.Int(n))
		},
		"ICU date": func(s *impl.State, b []byte) []byte {
			return Pairs(s, b, "when", impl.Pairs{{Key: "at", Value: "1700000000"}}, "messages", "", nil)
		},
	}
}

// repeated returns a function that renders p a hundred times.
func repeated(t testing.TB, p part) func() {
	ctx, w := inRussian(t), new(bytes.Buffer)
	page := view(func(s *impl.State, b []byte) []byte {
		for range 100 {
			b = p(s, b)
		}
		return b
	})
	return func() {
		w.Reset()
		if err := page.Render(ctx, w); err != nil {
			t.Fatal(err)
		}
	}
}

func TestMessagesDoNotAllocate(t *testing.T) {
	for name, call := range typedCalls("Ada", 1234) {
		// The race detector makes a pool forget, so a render may need a new State.
		if n := testing.AllocsPerRun(20, repeated(t, call)); n >= 10 {
			t.Errorf("%s: %v allocations for 100 messages", name, n)
		}
	}
}

func BenchmarkHundredMessages(b *testing.B) {
	for name, call := range typedCalls("Ada", 1234) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for render := repeated(b, call); b.Loop(); {
				render()
			}
		})
	}
}
