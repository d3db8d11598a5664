package impl

import (
	"reflect"
	"slices"
	"strings"
	"unsafe"
	"weak"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file provides the memory for the arrays and long strings that templates build.
//
// Short slices are cut from larger chunks, so that most cost no allocation. No part
// of a chunk is ever handed out twice, so a slice stays valid for good. Between
// renders a State holds its chunks only weakly: they may point to a finished
// request's data, which must not be kept alive for the sake of some spare room.

// The sizes of a type's first chunk and of its largest, in bytes.
const (
	minChunkBytes = 1 << 10
	maxChunkBytes = 32<<10 - 64 // which Go still allocates as a small object
)

// rooms is a State's share of that memory.
type rooms struct {
	shelves map[reflect.Type]anyShelf
	inUse   []anyShelf // those that this render has cut from

	// epoch changes whenever the arrays made so far may come to be read on another
	// goroutine. Their values are then never replaced in place again.
	epoch uint64

	growing [8]*strings.Builder // the latest results of KeepAfter, newest first
}

// An anyShelf is a shelf of any type.
type anyShelf interface{ letGo() }

// A shelf holds the current chunk for slices of T.
type shelf[T any] struct {
	held  *chunk[T] // nil between renders
	saved weak.Pointer[chunk[T]]
	bytes int // of the latest chunk
}

// A chunk is the part of an allocation that has not been handed out yet.
type chunk[T any] struct{ free []T }

func (sh *shelf[T]) letGo() { sh.held = nil }

// endRender lets go of everything that may point to the render's data.
func (r *rooms) endRender() {
	for _, sh := range r.inUse {
		sh.letGo()
	}
	r.inUse = r.inUse[:0]
	r.epoch++
	if r.growing[0] != nil {
		clear(r.growing[:])
	}
}

func shelfOf[T any](r *rooms) *shelf[T] {
	for _, used := range r.inUse {
		if sh, ok := used.(*shelf[T]); ok {
			return sh
		}
	}
	sh, ok := r.shelves[reflect.TypeFor[T]()].(*shelf[T])
	if !ok {
		if r.shelves == nil {
			r.shelves = map[reflect.Type]anyShelf{}
		}
		sh = new(shelf[T])
		r.shelves[reflect.TypeFor[T]()] = sh
	}
	sh.held, r.inUse = sh.saved.Value(), append(r.inUse, sh)
	return sh
}

// Room returns an empty slice with room for n items.
func Room[T any](s *State, n int) []T {
	size := int(unsafe.Sizeof(*new(T)))
	if size == 0 || n == 0 || n > maxChunkBytes/4/size {
		return make([]T, 0, n)
	}
	sh := shelfOf[T](&s.rooms)
	if sh.held == nil || len(sh.held.free) < n {
		sh.bytes = min(maxChunkBytes, max(minChunkBytes, 2*sh.bytes, 4*n*size))
		sh.held = &chunk[T]{free: make([]T, sh.bytes/size)}
		sh.saved = weak.Make(sh.held)
	}
	cut := sh.held.free[:0:n]
	sh.held.free = sh.held.free[n:]
	return cut
}

// RoomOr returns an empty slice if that has room for n items, and otherwise is [Room].
func RoomOr[T any](s *State, empty []T, n int) []T {
	if n <= cap(empty) {
		return empty
	}
	return Room[T](s, n)
}

// minGrowing is the length from which KeepAfter stops copying the start of a string.
const minGrowing = 512

// KeepAfter is [State.Keep] for head followed by the content of a scratch buffer. If
// head is a result of its own, it is extended in place, so that building a string
// piece by piece takes linear time. Head itself stays as it is.
func (s *State) KeepAfter(head string, tail []byte) string {
	if len(head) < minGrowing {
		n := len(tail)
		tail = append(tail, head...) // makes room
		copy(tail[len(head):], tail[:n])
		copy(tail, head)
		return s.Keep(tail)
	}
	value.CheckText(len(head) + len(tail))
	recent := s.rooms.growing[:]
	i := slices.IndexFunc(recent, func(b *strings.Builder) bool { return b != nil && b.String() == head })
	if i < 0 {
		i = len(recent) - 1
		recent[i] = new(strings.Builder)
		recent[i].Grow(len(head) + len(tail))
		recent[i].WriteString(head)
	}
	text := recent[i]
	copy(recent[1:], recent[:i])
	recent[0] = text
	text.Grow(len(tail)) // doubles, where Write would add only a quarter
	text.Write(tail)
	s.Keep(tail[:0])
	return text.String()
}
