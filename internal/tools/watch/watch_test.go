package watch

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// A site is a stand-in for the compiler. Its output is the text of all its
// templates, and a template that says "broken" is an error.
type site struct {
	dir string

	mu     sync.Mutex
	output string
	log    strings.Builder
}

func newSite(t *testing.T) *site {
	t.Helper()
	s := &site{dir: t.TempDir()}
	s.save(t, "templates/index.twig", "one")
	return s
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name) }

func (s *site) Scope() Scope {
	return Scope{Templates: []string{s.path("templates")}, Module: s.dir}
}

func (s *site) Generate() Outcome {
	var output string
	for _, glob := range []string{"twiggen.toml", "templates/*.twig", "templates/*/*/*.twig"} {
		paths, _ := filepath.Glob(s.path(glob))
		for _, path := range paths {
			text, _ := os.ReadFile(path)
			output += string(text)
		}
	}
	if strings.Contains(output, "broken") {
		return Outcome{Errors: "error: <" + output + ">"}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	changed := output != s.output
	s.output = output
	return Outcome{Changed: changed}
}

func (s *site) generated() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.output
}

func (s *site) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.Write(p)
}

func (s *site) logged() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.String()
}

// watch starts Run and returns a function that ends it.
func (s *site) watch(t *testing.T, options Options) (stop func()) {
	t.Helper()
	options.Stdout, options.Stderr = s, s
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- Run(ctx, s, options) }()
	stop = sync.OnceFunc(func() {
		cancel()
		must(t, <-done)
	})
	t.Cleanup(stop)
	return stop
}

func (s *site) save(t *testing.T, name, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(s.path(name)), 0o777))
	must(t, os.WriteFile(s.path(name), []byte(text), 0o666))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// await waits until what get returns contains want. The limit only ends a hang.
func await(t *testing.T, get func() string, want string) {
	t.Helper()
	for limit := time.Now().Add(2 * time.Minute); !strings.Contains(get(), want); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatalf("still %q, want %q", get(), want)
		}
	}
}

func TestRegenerates(t *testing.T) {
	s := newSite(t)
	s.watch(t, Options{})
	await(t, s.generated, "one")

	for _, text := range []string{"renamed", "renamed again"} {
		s.save(t, "templates/index.twig.tmp", text)
		must(t, os.Rename(s.path("templates/index.twig.tmp"), s.path("templates/index.twig")))
		await(t, s.generated, text)
	}

	s.save(t, "templates/index.twig", "broken")
	await(t, s.logged, "generating failed")
	s.save(t, "templates/index.twig", "mended")
	await(t, s.generated, "mended")

	for _, text := range []string{"in a new folder", "edited there"} {
		s.save(t, "templates/a/b/deep.twig", text)
		await(t, s.generated, text)
	}

	must(t, os.Rename(s.path("templates/a"), s.path("templates/c")))
	for _, text := range []string{"in a moved folder", "edited again"} {
		s.save(t, "templates/c/b/deep.twig", text)
		await(t, s.generated, text)
	}

	must(t, os.RemoveAll(s.path("templates")))
	for _, text := range []string{"in a new root", "edited once more"} {
		s.save(t, "templates/index.twig", text)
		await(t, s.generated, text)
	}

	s.save(t, "twiggen.toml", "a setting")
	await(t, s.generated, "a setting")
}

func TestFollowsLinks(t *testing.T) {
	s, elsewhere := newSite(t), newSite(t)
	for link, target := range map[string]string{"linked.twig": elsewhere.path("templates/index.twig"), "loop": "."} {
		if err := os.Symlink(target, s.path("templates/"+link)); err != nil {
			t.Skip(err)
		}
	}
	s.watch(t, Options{})
	await(t, s.logged, "generated in")
	elsewhere.save(t, "templates/index.twig", "through the link")
	await(t, s.generated, "through the link")
}
