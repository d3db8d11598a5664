package lsp

import (
	"encoding/json"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
	"github.com/twiggen/twiggen/parser"
)

func TestPositions(t *testing.T) {
	f := &diag.File{Text: "a😀é\r\nb\rc\n"}
	at := func(line, character uint32) protocol.Position {
		return protocol.Position{Line: line, Character: character}
	}
	for offset, p := range map[int]protocol.Position{0: at(0, 0), 1: at(0, 1), 5: at(0, 3), 7: at(0, 4), 9: at(1, 0), 12: at(2, 1), 13: at(3, 0)} {
		if positionAt(f, offset) != p || offsetAt(f, p) != offset {
			t.Errorf("offset %d gives %v, and %v gives %d", offset, positionAt(f, offset), p, offsetAt(f, p))
		}
	}
	// Inside a surrogate pair, past the line, past the text.
	for p, offset := range map[protocol.Position]int{at(0, 2): 1, at(0, 99): 7, at(99, 0): 13} {
		if got := offsetAt(f, p); got != offset {
			t.Errorf("%v gives %d, want %d", p, got, offset)
		}
	}
}

func TestMend(t *testing.T) {
	for text, want := range map[string]string{
		"a{{ 1 + }}b{{ c }}":                    "a         b{{ c }}",
		"{% if %}{{ a }}{% endif %}":            "        {{ a }}           ",
		"{% if a %}{{ b":                        "{% if a %}    {% endif %}",
		"{% if a %}{# b":                        "{% if a %}    {% endif %}",
		"{% block a %}{% if b %}{% endblock %}": "{% block a %}{% if b %}              {% endif %}{% endblock %}",
	} {
		if got := mend(text, parser.Options{}); got != want {
			t.Errorf("mend(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestEmptyValueSets(t *testing.T) {
	var params protocol.InitializeParams
	if err := json.Unmarshal([]byte(`{"capabilities": {"textDocument": {
		"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
		"completion": {"completionItemKind": {"valueSet": []}}
	}}}`), &params); err != nil {
		t.Fatal(err)
	}
	if got := abilitiesOf(params.Capabilities); got != (abilities{codeActions: true, newKinds: true}) {
		t.Errorf("got %+v", got)
	}
}

func TestOldCompletionKinds(t *testing.T) {
	for newKinds, want := range map[bool]protocol.CompletionKind{true: protocol.CompletionEnumMember, false: protocol.CompletionValue} {
		m := menu{can: abilities{newKinds: newKinds}}
		if m.add(protocol.CompletionEnumMember, "a", nil); m.items[0].Kind != want {
			t.Errorf("got the kind %d, want %d", m.items[0].Kind, want)
		}
	}
}
