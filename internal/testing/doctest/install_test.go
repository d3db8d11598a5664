package doctest

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

var install = flag.Bool("install", false, "install twiggen outside the checkout; needs git, sh and twiggen's dependencies")

const modulePath = "github.com/twiggen/twiggen"

// A shell runs commands in one folder.
type shell struct {
	t   *testing.T
	dir string
	env []string
}

func (s shell) try(script string) (string, error) {
	cmd := exec.CommandContext(s.t.Context(), "sh", "-ec", script)
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), s.env...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil {
		return stderr.String(), err
	}
	return stdout.String(), nil
}

func (s shell) run(script string) string {
	s.t.Helper()
	out, err := s.try(script)
	if err != nil {
		s.t.Fatalf("%s: %v\n%s", script, err, out)
	}
	return out
}

func (s shell) write(name, text string) {
	s.t.Helper()
	path := filepath.Join(s.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		s.t.Fatal(err)
	}
}

// TestInstall publishes the checkout on this machine, in a module proxy and in a git
// repository, and follows the README's quick start with each, and the tutorial with the first.
func TestInstall(t *testing.T) {
	if !*install {
		t.Skip("run with -install")
	}
	repo := shell{t: t, dir: t.TempDir()}
	shell{t: t, dir: root}.run(fmt.Sprintf("git ls-files -z | tar --null -T - -c | tar -xC %q", repo.dir))
	cache := strings.TrimSpace(repo.run("go env GOMODCACHE"))
	upstream := "file://" + cache + "/cache/download," + strings.TrimSpace(repo.run("go env GOPROXY"))
	// The module cache keeps a version for good, so each run publishes new ones.
	patch := time.Now().Unix()
	// Each way of installing compiles twiggen anew, which is quicker without inlining.
	common := []string{"GOWORK=off", "GONOSUMDB=*", "GOFLAGS=-modcacherw -buildvcs=false -gcflags=" + modulePath + "/...=-l"}
	t.Cleanup(func() {
		published, _ := filepath.Glob(fmt.Sprintf("%s/%s@v0.*.%d", cache, modulePath, patch))
		for _, dir := range append(published, cache+"/cache/download/"+modulePath) {
			if err := os.RemoveAll(dir); err != nil {
				t.Error(err)
			}
		}
	})

	t.Run("proxy", func(t *testing.T) {
		proxy := publish(shell{t: t, dir: t.TempDir()}, repo.dir, fmt.Sprint("v0.0.", patch))
		env := append(slices.Clone(common), "GOPROXY=file://"+proxy+","+upstream)
		newReader(t, env).Follow(tutorial)
		app := quickStart(shell{t: t, dir: t.TempDir(), env: env})
		want := snippets(t, "html", root+"/README.md")[0].text

		if got := app.run(`go mod vendor; rm -r tpl; export GOPROXY=off; go generate; go run .; rm -r vendor`); got != want {
			t.Errorf("with vendoring:\n%s", got)
		}
		if got := app.run(`GOBIN=$PWD/bin go install ` + modulePath + `/cmd/twiggen@latest; rm -r tpl; bin/twiggen ./templates; go run .`); got != want {
			t.Errorf("with go install:\n%s", got)
		}
		if got := app.run("bin/twiggen version"); !strings.Contains(got, fmt.Sprint("v0.0.", patch)) {
			t.Errorf("the version is %s", got)
		}
		app.write("templates/index.html.twig", strings.Replace(read(t, app.dir+"/templates/index.html.twig"), "{{ name }}", "{{ nmae }}", 1))
		if got, _ := app.try("go generate"); !strings.HasPrefix(got, snippets(t, "text", root+"/README.md")[0].text) {
			t.Errorf("the README's mistake gives:\n%s", got)
		}
	})

	t.Run("git", func(t *testing.T) {
		repo.t = t
		repo.run(fmt.Sprint("git init -q; git add -A; git -c user.name=test -c user.email=test@example.com commit -qm test; git tag v0.1.", patch))
		quickStart(shell{t: t, dir: t.TempDir(), env: append(common,
			"GOPROXY="+upstream, "GOPRIVATE=github.com/twiggen", "GIT_ALLOW_PROTOCOL=file",
			"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+repo.dir+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+modulePath,
		)})
	})
}

// publish makes a folder a module proxy with one version of twiggen, and returns it.
func publish(proxy shell, source, version string) string {
	proxy.t.Helper()
	var archive strings.Builder
	if err := zip.CreateFromDir(&archive, module.Version{Path: modulePath, Version: version}, source); err != nil {
		proxy.t.Fatal(err)
	}
	dir := modulePath + "/@v/"
	proxy.write(dir+"list", version+"\n")
	proxy.write(dir+version+".info", fmt.Sprintf(`{"Version": %q}`, version))
	proxy.write(dir+version+".mod", read(proxy.t, source+"/go.mod"))
	proxy.write(dir+version+".zip", archive.String())
	return proxy.dir
}

// quickStart does what the README says, in an empty module.
func quickStart(app shell) shell {
	app.t.Helper()
	readme := func(language string) []snippet { return snippets(app.t, language, root+"/README.md") }
	app.run("go mod init example.com/app")
	app.run(readme("sh")[0].text)
	app.write("templates/index.html.twig", readme("twig")[0].text)
	app.write("main.go", readme("go")[0].text)
	if got := app.run(readme("sh")[1].text); got != readme("html")[0].text {
		app.t.Errorf("the quick start prints:\n%s", got)
	}
	app.run("go tool twiggen check ./templates; go vet ./...")
	return app
}
