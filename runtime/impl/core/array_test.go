package core

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

func TestInspection(t *testing.T) {
	// Length, keys, first and last, then whether it is iterable, a sequence, a mapping.
	facts := func(v any) call {
		return func(s *impl.State) any {
			return list(Length(s, v), Keys(s, v), First(s, v), Last(s, v), IsIterable(v), IsSequence(s, v), IsMapping(s, v))
		}
	}
	check(t, []row{
		{facts(nil), "[0, [], '', '', false, false, false]"},
		{facts(-1.5), "[4, [], '-', '5', false, false, false]"},
		{facts("é long enough 日"), "[15, [], 'é', '日', false, false, false]"},
		{facts(runtime.Markup("<b>")), "[3, [], '<', '>', false, false, true]"},
		{facts(stringer{"ab"}), "[2, [], 'a', 'b', false, false, true]"},
		{facts([]int(nil)), "[0, [], false, false, true, true, false]"},
		{facts(&[2]string{"a", "b"}), "[2, [0, 1], 'a', 'b', true, true, false]"},
		{facts(map[string]int{"b": 1, "a": 2}), "[2, ['a', 'b'], 2, 1, true, false, true]"},
		{facts(map[int]int{0: 5}), "[1, [0], 5, 5, true, true, false]"},
		{facts(slices.Values([]int{4, 5})), "[2, [0, 1], 4, 5, true, true, false]"},
		{facts(iterator("k", 1, "k", 2)), "[2, ['k', 'k'], 1, 2, true, false, true]"},
		{facts(iterator()), "[0, [], false, false, true, true, false]"},
		{func(s *impl.State) any { return Length(s, user{}) }, "1"},
		{facts(user{}), "error: no String method"},
	})
}

func TestSlice(t *testing.T) {
	slice := func(v any, start int64, length any, keys bool) call {
		return func(s *impl.State) any { return Slice(s, v, start, length, keys) }
	}
	mixed := mapping(5, "a", "k", "b", 9, "c")
	check(t, []row{
		{slice("héllo", 1, 2, false), "'él'"},
		{slice("héllo", -4, -1, false), "'éll'"},
		{slice("héllo", math.MinInt64, int64(math.MaxInt64), false), "'héllo'"},
		{slice("héllo", 9, int64(math.MinInt64), false), "''"},
		{slice(12345, 3, nil, false), "'45'"},
		{slice(list(1, 2, 3), 1, nil, false), "[2, 3]"},
		{slice(list(1, 2, 3), 1, 1, true), "[1: 2]"},
		{slice(mixed, 0, nil, false), "['a', k: 'b', 1: 'c']"},
		{slice(mixed, -2, nil, true), "[k: 'b', 9: 'c']"},
		{slice(iterator("a", 1, "b", 2), -1, nil, false), "[2]"},
		{slice(iterator("a", 1, "b", 2), 1, nil, true), "[b: 2]"},
		{slice(endless, 2, 2, false), "[2, 3]"},
		{slice(endless, 2, 0, false), "[]"},
	})
}

func TestSliceLeavesTheRestOfAChannel(t *testing.T) {
	s, c := new(impl.State), make(chan int, 4)
	for i := range cap(c) {
		c <- i
	}
	if got := show(list(First(s, c), Slice(s, c, 0, 2, false), len(c))); got != "[0, [1, 2], 1]" {
		t.Errorf("got %s", got)
	}
}

func TestReverse(t *testing.T) {
	reverse := func(v any, keys bool) call { return func(s *impl.State) any { return Reverse(s, v, keys) } }
	check(t, []row{
		{reverse("aé日", false), "'日éa'"},
		{reverse(120, false), "'021'"},
		{reverse(list("a", "b"), false), "['b', 'a']"},
		{reverse(list("a", "b"), true), "[1: 'b', 0: 'a']"},
		{reverse(mapping(5, "a", "k", "b"), false), "[k: 'b', 0: 'a']"},
		{reverse("\xff", false), "error: valid UTF-8"},
	})
}

func TestSort(t *testing.T) {
	sort := func(v, arrow any) call { return func(s *impl.State) any { return Sort(s, v, arrow) } }
	check(t, []row{
		{sort(list("10", 9, "1", 1.0), nil), "[2: '1', 3: 1f, 1: 9, 0: '10']"},
		{sort(map[string]int{"a": 2, "b": 1}, nil), "[b: 1, a: 2]"},
		{sort(list(1, 3, 2), func(a, b int) int { return b - a }), "[1: 3, 2: 2, 0: 1]"},
		{sort(list(3, 1, 2), func(a, b int) bool { return a > b }), "[1: 1, 2: 2, 0: 3]"},
		{sort(list(0.5, 0.25), func(a, b float64) float64 { return a - b }), "[0.5f, 0.25f]"},
		{sort("ba", nil), "error: needs a sequence or a mapping"},
		{sort(list(2, 1), "strcmp"), "error: not an arrow function"},
	})
}

func TestMerge(t *testing.T) {
	merge := func(v any, rest ...any) call { return func(s *impl.State) any { return Merge(s, v, rest...) } }
	check(t, []row{
		{merge(list(1), []string{"a"}, list()), "[1, 'a']"},
		{merge(mapping("a", 1, 7, 2), iterator(7, 3, "a", 4)), "[a: 4, 0: 2, 1: 3]"},
		{merge(list(), nil), "error: not null"},
		{func(*impl.State) any { return MergeLists(make([]struct{}, value.MaxItems), make([]struct{}, 1)) }, "error: 10 million"},
	})
}

