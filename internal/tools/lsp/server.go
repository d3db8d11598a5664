// Package lsp is twiggen's language server.
//
// It knows nothing of Twig that the compiler does not tell it. Open documents
// are laid over the files on disk, the whole project is compiled in memory
// shortly after each change, and requests are answered from the tables of that
// compilation. Go packages stay loaded between compilations.
//
// Messages are handled one at a time, in order, so an answer always reflects
// every change that came before the question.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// Config is what a server needs from the command.
type Config struct {
	Version string

	// Settings returns the settings, with absolute paths, of the project that a
	// file belongs to, and what is wrong with them.
	Settings func(path string) (config.Settings, []diag.Diagnostic)
}

type server struct {
	protocol.UnimplementedServer
	cfg    Config
	client protocol.Client
	exit   func()

	mu        sync.Mutex // held while a message is handled or diagnostics are made
	phase     phase
	can       abilities
	documents map[uri.URI]*document
	projects  map[string]*project
	published map[uri.URI]bool // the files for which the client shows diagnostics
	pending   *time.Timer      // until diagnostics are next published
}

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

// Serve speaks the Language Server Protocol until the client says to exit or
// the input ends. It is an error if the client has not first asked to shut down.
func Serve(in io.Reader, out io.Writer, cfg Config) error {
	ctx, exit := context.WithCancel(context.Background())
	defer exit()
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(pipe{in, out}), jsonrpc2.WithCodec(codec{}))
	s := &server{
		cfg:       cfg,
		client:    protocol.ClientDispatcher(conn),
		exit:      exit,
		documents: map[uri.URI]*document{},
		projects:  map[string]*project{},
	}
	conn.Go(ctx, s.inOrder(protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)))
	var err error
	select {
	case <-ctx.Done():
	case <-conn.Done():
		err = conn.Err()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if err == nil && s.phase != shutDown {
		err = errors.New("the editor left without asking the server to shut down")
	}
	s.phase = shutDown
	return err
}

// A pipe is standard input and output, which are not the server's to close.
type pipe struct {
	io.Reader
	io.Writer
}

func (pipe) Close() error { return nil }

// codec is the protocol's JSON. The package only pairs its own with a handler
// that runs messages concurrently.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// inOrder enforces the protocol's life cycle, and keeps one bad message from
// ending the session.
func (s *server) inOrder(handle jsonrpc2.Handler) jsonrpc2.Handler {
	return func(ctx context.Context, req *jsonrpc2.Request) (result any, err error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		switch method := req.Method(); {
		case method == protocol.MethodExit:
			s.exit()
		case s.phase == starting && method != protocol.MethodInitialize:
			err = jsonrpc2.NewError(jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized), "the server is not initialized")
		case s.phase == running && method == protocol.MethodInitialize:
			err = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
		case s.phase == shutDown:
			err = jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
		default:
			err = safely(func() (err error) {
				result, err = handle(ctx, req)
				return err
			})
		}
		if !req.IsCall() {
			return nil, nil // a notification's error would close the connection
		}
		return result, err
	}
}

// safely turns a panic into an error.
func safely(f func() error) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error in twiggen: %v", p)
		}
	}()
	return f()
}

func (s *server) Initialize(_ context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.phase = running
	s.can = abilitiesOf(params.Capabilities)
	var fixes protocol.CodeActionProvider
	if s.can.codeActions {
		fixes = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}}
	}
	const yes = protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "twiggen", Version: protocol.NewOptional(s.cfg.Version)},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true),
				Change:    new(protocol.TextDocumentSyncKindIncremental),
				Save:      yes,
			},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{".", "|", "'", `"`, "/"}},
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			DocumentSymbolProvider:     yes,
			DocumentFormattingProvider: yes,
			CodeActionProvider:         fixes,
		},
	}, nil
}

// Initialized asks the client to report changes that happen outside the open
// templates. Without that, they are noticed at the next edit.
func (s *server) Initialized(context.Context, *protocol.InitializedParams) error {
	if !s.can.watch {
		return nil
	}
	options, err := protocol.Marshal(&protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{
		{GlobPattern: protocol.Pattern("**/*.{twig,go}")},
		{GlobPattern: protocol.Pattern("**/{go.mod,go.work," + config.FileName + "}")},
	}})
	if err != nil {
		return err
	}
	// The answer cannot be read until this handler has returned, and a refusal changes nothing.
	go func() {
		_ = s.client.RegisterCapability(context.Background(), &protocol.RegistrationParams{Registrations: []protocol.Registration{
			{ID: "files", Method: protocol.MethodWorkspaceDidChangeWatchedFiles, RegisterOptions: options},
		}})
	}()
	return nil
}

func (s *server) Shutdown(context.Context) error {
	s.phase = shutDown
	return nil
}
