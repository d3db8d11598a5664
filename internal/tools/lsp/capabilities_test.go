package lsp_test

import (
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

func TestClientWithoutCapabilities(t *testing.T) {
	e := connect(t, site(t))
	if offer := string(must(e.try("initialize", struct{}{}))); strings.Contains(offer, "codeAction") || !strings.Contains(offer, `"renameProvider":true`) {
		t.Errorf("the server offers %s", offer)
	}
	at := e.write(page, "{% block a %}{% set b = 1|trim(1|up‸per)|lowr %}{% endblock %}")
	for method, want := range map[string]string{
		"hover":          `"kind":"plaintext"`,
		"signatureHelp":  `{"label":"side = \"both\""}`,
		"completion":     `"documentation":"`,
		"documentSymbol": `"containerName":"a"`,
		"codeAction":     `[]`,
	} {
		if got := string(must(e.try("textDocument/"+method, at))); !strings.Contains(got, want) {
			t.Errorf("%s: got %.300s, want %s", method, got, want)
		}
	}

	at = e.write(page, "{{ 'a'|shor‸ten }}")
	if got := string(must(e.try("textDocument/hover", at))); !strings.Contains(got, "Shorten(s string") || strings.Contains(got, "```") {
		t.Errorf("hover: got %s, want the Go function without Markdown", got)
	}

	e.write("web/_part.twig", "{{ u.nmae }}")
	e.write(page, typed+"{% include '_part.twig' with {u: user} %}")
	e.diagnostics(page)
	e.awaitCount("web/_part.twig", 1)
	e.update(func() {
		wantDiagnostics(t, e.shown[e.id("web/_part.twig").URI].Diagnostics, "0: \npage.twig:1: ")
	})
}

func TestURIEscapedOtherwise(t *testing.T) {
	e := start(t, site(t))
	spelled := protocol.URI(strings.Replace(string(e.id(page).URI), "%C3%A9", "%c3%a9", 1))
	item := protocol.TextDocument{URI: spelled, Text: "{{ 1|uper }}"}
	e.notify("textDocument/didOpen", protocol.DocumentParams{TextDocument: item})
	wantDiagnostics(t, e.diagnostics(page), "0:5-0:9 uper")
}

func TestBlankSymbol(t *testing.T) {
	e := start(t, t.TempDir())
	at := e.write(page, "{% types {' ': 'int'} %}")
	if got := string(must(e.try("textDocument/documentSymbol", at))); got != "[]" {
		t.Errorf("got %s", got)
	}
}
