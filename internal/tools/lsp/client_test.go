package lsp_test

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"golang.org/x/tools/txtar"

	"github.com/twiggen/twiggen/internal/tools/cli"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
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
	server  *protocol.Conn
	replies chan *protocol.Message
	t       *testing.T
	dir     string
	version int32
	open    map[string]bool
	exited  chan int
	stderr  bytes.Buffer

	mu       sync.Mutex
	shown    map[protocol.URI]*protocol.PublishDiagnosticsParams
	watching bool
	news     chan struct{}
}

func connect(t *testing.T, dir string, args ...string) *editor {
	e := &editor{
		t: t, dir: dir, open: map[string]bool{}, exited: make(chan int, 1), replies: make(chan *protocol.Message),
		shown: map[protocol.URI]*protocol.PublishDiagnosticsParams{}, news: make(chan struct{}, 1),
	}
	stdin, toServer := io.Pipe()
	fromServer, stdout := io.Pipe()
	go func() {
		e.exited <- cli.Main(append([]string{"lsp"}, args...), stdin, stdout, &e.stderr)
		_ = stdout.Close()
	}()
	e.server = protocol.NewConn(fromServer, toServer)
	go e.listen()
	t.Cleanup(func() { _ = toServer.Close() })
	return e
}

const capabilities = `{
	"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}},
	"textDocument": {
		"publishDiagnostics": {"relatedInformation": true},
		"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
		"rename": {"prepareSupport": true},
		"signatureHelp": {"signatureInformation": {"documentationFormat": ["markdown"], "parameterInformation": {"labelOffsetSupport": true}}},
		"hover": {"contentFormat": ["markdown"]},
		"completion": {"completionItemKind": {"valueSet": [20]}, "completionItem": {"documentationFormat": ["markdown"]}}
	}
}`

func start(t *testing.T, dir string, args ...string) *editor {
	e := connect(t, dir, args...)
	must(e.try("initialize", json.RawMessage(`{"capabilities": `+capabilities+`}`)))
	e.notify("initialized", struct{}{})
	return e
}

func (e *editor) check(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

// listen takes in what the server sends.
func (e *editor) listen() {
	defer close(e.replies)
	for {
		m, err := e.server.Read()
		if err != nil {
			return
		}
		switch m.Method {
		case "":
			e.replies <- m
		case "textDocument/publishDiagnostics":
			params := decode[*protocol.PublishDiagnosticsParams](m.Params)
			e.update(func() { e.shown[params.URI] = params })
		case "client/registerCapability":
			e.update(func() { e.watching = true })
			go func() { _ = e.server.Reply(m.ID, nil, nil) }() // the server may have left
		default:
			e.t.Errorf("the server sent %s: %s", m.Method, m.Params)
		}
	}
}

func decode[T any](encoded json.RawMessage) (value T) {
	err := json.Unmarshal(encoded, &value)
	return must(value, err)
}

func (e *editor) notify(method string, params any) {
	e.t.Helper()
	e.check(e.server.Notify(method, params))
}

// try sends a request and waits for the reply.
func (e *editor) try(method string, params any) (json.RawMessage, error) {
	e.t.Helper()
	e.check(e.server.Request(json.RawMessage("1"), method, params))
	reply, ok := <-e.replies
	if !ok {
		e.t.Fatalf("the server left with the code %d: %s", <-e.exited, &e.stderr)
	}
	if reply.Error != nil {
		return nil, reply.Error
	}
	return reply.Result, nil
}

// ask returns the result of a request that must succeed.
func ask[R any](e *editor, method string, params any) R {
	e.t.Helper()
	result, err := e.try(method, params)
	e.check(err)
	return decode[R](result)
}

func (e *editor) update(change func()) {
	e.mu.Lock()
	defer e.mu.Unlock()
	change()
	select {
	case e.news <- struct{}{}:
	default:
	}
}

// await returns when the server has made a condition true.
func (e *editor) await(what string, done func() bool) {
	e.t.Helper()
	for patience := time.After(2 * time.Minute); ; {
		e.mu.Lock()
		ok, shown := done(), must(json.Marshal(e.shown))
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

func (e *editor) id(name string) protocol.TextDocument {
	if strings.HasPrefix(name, "untitled:") {
		return protocol.TextDocument{URI: protocol.URI(name)}
	}
	return protocol.TextDocument{URI: protocol.FileURI(filepath.Join(e.dir, name))}
}

// write gives a document a text, in which ‸ marks the position to return.
func (e *editor) write(name, text string) protocol.PositionParams {
	e.t.Helper()
	before, after, _ := strings.Cut(text, "‸")
	lines := strings.Split(before, "\n")
	at := protocol.Position{Line: uint32(len(lines) - 1), Character: uint32(len(utf16.Encode([]rune(lines[len(lines)-1]))))}
	if e.open[name] {
		e.change(name, protocol.ContentChange{Text: before + after})
	} else {
		e.version++
		e.open[name] = true
		e.notify("textDocument/didOpen", protocol.DocumentParams{
			TextDocument: protocol.TextDocument{URI: e.id(name).URI, Version: e.version, Text: before + after},
		})
	}
	return protocol.PositionParams{TextDocument: e.id(name), Position: at}
}

// save writes a file behind the editor's documents, and tells the server.
func (e *editor) save(name, text string) {
	e.t.Helper()
	e.check(os.WriteFile(filepath.Join(e.dir, name), []byte(text), 0o666))
	e.notify("workspace/didChangeWatchedFiles", struct{}{})
}

func (e *editor) change(name string, changes ...protocol.ContentChange) {
	e.t.Helper()
	e.version++
	e.notify("textDocument/didChange", protocol.DidChangeParams{
		TextDocument:   protocol.TextDocument{URI: e.id(name).URI, Version: e.version},
		ContentChanges: changes,
	})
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
		return shown.Version != nil && *shown.Version == e.version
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
