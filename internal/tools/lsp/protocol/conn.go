// Package protocol is the part of the Language Server Protocol that twiggen uses:
// its framing, its file names, and the properties of its messages that the server
// reads or writes. The names are those of the specification, version 3.17.
//
// The libraries for the protocol would add their own requirements to the module
// graph of every project that has twiggen as a tool.
package protocol

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"sync"
)

// A Message is a request, a notification or a response of JSON-RPC 2.0.
type Message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`     // missing in a notification
	Method  string          `json:"method,omitempty"` // missing in a response
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *Error          `json:"error,omitempty"`
}

// An Error is the reason why a request failed.
type Error struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

// The codes of errors.
const (
	ParseError           = -32700
	InvalidRequest       = -32600
	MethodNotFound       = -32601
	InvalidParams        = -32602
	InternalError        = -32603
	ServerNotInitialized = -32002
	RequestFailed        = -32803
)

// Errorf returns an error with a code.
func Errorf(code int, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// A Conn is one end of a connection. One goroutine may read while any write.
type Conn struct {
	in *textproto.Reader

	mu  sync.Mutex
	out io.Writer
}

// NewConn returns a connection over two streams.
func NewConn(in io.Reader, out io.Writer) *Conn {
	return &Conn{in: textproto.NewReader(bufio.NewReader(in)), out: out}
}

// Read returns the next message, or [io.EOF] if the input ends between two.
// It answers what is not a message with an error, and reads on.
func (c *Conn) Read() (*Message, error) {
	for {
		body, err := c.readBody()
		if err != nil {
			return nil, err
		}
		var m Message
		if err = json.Unmarshal(body, &m); err == nil {
			return &m, nil
		}
		if err := c.Reply(json.RawMessage("null"), nil, Errorf(ParseError, "the message is not JSON-RPC: %v", err)); err != nil {
			return nil, err
		}
	}
}

func (c *Conn) readBody() ([]byte, error) {
	header, err := c.in.ReadMIMEHeader()
	if errors.Is(err, io.EOF) && len(header) == 0 {
		return nil, io.EOF
	}
	if err != nil {
		return nil, fmt.Errorf("a message has a broken header: %s", err.Error())
	}
	length, err := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
	if err != nil || length < 0 {
		return nil, fmt.Errorf("a message has the Content-Length %q", header.Get("Content-Length"))
	}
	body, err := io.ReadAll(io.LimitReader(c.in.R, length)) // which allocates only what arrives
	if err == nil && int64(len(body)) < length {
		err = errors.New("the input ends inside a message")
	}
	return body, err
}

// Notify sends a notification.
func (c *Conn) Notify(method string, params any) error { return c.Request(nil, method, params) }

// Request sends a request. Its response comes through Read, with the same id.
func (c *Conn) Request(id json.RawMessage, method string, params any) error {
	encoded, err := json.Marshal(params)
	if err != nil {
		return err
	}
	return c.write(Message{ID: id, Method: method, Params: encoded})
}

// Reply answers a request with a result, or with failure if that is not nil.
func (c *Conn) Reply(id json.RawMessage, result any, failure error) error {
	m := Message{ID: id}
	if failure == nil {
		m.Result, failure = json.Marshal(result)
	}
	if failure != nil && !errors.As(failure, &m.Error) {
		m.Error = Errorf(RequestFailed, "%v", failure)
	}
	return c.write(m)
}

func (c *Conn) write(m Message) error {
	m.Version = "2.0"
	body, err := json.Marshal(m)
	if err != nil {
		return err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	_, err = fmt.Fprintf(c.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}
