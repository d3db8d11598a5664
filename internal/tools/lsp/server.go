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
	"encoding/json"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/twiggen/twiggen/internal/compiler/config"
	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/tools/lsp/protocol"
)

// Config is what a server needs from the command.
type Config struct {
	Version string

	// Settings returns the settings, with absolute paths, of the project that a
	// file belongs to, and what is wrong with them.
	Settings func(path string) (config.Settings, []diag.Diagnostic)
}

type server struct {
	cfg    Config
	client *protocol.Conn

	mu        sync.Mutex // held while a message is handled or diagnostics are made
	phase     phase
	can       abilities
	documents map[protocol.URI]*document
	projects  map[string]*project
	published map[protocol.URI]bool // the files for which the client shows diagnostics
	pending   *time.Timer           // until diagnostics are next published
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
	s := &server{
		cfg:       cfg,
		client:    protocol.NewConn(in, out),
		documents: map[protocol.URI]*document{},
		projects:  map[string]*project{},
	}
	err := s.listen()
	s.mu.Lock()
	defer s.mu.Unlock()
	if err == nil && s.phase != shutDown {
		err = errors.New("the editor left without asking the server to shut down")
	}
	s.phase = shutDown
	return err
}

// listen handles messages until the last.
func (s *server) listen() error {
	for {
		m, err := s.client.Read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case m.Method == "exit":
			return nil
		case m.Method == "":
			continue // the response to the server's one request, which changes nothing
		}
		result, failure := s.handle(m)
		if m.ID == nil {
			continue // a notification
		}
		if err := s.client.Reply(m.ID, result, failure); err != nil {
			return err
		}
	}
}

// A handler answers one kind of message, given its parameters.
type handler func(*server, json.RawMessage) (any, error)

var handlers = map[string]handler{
	"initialize":                      request((*server).initialize),
	"initialized":                     notification((*server).initialized),
	"shutdown":                        notification((*server).shutdown),
	"textDocument/didOpen":            notification((*server).didOpen),
	"textDocument/didChange":          notification((*server).didChange),
	"textDocument/didClose":           notification((*server).didClose),
	"textDocument/didSave":            notification((*server).filesChanged),
	"workspace/didChangeWatchedFiles": notification((*server).filesChanged),
	"textDocument/codeAction":         request((*server).codeActions),
	"textDocument/completion":         request((*server).completion),
	"textDocument/definition":         request((*server).definition),
	"textDocument/documentSymbol":     request((*server).outline),
	"textDocument/formatting":         request((*server).formatting),
	"textDocument/hover":              request((*server).hover),
	"textDocument/prepareRename":      request((*server).prepareRename),
	"textDocument/references":         request((*server).references),
	"textDocument/rename":             request((*server).rename),
	"textDocument/signatureHelp":      request((*server).signatureHelp),
}

// noParams are the parameters of a message whose arrival says all.
type noParams struct{}

func request[P, R any](answer func(*server, P) (R, error)) handler {
	return func(s *server, encoded json.RawMessage) (any, error) {
		var params P
		if err := json.Unmarshal(encoded, &params); err != nil && len(encoded) > 0 {
			return nil, protocol.Errorf(protocol.InvalidParams, "%v", err)
		}
		return answer(s, params)
	}
}

// notification is request for a message that has no result.
func notification[P any](note func(*server, P) error) handler {
	return request(func(s *server, params P) (any, error) { return nil, note(s, params) })
}

// handle enforces the protocol's life cycle, and keeps one bad message from
// ending the session.
func (s *server) handle(m *protocol.Message) (result any, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.phase == starting && m.Method != "initialize":
		return nil, protocol.Errorf(protocol.ServerNotInitialized, "the server is not initialized")
	case s.phase == running && m.Method == "initialize":
		return nil, protocol.Errorf(protocol.InvalidRequest, "the server is already initialized")
	case s.phase == shutDown:
		return nil, protocol.Errorf(protocol.InvalidRequest, "the server has shut down")
	case handlers[m.Method] == nil:
		return nil, protocol.Errorf(protocol.MethodNotFound, "the server has no method %s", m.Method)
	}
	err = safely(func() (err error) {
		result, err = handlers[m.Method](s, m.Params)
		return err
	})
	return result, err
}

// safely turns a panic into an error.
func safely(f func() error) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = protocol.Errorf(protocol.InternalError, "internal error in twiggen: %v", p)
		}
	}()
	return f()
}

func (s *server) initialize(params protocol.InitializeParams) (protocol.InitializeResult, error) {
	s.phase = running
	s.can = abilitiesOf(params.Capabilities)
	return protocol.InitializeResult{
		ServerInfo:   protocol.ServerInfo{Name: "twiggen", Version: s.cfg.Version},
		Capabilities: s.can.offer(),
	}, nil
}

// initialized asks the client to report changes that happen outside the open
// templates. Without that, they are noticed at the next edit.
func (s *server) initialized(noParams) error {
	if !s.can.watch {
		return nil
	}
	files := protocol.WatchOptions{Watchers: []protocol.Watcher{
		{GlobPattern: "**/*.{twig,go}"},
		{GlobPattern: "**/{go.mod,go.work," + config.FileName + "}"},
	}}
	return s.client.Request(json.RawMessage("1"), "client/registerCapability", protocol.RegistrationParams{
		Registrations: []protocol.Registration{{ID: "files", Method: "workspace/didChangeWatchedFiles", RegisterOptions: files}},
	})
}

func (s *server) shutdown(noParams) error {
	s.phase = shutDown
	return nil
}