func TestBatch(t *testing.T) {
	batch := func(v any, size float64, fill any, keys bool) call {
		return func(s *impl.State) any { return Batch(s, v, impl.Float(size), fill, keys) }
	}
	abc := list("a", "b", "c")
	check(t, []row{
		{batch(abc, 2, nil, true), "[['a', 'b'], [2: 'c']]"},
		{batch(abc, 1.1, "x", true), "[['a', 'b'], [2: 'c', 3: 'x']]"},
		{batch(abc, 2, "x", false), "[['a', 'b'], ['c', 'x']]"},
		{batch(mapping("k", 1), 2, 0, true), "[[k: 1, 0: 0]]"},
		{batch(mapping(-4, 1), 2, 0, true), "[[-4: 1, -3: 0]]"},
		{batch(list(), 2, "x", true), "[]"},
		{batch(abc, 1e15, nil, true), "[['a', 'b', 'c']]"},
		{batch(abc, 1e15, "x", true), "error: 10 million"},
		{batch(abc, 0, nil, true), "error: must be positive"},
	})
}

func TestColumn(t *testing.T) {
	rows := list(mapping("name", "Bo", "age", 3), &user{"Ann", 7, "secret"}, mapping("name", nil), 5)
	column := func(name, index any) call { return func(s *impl.State) any { return Column(s, rows, name, index) } }
	check(t, []row{
		{column("name", nil), "['Bo', 'Ann', null]"},
		{column("name", "age"), "[3: 'Bo', 7: 'Ann', 8: null]"},
		{column("initial", nil), "['A']"},
		{column("password", nil), "[]"},
		{func(s *impl.State) any { return Column(s, list(list("k", 1)), nil, 0) }, "[k: ['k', 1]]"},
	})
}

func TestSandboxSeesFields(t *testing.T) {
	u := user{Name: "Ann"}
	for name, c := range map[string]call{
		"column":     func(s *impl.State) any { return Column(s, list(u), "age", nil) },
		"index":      func(s *impl.State) any { return Column(s, list(u), "name", "age") },
		"join":       func(s *impl.State) any { return Join(s, nil, u, "", nil) },
		"url_encode": func(s *impl.State) any { return URLEncode(s, nil, list(u)) },
	} {
		_, err := run(context.Background(), &impl.Settings{SandboxFields: []string{"core.user.Name"}}, func(s *impl.State) any {
			s.EnterSandboxed("untrusted")
			return c(s)
		})
		if err == nil || !strings.Contains(err.Error(), "does not allow core.user.Age") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestArrows(t *testing.T) {
	odd := func(args ...any) any { return impl.ToInt(args[0], "") % 2 }
	pair := func(args ...any) any { return slices.Clone(args) }
	m := mapping("a", 2, "b", 3)
	check(t, []row{
		{func(s *impl.State) any { return Filter(s, list(1, 2, 3), odd) }, "[1, 2: 3]"},
		{func(s *impl.State) any { return Filter(s, m, odd) }, "[b: 3]"},
		{func(s *impl.State) any { return Slice(s, Filter(s, endless, odd), 0, 2, true) }, "[1: 1, 3: 3]"},
		{func(s *impl.State) any { return Map(s, m, pair) }, "[a: [2, 'a'], b: [3, 'b']]"},
		{func(s *impl.State) any { return Map(s, iterator("k", 1, "k", 2), pair) }, "[k: [2, 'k']]"},
		{func(s *impl.State) any { return Find(s, endless, odd) }, "1"},
		{func(s *impl.State) any { return Find(s, list(2), odd) }, "null"},
		{func(s *impl.State) any { return Reduce(s, m, pair, 0) }, "[[0, 2, 'a'], 3, 'b']"},
		{func(*impl.State) any { return Invoke(pair, 1, "x") }, "[1, 'x']"},
		{func(s *impl.State) any { return Map(s, nil, pair) }, "error: the map filter needs"},
	})
}

func TestIteratorsStopWithTheContext(t *testing.T) {
	never := func(...any) any { return false }
	for name, c := range map[string]call{
		"length": func(s *impl.State) any { return Length(s, endless) },
		"last":   func(s *impl.State) any { return Last(s, endless) },
		"join":   func(s *impl.State) any { return Join(s, nil, endless, "", nil) },
		"sort":   func(s *impl.State) any { return Sort(s, make(chan int), nil) },
		"find":   func(s *impl.State) any { return Find(s, endless, never) },
		"filter": func(s *impl.State) any { return Filter(s, endless, never) },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := run(ctx, nil, func(s *impl.State) any {
			cancel()
			return c(s)
		})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestRowsOfBatchShareNothingWithTheirSource(t *testing.T) {
	source := []any{"a", "b", "c"}
	rows := Batch(new(impl.State), source, impl.Int(1), nil, true)
	rows[0].([]any)[0] = "x"
	second := rows[1].(*runtime.Map)
	second.Set(1, "y")
	second.Append("z")
	if third, _ := rows[2].(*runtime.Map).Get(2); third != "c" || source[0] != "a" || source[1] != "b" {
		t.Errorf("writing to rows has left %v in the source and %v in the last row", source, third)
	}
}
