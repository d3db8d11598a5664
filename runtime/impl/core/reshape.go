package core

import (
	"math"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/ordered"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// Merge joins sequences or mappings into a new one. A string key that comes again
// gets the later value; values with integer keys are added at the end.
//
//twig:filter merge needs_iterable inline
func Merge(s *impl.State, first any, arrays ...any) any {
	parts := append(make([]array, 0, 2), collect(s, iterable("merge", first)))
	n := len(parts[0].values)
	for i, v := range arrays {
		parts = append(parts, collect(s, iterable("merge", v)))
		n += len(parts[i+1].values)
		value.CheckItems(n)
	}
	if !slices.ContainsFunc(parts, func(a array) bool { return a.keys != nil }) {
		merged := make([]any, 0, n)
		for _, a := range parts {
			merged = append(merged, a.values...)
		}
		return merged
	}
	merged := runtime.NewMap()
	for _, a := range parts {
		for i, item := range a.values {
			(*ordered.Map)(merged).Put(s.StoredKey(a.copiedKey(i)), item)
		}
	}
	return merged
}

// Batch cuts a sequence or a mapping into rows of `size` items. `fill`, if given,
// completes the last row. Items keep their keys unless `preserve_keys` is false.
//
//twig:filter batch(fill = null, preserve_keys = true) needs_iterable fills
func Batch(s *impl.State, items any, size impl.Number, fill any, preserveKeys bool) []any {
	x, n := iterable("batch", items), batchSize(size)
	if !preserveKeys {
		x = value.Of(valuesOf(s, x))
	}
	a := collect(s, x)
	if _, isCallers := x.Go.([]any); isCallers { // the rows take the values over
		a.values = slices.Clone(a.values)
	}
	batches, positions := make([]any, 0, len(a.values)/n+1), make([]int64, min(n, len(a.values)))
	for start := 0; start < len(a.values); start += len(positions) {
		positions = countFrom(start, positions[:min(n, len(a.values)-start)])
		var row any
		switch values := slices.Clip(a.values[start : start+len(positions)]); {
		case a.keys != nil:
			row = a.pick(s, positions)
		case preserveKeys && start > 0:
			row = (*runtime.Map)(ordered.Row(int64(start), values))
		default:
			row = values
		}
		if short := n - len(positions); short > 0 && !impl.IsNull(fill) {
			value.CheckItems(short)
			row = extended(row, slices.Repeat([]any{value.Copy(fill)}, short))
		}
		batches = append(batches, row)
	}
	return batches
}

// extended adds items to a row that Batch has just made.
func extended(row any, items []any) any {
	m, ok := row.(*runtime.Map)
	if !ok {
		return slices.Concat(row.([]any), items)
	}
	var filled builder
	for key, item := range value.Of(m).AllCopied() {
		filled.set(key, item)
	}
	for _, item := range items {
		filled.push(item)
	}
	return &filled.Map
}

// A builder makes a mapping. Unlike Map.Append, but like PHP's own array functions,
// it counts on from a negative key.
type builder struct {
	runtime.Map
	largest  int64
	numbered bool // there is an integer key, and so a largest
}

func (b *builder) set(key, item any) {
	plain := key
	if goKey, ok := key.(*ordered.GoKey); ok {
		plain = goKey.Plain
	}
	if n, ok := plain.(int64); ok && (!b.numbered || n > b.largest) {
		b.largest, b.numbered = n, true
	}
	b.Set(key, item)
}

func (b *builder) push(item any) {
	if !b.numbered {
		b.set(int64(0), item)
	} else if b.largest < math.MaxInt64 {
		b.set(b.largest+1, item)
	}
}

func batchSize(size impl.Number) int {
	n := math.Ceil(size.Float64())
	if !(n >= 1) || !php.FitsInt(n) {
		value.Failf("the size of a batch must be positive, not %v", size.Value())
	}
	return int(min(n, math.MaxInt32))
}

// Column returns the attribute `name` of each item that has it: `users|column('email')`.
// With `index`, that attribute of the item becomes the key. A null name gives whole items.
//
//twig:filter column(index = null) needs_iterable inline
func Column(s *impl.State, array, name, index any) any {
	rows := collect(s, iterable("column", array)).values
	valueSite, keySite := siteOrNil(s, name), siteOrNil(s, index)
	var list []any
	var byKey builder
	for _, row := range rows {
		s.Poll()
		item := row
		if valueSite != nil {
			item = value.Copy(s.Try(row, valueSite))
		}
		if !impl.Defined(item) {
			continue
		}
		if keySite == nil {
			list = append(list, item)
		} else if key := s.Try(row, keySite); impl.Defined(key) {
			byKey.set(s.StoredKey(key), item)
		} else {
			byKey.push(item)
		}
	}
	if keySite == nil {
		return list
	}
	return &byKey.Map
}

func siteOrNil(s *impl.State, name any) *impl.Site {
	if impl.IsNull(name) {
		return nil
	}
	return s.SiteOf(name)
}
