package impl

import (
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
)

// A short string that a template builds lies in a large chunk; see [State.Keep]. If the
// user's code kept the string, it would keep the chunk. So such strings are copied on
// their way out, and all others pass as they are.

// keptSpans remembers where a render's latest chunks lie.
type keptSpans struct {
	spans [4]struct{ start, size uintptr }
	added int // how many chunks there have been
}

func (k *keptSpans) add(chunk []byte) {
	span := &k.spans[k.added%len(k.spans)]
	span.start, span.size = uintptr(unsafe.Pointer(unsafe.SliceData(chunk))), uintptr(cap(chunk))
	k.added++
}

// resume starts k with an origin's chunks, and the one that its own State still fills.
func (k *keptSpans) resume(origin keptSpans, chunk []byte) {
	if *k = origin; chunk != nil {
		k.add(chunk)
	}
}

// holds reports whether text lies in one of the chunks that k remembers.
func (k *keptSpans) holds(text string) bool {
	at := uintptr(unsafe.Pointer(unsafe.StringData(text)))
	for _, span := range &k.spans {
		if at-span.start < span.size {
			return text != ""
		}
	}
	return false
}

// mayHold is holds, except that it suspects any short text once k has forgotten a chunk.
func (k *keptSpans) mayHold(text string) bool {
	return k.added > len(k.spans) && len(text) <= maxKept || k.holds(text)
}

// GiveString returns text in a form that the user's code may keep.
func GiveString[S ~string](s *State, text S) S {
	if s.kept.mayHold(string(text)) {
		return S(strings.Clone(string(text)))
	}
	return text
}

// GiveStrings is GiveString for a list.
func GiveStrings[L ~[]S, S ~string](s *State, list L) L {
	for _, text := range list[:min(len(list), patience)] {
		if s.kept.holds(string(text)) {
			list = slices.Clone(list)
			for i := range list {
				list[i] = GiveString(s, list[i])
			}
			break
		}
	}
	return list
}

// Give is GiveString for a dynamic value or a collection of them. See also [value.Copy].
func Give[T any](s *State, v T) T {
	if given, ok := s.unpin(value.Copy(v)).(T); ok {
		return given
	}
	return v
}

// patience is how many values in a row may need no copy before the search of a
// collection ends. The user's own data may be large, and has no strings to find.
const patience = 64

// unpin returns v with copies of the strings that lie in chunks.
func (s *State) unpin(v any) any {
	if text, ok := v.(string); ok && s.kept.mayHold(text) {
		return strings.Clone(text)
	}
	u := unpinner{kept: &s.kept, patience: patience}
	v, _ = u.unpin(v, 0)
	return v
}

type unpinner struct {
	kept     *keptSpans
	patience int
	copies   int
}

// unpin copies a collection only if something in it has changed, which shows that
// the template made it. The user's own keep their identity.
func (u *unpinner) unpin(v any, depth int) (_ any, changed bool) {
	if u.patience--; u.patience < 0 || u.kept.added == 0 || depth > value.MaxDepth {
		return v, false
	}
	switch x := v.(type) {
	case nil, int, int64, float64, bool, map[string]any:
		return v, false
	case *runtime.Map:
		return u.unpinMap(x, depth)
	}
	switch rv := reflect.ValueOf(v); {
	case rv.Kind() == reflect.String && u.kept.holds(rv.String()):
		if u.copies++; u.copies < value.MaxItems { // shared parts could make it endless
			u.patience = patience
		}
		return reflect.ValueOf(strings.Clone(rv.String())).Convert(rv.Type()).Interface(), true
	case rv.Kind() == reflect.Slice:
		return u.unpinSlice(v, depth)
	}
	return v, false
}

func (u *unpinner) unpinMap(m *runtime.Map, depth int) (any, bool) {
	var copied *runtime.Map
	for i := 0; i < m.Len() && (u.patience > 0 || copied != nil); i++ {
		key, item := storedEntry(m, i)
		key, keyChanged := u.unpin(key, depth+1)
		item, changed := u.unpin(item, depth+1)
		if copied == nil && (changed || keyChanged) {
			copied = runtime.NewMap()
			for j := range i {
				copied.Set(storedEntry(m, j))
			}
		}
		if copied != nil {
			copied.Set(key, item)
		}
	}
	if copied == nil {
		return m, false
	}
	return copied, true
}

func storedEntry(m *runtime.Map, i int) (key, item any) {
	_, item = m.At(i)
	return (*ordered.Map)(m).Key(i), item
}

func (u *unpinner) unpinSlice(v any, depth int) (any, bool) {
	var entries value.Entries
	var copied reflect.Value
	list := reflect.ValueOf(v)
	if kind := list.Type().Elem().Kind(); kind != reflect.String && kind != reflect.Interface && kind != reflect.Slice &&
		list.Type().Elem() != reflect.TypeFor[*runtime.Map]() || !entries.OfSlice(v) {
		return v, false
	}
	for i := 0; i < entries.Len && u.patience > 0; i++ {
		if item, changed := u.unpin(entries.Peek(i), depth+1); changed {
			if !copied.IsValid() {
				copied = reflect.AppendSlice(reflect.Zero(list.Type()), list)
			}
			copied.Index(i).Set(reflect.ValueOf(item))
		}
	}
	if !copied.IsValid() {
		return v, false
	}
	return copied.Interface(), true
}
