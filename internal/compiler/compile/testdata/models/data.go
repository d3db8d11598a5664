// Package models has a value of every sort that has a meaning in Twig.
package models

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"html/template"
	"io"
	"iter"
	"maps"
	"math"
	"net"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	twig "github.com/twiggen/twiggen/runtime"
)

type Level int8

const (
	LevelLow Level = iota
	LevelHigh
)

const (
	Limit = 20
	Title = "<title>"
	Below = -5
	Vast  = 1e308
	Past  = 1e400
)

func (l Level) String() string { return [...]string{"low", "<high>"}[l&1] }

type Code string

func (c Code) Twice() Code { return c + c }

type Color string

func (c Color) String() string { return "#" + string(c) }

type Flag bool

type Tags []string

func (t Tags) Count() int { return len(t) }

type Stamp struct{ ID int }

type Extra struct{ Note string }

type Person struct {
	Stamp
	*Extra
	Name    string
	Age     int
	Email   string `json:"mail"`
	Nick    string `twig:"alias"`
	Secret  string `twig:"-"`
	Friend  *Person
	Hobbies []string
}

func (p *Person) Greet(word string, times int) string { return strings.Repeat(word, times) + p.Name }
func (p Person) IsAdult() bool                        { return p.Age >= 18 }
func (p Person) HasFriend() bool                      { return p.Friend != nil }
func (p Person) GetInitial() string                   { return p.Name[:1] }
func (p Person) Small(n uint8) int                    { return int(n) }
func (p Person) Sum(first float64, rest ...int) float64 {
	for _, n := range rest {
		first += float64(n)
	}
	return first
}
func (p Person) Pick(f func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(p.Hobbies), func(s string) bool { return !f(s) })
}
func (p Person) Knows(other *Person) bool {
	return other != nil && p.Friend != nil && other.Name == p.Friend.Name
}
func (p Person) Request(ctx context.Context) string { return fmt.Sprint(ctx.Value(requestKey{})) }
func (p Person) Wrap(m twig.Markup) twig.Markup     { return "<p>" + m }
func (p Person) Broken() (string, error)            { return "", errors.New("it broke") }
func (p Person) Panics() string                     { panic("it panicked") }

type Greeter interface{ Greet(string, int) string }

type Label struct{ Text string }

func (l *Label) String() string { return l.Text }

type Badge struct{ Text string }

func (b Badge) Render(_ context.Context, w io.Writer) error {
	_, err := io.WriteString(w, "<i>"+b.Text+"</i>")
	return err
}

type Counter struct{ N int }

func (c *Counter) Next() int { c.N++; return c.N }

// A Safe must not be copied.
type Safe struct {
	mu sync.Mutex
	N  int
}

func (s *Safe) Peek() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.N
}

type Box[T any] struct{ Items []T }

type hidden struct{ Value string }

type secret int

// Odd holds the types that Go code cannot treat like others of their kind.
type Odd struct {
	Hiddens Hiddens
	Ref     Ref
	Turns   Turns
	Address net.IP
	Octets  map[uint8]string
}

type (
	Hiddens []hidden
	Ref     *Person
	Yield   func(int) bool
	Turns   func(Yield)
)

func (Odd) Reveal(s secret) int { return int(s) }
func (Odd) Bump(n *int) int     { *n++; return *n }

type Lost struct{ Found string }

// All is the data of the tests' templates.
type All struct {
	*Lost // nil

	N, Zero, Minus int
	Max            int64
	Byte           uint8
	Size           uint
	Huge           uint64
	Level          Level
	Wait           time.Duration
	Count, NoCount *int
	Total          sql.NullInt64

	Price, Nought float64
	Ratio         float32

	S, Empty, Digit, Numeric string
	Code                     Code
	Color                    Color
	Bytes                    []byte
	Markup                   twig.Markup
	HTML                     template.HTML
	JS                       template.JS
	Text, NoText             *string
	Bio, NoBio               sql.NullString

	Yes, No bool
	Flag    Flag

	Ints, NoInts []int
	Words        []string
	Floats       []float64
	Mixed        []any
	Levels       []Level
	Tags         Tags
	Pair         [2]int
	Grid         [][]int
	Pointers     []*int
	People       []Person
	Friends      []*Person
	Safes        []Safe

	Scores, NoScores map[string]int
	Names            map[int]string
	ByLevel          map[Level]string
	ByFlag           map[bool]int
	Anything         map[string]any
	Query            url.Values
	Ordered          *twig.Map

	Seq, NoSeq iter.Seq[int]
	Seq2       iter.Seq2[string, int]
	Stream     <-chan string

	Ann, Nobody    *Person
	Bob            Person
	Greeter, NoOne Greeter
	Label          Label
	Badge          Badge
	Counter        *Counter
	Box            Box[Person]
	Hidden         hidden
	Odd            Odd
	App            *App
	Err, NoErr     error
	At, Later      time.Time
	Never          *time.Time
	Double         func(int) int
	Lazy           func() string
	Any, Nothing   any
}

