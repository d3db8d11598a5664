package lsp_test

import (
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

func TestClientWithoutCapabilities(t *testing.T) {
	e := connect(t, site(t))
	if fixes := must(e.server.Initialize(t.Context(), &protocol.InitializeParams{})).Capabilities.CodeActionProvider; fixes != nil {
		t.Errorf("the server offers the code actions %v", fixes)
	}
	at := e.write(page, "{% block a %}{% set b = 1|up‸per|lowr %}{% endblock %}")
	for want, result := range map[string]any{
		`"kind":"plaintext"`:  must(e.server.Hover(t.Context(), &protocol.HoverParams{TextDocumentPositionParams: at})),
		`"documentation":"`:   must(e.server.Completion(t.Context(), &protocol.CompletionParams{TextDocumentPositionParams: at})),
		`"containerName":"a"`: must(e.server.DocumentSymbol(t.Context(), &protocol.DocumentSymbolParams{TextDocument: at.TextDocument})),
	} {
		if got := string(must(protocol.Marshal(result))); !strings.Contains(got, want) {
			t.Errorf("got %.300s, want %s", got, want)
		}
	}
	if actions := must(e.server.CodeAction(t.Context(), &protocol.CodeActionParams{TextDocument: at.TextDocument})); len(actions) > 0 {
		t.Errorf("got the code actions %v", actions)
	}

	e.write("web/_part.twig", "{{ u.nmae }}")
	e.write(page, typed+"{% include '_part.twig' with {u: user} %}")
	e.diagnostics(page)
	e.awaitCount("web/_part.twig", 1)
	e.check(e.update(func() {
		wantDiagnostics(t, e.shown[e.id("web/_part.twig").URI].Diagnostics, "0: \npage.twig:1: ")
	}))
}

func TestURIEscapedOtherwise(t *testing.T) {
	e := start(t, site(t))
	spelled := uri.URI(strings.Replace(string(e.id(page).URI), "%C3%A9", "%c3%a9", 1))
	item := protocol.TextDocumentItem{URI: spelled, Text: "{{ 1|uper }}"}
	e.check(e.server.DidOpen(t.Context(), &protocol.DidOpenTextDocumentParams{TextDocument: item}))
	wantDiagnostics(t, e.diagnostics(page), "0:5-0:9 uper")
}

func TestBlankSymbol(t *testing.T) {
	e := start(t, t.TempDir())
	at := e.write(page, "{% types {' ': 'int'} %}")
	result := must(e.server.DocumentSymbol(t.Context(), &protocol.DocumentSymbolParams{TextDocument: at.TextDocument}))
	if got := string(must(protocol.Marshal(result))); got != "[]" {
		t.Errorf("got %s", got)
	}
}
