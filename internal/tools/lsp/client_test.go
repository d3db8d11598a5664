package lsp_test

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/tools/cli"
)

// asTwiggen, if set in the environment, makes the test binary act as twiggen.
const asTwiggen = "LSP_TEST_AS_TWIGGEN"

func TestMain(m *testing.M) {
	if os.Getenv(asTwiggen) != "" {
		os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// site unpacks the test module and returns its folder.
func site(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my site é")
	if err := os.CopyFS(dir, must(txtar.FS(must(txtar.ParseFile("testdata/site.txtar"))))); err != nil {
		t.Fatal(err)
	}
	return dir
}

// An editor is a client that talks to "twiggen lsp" through its standard streams.
type editor struct {
	protocol.UnimplementedClient
	server  protocol.Server
	t       *testing.T
	dir     string
	version int32
	open    map[string]bool
	exited  chan int
	stderr  bytes.Buffer

	mu       sync.Mutex
	shown    map[uri.URI]*protocol.PublishDiagnosticsParams
	watching bool
	news     chan struct{}
}

type duplex struct {
	io.Reader
	io.WriteCloser
}

func connect(t *testing.T, dir string, args ...string) *editor {
	e := &editor{
		t: t, dir: dir, open: map[string]bool{}, exited: make(chan int, 1),
		shown: map[uri.URI]*protocol.PublishDiagnosticsParams{}, news: make(chan struct{}, 1),
	}
	stdin, toServer := io.Pipe()
	fromServer, stdout := io.Pipe()
	go func() {
		e.exited <- cli.Main(append([]string{"lsp"}, args...), stdin, stdout, &e.stderr)
		_ = stdout.Close()
	}()
	_, _, e.server = protocol.NewClient(t.Context(), e, jsonrpc2.NewStream(duplex{fromServer, toServer}))
	t.Cleanup(func() { _ = toServer.Close() })
	return e
}

const capabilities = `{
	"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}},
	"textDocument": {
		"publishDiagnostics": {"relatedInformation": true},
		"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
		"hover": {"contentFormat": ["markdown"]},
		"completion": {"completionItemKind": {"valueSet": [20]}, "completionItem": {"documentationFormat": ["markdown"]}}
	}
}`

func start(t *testing.T, dir string, args ...string) *editor {
	e := connect(t, dir, args...)
	var params protocol.InitializeParams
	e.check(protocol.Unmarshal([]byte(capabilities), &params.Capabilities))
	must(e.server.Initialize(t.Context(), &params))
	e.check(e.server.Initialized(t.Context(), &protocol.InitializedParams{}))
	return e
}

func (e *editor) check(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) update(change func()) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	change()
	select {
	case e.news <- struct{}{}:
	default:
	}
	return nil
}

func (e *editor) PublishDiagnostics(_ context.Context, params *protocol.PublishDiagnosticsParams) error {
	return e.update(func() { e.shown[params.URI] = params })
}

func (e *editor) RegisterCapability(context.Context, *protocol.RegistrationParams) error {
	return e.update(func() { e.watching = true })
}

func (e *editor) LogMessage(_ context.Context, params *protocol.LogMessageParams) error {
	e.t.Error(params.Message)
	return nil
}

// await returns when the server has made a condition true.
func (e *editor) await(what string, done func() bool) {
	e.t.Helper()
	for patience := time.After(2 * time.Minute); ; {
		e.mu.Lock()
		ok, shown := done(), must(protocol.Marshal(e.shown))
		e.mu.Unlock()
		if ok {
			return
		}
		select {
		case <-e.news:
		case <-patience:
			e.t.Fatalf("gave up waiting for %s; the editor shows %s", what, shown)
		}
	}
}

func (e *editor) id(name string) protocol.TextDocumentIdentifier {
	if strings.HasPrefix(name, "untitled:") {
		return protocol.TextDocumentIdentifier{URI: uri.MustParse(name)}
	}
	return protocol.TextDocumentIdentifier{URI: uri.File(filepath.Join(e.dir, name))}
}

// write gives a document a text, in which ‸ marks the position to return.
func (e *editor) write(name, text string) protocol.TextDocumentPositionParams {
	e.t.Helper()
	before, after, _ := strings.Cut(text, "‸")
	lines := strings.Split(before, "\n")
	at := protocol.Position{Line: uint32(len(lines) - 1), Character: uint32(len(utf16.Encode([]rune(lines[len(lines)-1]))))}
	if e.open[name] {
		e.change(name, &protocol.TextDocumentContentChangeWholeDocument{Text: before + after})
	} else {
		e.version++
		e.open[name] = true
		e.check(e.server.DidOpen(e.t.Context(), &protocol.DidOpenTextDocumentParams{
			TextDocument: protocol.TextDocumentItem{URI: e.id(name).URI, LanguageID: "twig", Version: e.version, Text: before + after},
		}))
	}
	return protocol.TextDocumentPositionParams{TextDocument: e.id(name), Position: at}
}

func (e *editor) change(name string, changes ...protocol.TextDocumentContentChangeEvent) {
	e.t.Helper()
	e.version++
	e.check(e.server.DidChange(e.t.Context(), &protocol.DidChangeTextDocumentParams{
		TextDocument:   protocol.VersionedTextDocumentIdentifier{TextDocumentIdentifier: e.id(name), Version: e.version},
		ContentChanges: changes,
	}))
}

// diagnostics returns those for the latest change, which was to this document.
func (e *editor) diagnostics(name string) (list []protocol.Diagnostic) {
	e.t.Helper()
	e.await("diagnostics", func() bool {
		shown := e.shown[e.id(name).URI]
		if shown == nil {
			return false
		}
		list = shown.Diagnostics
		return shown.Version == protocol.NewOptional(e.version)
	})
	return list
}

// awaitCount waits until a file has so many diagnostics.
func (e *editor) awaitCount(name string, n int) {
	e.t.Helper()
	e.await("diagnostics of "+name, func() bool {
		shown := e.shown[e.id(name).URI]
		return shown != nil && len(shown.Diagnostics) == n
	})
}