func (All) Motto() string        { return "<motto>" }
func (All) Echo(s string) string { return s }

type requestKey struct{}

// Context adds what the tests' renders expect.
func Context(ctx context.Context) context.Context {
	return twig.WithExtension(context.WithValue(ctx, requestKey{}, "r1"), &Router{"/app"})
}

// Data returns a new All, so that its channel and counter are fresh.
func Data(string) any {
	bob := Person{Stamp: Stamp{2}, Name: "Bob", Age: 9}
	ann := &Person{
		Stamp: Stamp{1}, Extra: &Extra{"noted"}, Name: "<Ann>", Age: 30, Email: "a@example.com", Nick: "A", Secret: "s",
		Friend: &bob, Hobbies: []string{"go", "chess"},
	}
	ordered := twig.NewMap()
	ordered.Set("z", 1)
	ordered.Set("a", "<")
	stream := make(chan string, 2)
	stream <- "p"
	stream <- "q"
	close(stream)
	return All{
		N: 3, Minus: -7, Max: math.MaxInt64, Byte: 200, Size: 5, Huge: math.MaxUint64, Level: LevelHigh, Wait: 90 * time.Minute,
		Count: new(4), Total: sql.NullInt64{Int64: 6, Valid: true},
		Price: 12.5, Ratio: 0.1,
		S: "<a>", Digit: "0", Numeric: "1e1", Code: "x&y", Color: "f<", Bytes: []byte("b<"), Markup: "<m>", HTML: "<h>", JS: "f('<')",
		Text: new("t<"), Bio: sql.NullString{String: "bio<", Valid: true},
		Yes: true, Flag: true,
		Ints: append(make([]int, 0, 8), 3, 1, 2), Words: []string{"b", "<a>", "10"}, Floats: []float64{1.5, -2}, Mixed: []any{1, "x", nil, 2.5},
		Levels: []Level{LevelHigh, LevelLow}, Tags: Tags{"t", "u"}, Pair: [2]int{8, 9}, Grid: [][]int{{1, 2}, {}, {3}}, Pointers: []*int{new(1), nil},
		People: []Person{*ann, bob}, Friends: []*Person{ann, &bob}, Safes: []Safe{{N: 1}, {N: 2}, {N: 3}},
		Scores: map[string]int{"b": 2, "a": 1, "c": 0}, Names: map[int]string{10: "ten", 9: "<nine>"}, ByLevel: map[Level]string{LevelHigh: "h", LevelLow: "l"},
		ByFlag: map[bool]int{true: 1, false: 2}, Anything: map[string]any{"a": nil, "b": "<"}, Query: url.Values{"q": {"go"}, "encode": {"key"}}, Ordered: ordered,
		Seq: slices.Values([]int{5, 6, 7}), Seq2: maps.All(map[string]int{"k": 1}), Stream: stream,
		Ann: ann, Bob: bob, Greeter: ann, Label: Label{"<l>"}, Badge: Badge{"new"}, Counter: new(Counter), Box: Box[Person]{[]Person{bob}}, Hidden: hidden{"h"},
		Odd: Odd{Hiddens{{"h"}}, ann, func(yield Yield) { yield(4) }, net.IPv4(1, 2, 3, 4), map[uint8]string{7: "seven"}},
		Err: errors.New("e<"), At: time.Date(2024, 2, 29, 8, 5, 0, 0, time.UTC), Later: time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC),
		Double: func(n int) int { return 2 * n }, Lazy: func() string { return "lazy" }, Any: "any<", App: newApp(),
	}
}

type Status string

const (
	StatusOpen Status = "open"
	StatusPaid Status = "paid"
)
