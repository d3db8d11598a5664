package doctest

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

var screenshot = flag.Bool("screenshot", false, "take docs/overlay.png again; needs chromium")

// TestScreenshot makes the tutorial's mistake under "twiggen watch", and takes the README's
// picture of it:
//
//	go test ./internal/testing/doctest -run Screenshot -screenshot
func TestScreenshot(t *testing.T) {
	if !*screenshot {
		t.Skip("run with -screenshot")
	}
	picture, err := filepath.Abs(root + "/docs/overlay.png")
	if err != nil {
		t.Fatal(err)
	}
	r := NewReader(t)
	r.Follow(tutorial, "1. Start a module", "2. Write a layout and a page")
	r.run("go tool twiggen watch --run 'go run .' --proxy http://localhost:8080 ./templates", "")
	const page = "templates/index.html.twig"
	r.write(page, strings.Replace(read(t, filepath.Join(r.dir, page)), "book.title", "book.titel", 1))
	r.run("curl -s -H 'Accept: text/html' 127.0.0.1:7331 | grep -q titel", "")

	chromium := "chromium --headless --no-sandbox --disable-background-networking --timeout=3000 --user-data-dir=" + t.TempDir()
	r.run(fmt.Sprintf("%s --window-size=900,400 --hide-scrollbars --screenshot=%q http://127.0.0.1:7331", chromium, picture), "")
}
