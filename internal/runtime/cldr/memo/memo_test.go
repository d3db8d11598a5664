package memo

import (
	"strconv"
	"strings"
	"testing"
)

func TestBuildsOnce(t *testing.T) {
	var m Map[int]
	calls := 0
	count := func(string) int { calls++; return calls }
	if a, b, again := m.Get("a", count), m.Get("b", count), m.Get("a", count); a != 1 || b != 2 || again != 1 {
		t.Errorf("got %d, %d and %d, want 1, 2 and 1", a, b, again)
	}
}

func TestStaysBounded(t *testing.T) {
	var m Map[int]
	length := func(key string) int { return len(key) }
	if m.Get(strings.Repeat("x", maxKey+1), length); m.entries.Load() != nil {
		t.Error("a long key was kept")
	}
	for i := range maxEntries + 10 {
		m.Get(strconv.Itoa(i), length)
	}
	if n := len(*m.entries.Load()); n != 10 {
		t.Errorf("%d entries, want the last 10", n)
	}
}
