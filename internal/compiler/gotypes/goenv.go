package gotypes

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"os/exec"
	"regexp"
	"strings"
)

// goEnv is what the Loader needs of the go command's settings.
type goEnv struct {
	Root   string `json:"GOROOT"`
	Work   string `json:"GOWORK"`
	Cache  string `json:"GOMODCACHE"`
	OS     string `json:"GOOS"`
	Arch   string `json:"GOARCH"`
	Flags  string `json:"GOFLAGS"`
	UseCgo string `json:"CGO_ENABLED"`
}

func readGoEnv(dir string) (env goEnv, err error) {
	cmd := exec.Command("go", "env", "-json", "GOROOT", "GOWORK", "GOMODCACHE", "GOOS", "GOARCH", "GOFLAGS", "CGO_ENABLED")
	cmd.Dir = dir
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return env, fmt.Errorf("go env: %s", strings.TrimSpace(string(exit.Stderr)))
	}
	if err != nil {
		return env, fmt.Errorf("reading Go types needs the go command: %w", err)
	}
	return env, json.Unmarshal(out, &env)
}

// context returns the build context of the go command, given the tags.
func (env goEnv) context(tags []string) *build.Context {
	ctx := build.Default
	ctx.GOROOT, ctx.GOOS, ctx.GOARCH, ctx.CgoEnabled = env.Root, env.OS, env.Arch, env.UseCgo == "1"
	list := strings.Join(tags, ",")
	for _, flag := range splitQuoted(env.Flags) {
		if value, ok := strings.CutPrefix(strings.TrimLeft(flag, "-"), "tags="); ok && len(tags) == 0 {
			list = value
		}
	}
	ctx.BuildTags = strings.FieldsFunc(strings.Join(splitQuoted(list), ","), func(r rune) bool { return r == ',' || r == ' ' })
	return &ctx
}

// splitQuoted splits text into words as the go command splits GOFLAGS: quotes
// around a whole word keep its spaces, and nothing is an escape.
func splitQuoted(text string) []string {
	var words []string
	for _, match := range regexp.MustCompile(`"([^"]*)"|'([^']*)'|(\S+)`).FindAllStringSubmatch(text, -1) {
		words = append(words, strings.Join(match[1:], ""))
	}
	return words
}
