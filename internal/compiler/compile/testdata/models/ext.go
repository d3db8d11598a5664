package models

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	twig "github.com/twiggen/twiggen/runtime"
)

//twig:global site
var Site = struct{ Name string }{"<Site>"}

type Guarded struct {
	mu   sync.Mutex
	Name string
}

func (g *Guarded) Read() string {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.Name
}

//twig:global guarded
var Shared = Guarded{Name: "g"}

//twig:global year
const Year = 2030

//twig:global request
func Request(ctx context.Context) string { return fmt.Sprint(ctx.Value(requestKey{})) }

//twig:filter clip(maxLength = 2, suffix = "…")
//twig:filter chop(maxLength = 2, suffix = "") deprecated="use clip"
func Clip(s string, maxLength int, suffix string) string { return s[:min(maxLength, len(s))] + suffix }

//twig:filter strong pre_escape=html
func Strong(s twig.Markup) twig.Markup { return "<strong>" + s + "</strong>" }

//twig:filter stars safe=html
//twig:filter same_stars preserves_safety=html
func Stars(s string) string { return "*" + s + "*" }

//twig:filter middle
func Middle[T any](items []T) T { return items[len(items)/2] }

//twig:function larger
func Larger[T cmp.Ordered](a, b T) T { return max(a, b) }

//twig:function is_among
func IsAmong[T comparable](v T, list []T) bool { return slices.Contains(list, v) }

//twig:function text_of
func TextOf[T fmt.Stringer](v T) string { return v.String() }

//twig:filter convert
func Convert[T, R any](items []T, f func(T) R) (out []R) {
	for _, item := range items {
		out = append(out, f(item))
	}
	return out
}

//twig:filter type_of
func TypeOf(v any) string { return fmt.Sprintf("%T", v) }

//twig:filter name_of
func NameOf(p Person) string { return p.Name }

//twig:filter *_tag
func Tag(name, content string) string { return name + ":" + content }

//twig:function lookup
func Lookup(vars twig.Vars, name string) any {
	v, _ := vars.Get(name)
	return v
}

//twig:function total
func Total(numbers ...int) (sum int, err error) {
	for _, n := range numbers {
		sum += n
	}
	if sum < 0 {
		return 0, errors.New("a negative total")
	}
	return sum, nil
}

//twig:test "longer than"
func Longer(s string, n int) bool { return len(s) > n }

type Router struct{ Prefix string }

//twig:function path
func (r *Router) Path(parts ...string) string { return r.Prefix + "/" + strings.Join(parts, "/") }

type Absent struct{}

//twig:function absent
func (Absent) Call() string { return "" }

//twig:tag twice(separator = "")
func Twice(body twig.Body, separator string) (twig.Markup, error) {
	first, err := body()
	if err != nil {
		return "", err
	}
	second, err := body()
	return first + twig.Markup(separator) + second, err
}

//twig:tag plain
func Plain(body twig.Body) (string, error) {
	content, err := body()
	return string(content), err
}

//twig:operator "<>" precedence=20
func Differs(a, b string) bool { return !strings.EqualFold(a, b) }

//twig:operator "!!" precedence=70
func Shout(s string) string { return s + "!" }

//twig:escaper csv
func CSV(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` }
