package protocol

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func TestRead(t *testing.T) {
	var out strings.Builder
	input := "Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n" + frame(`{"id":"é","method":"a"}`) + frame("{") + frame(`{"method":"b"}`)
	conn := NewConn(strings.NewReader(input), &out)
	for _, want := range []string{`a "é"`, "b "} {
		if m, err := conn.Read(); err != nil || m.Method+" "+string(m.ID) != want {
			t.Fatalf("got %v and %v, want %s", m, err, want)
		}
	}
	if _, err := conn.Read(); !errors.Is(err, io.EOF) {
		t.Errorf("at the end, got %v", err)
	}
	if !strings.Contains(out.String(), `"id":null,"error":{"code":-32700`) {
		t.Errorf("broken JSON was answered with %s", &out)
	}
}

func TestBrokenFrames(t *testing.T) {
	for input, want := range map[string]string{
		"hello\n":                                 "broken header",
		"Content-Length: 2\r\n":                   "broken header",
		"Content-Type: text\r\n\r\n{}":            `Content-Length ""`,
		"Content-Length: -1\r\n\r\n{}":            `Content-Length "-1"`,
		"Content-Length: 999999999999999\r\n\r\n": "ends inside a message",
	} {
		_, err := NewConn(strings.NewReader(input), io.Discard).Read()
		if err == nil || errors.Is(err, io.EOF) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", input, err, want)
		}
	}
}

func TestReply(t *testing.T) {
	var out strings.Builder
	conn, id := NewConn(nil, &out), json.RawMessage("7")
	if err := errors.Join(conn.Reply(id, nil, nil), conn.Reply(id, 1, errors.New("é"))); err != nil {
		t.Fatal(err)
	}
	want := frame(`{"jsonrpc":"2.0","id":7,"result":null}`) + frame(`{"jsonrpc":"2.0","id":7,"error":{"code":-32803,"message":"é"}}`)
	if out.String() != want {
		t.Errorf("got %q, want %q", &out, want)
	}
}

func TestURI(t *testing.T) {
	for _, c := range []struct{ sent, normal, path string }{
		{"file:///a%20b/%c3%a9%23%3f%25.twig", "file:///a%20b/%C3%A9%23%3F%25.twig", "/a b/é#?%.twig"},
		{"file:///a/%40b+c", "file:///a/@b+c", "/a/@b+c"},
		{"file:/a/é", "file:///a/%C3%A9", "/a/é"},
		{"file://localhost/a", "file:///a", "/a"},
		{"file:///c%3A/a", "file:///C:/a", "C:/a"},
		{"file://wsl%24/Debian/a", "file://wsl$/Debian/a", "//wsl$/Debian/a"},
		{"untitled:Untitled-1", "untitled:Untitled-1", ""},
	} {
		var u URI
		if err := u.UnmarshalText([]byte(c.sent)); err != nil || string(u) != c.normal || u.slashPath() != c.path {
			t.Errorf("%s became %s with the path %s: %v", c.sent, u, u.slashPath(), err)
		}
	}
}
