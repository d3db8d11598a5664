package impl

import (
	"math"

	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// An IntRange is evenly spaced integers that a loop visits without storing them.
type IntRange struct {
	first, step int64
	Len         int64
}

// Ints returns the range from low to high, both included, counting down if
// need be. The sign of step does not matter.
func Ints(low, high, step int64) IntRange {
	distance, stride := uint64(high-low), uint64(max(step, -step))
	if low > high {
		distance = -distance
	}
	if stride == 0 || distance != 0 && stride > distance {
		failStep()
	}
	if step = int64(stride); low > high {
		step = -step
	}
	return IntRange{first: low, step: step, Len: int64(min(distance/stride, math.MaxInt64-1)) + 1}
}

func failStep() { value.Failf("the step of a range must not be zero or exceed the range") }

// At returns the i-th integer.
func (r IntRange) At(i int64) int64 { return r.first + i*r.step }

// Slice returns the integers.
func (r IntRange) Slice() []int64 {
	value.CheckItems(r.Len)
	items := make([]int64, r.Len)
	for i := range items {
		items[i] = r.At(int64(i))
	}
	return items
}

// A span is a range of integers, floats or letters.
type span struct {
	IntRange
	kind        value.Kind
	start, unit float64 // of floats
}

func (r *span) at(i int64) any {
	switch r.kind {
	case value.Float:
		return r.start + float64(float64(i)*r.unit)
	case value.String:
		return string([]byte{byte(r.At(i))})
	}
	return r.At(i)
}

// newSpan follows PHP 8.2: two strings that are not numbers give letters, and
// any float gives floats.
func newSpan(low, high, step any) span {
	a, b, stride := value.Of(low), value.Of(high), ToNumber(step, "the step of a range")
	floats := stride.IsFloat || a.Kind == value.Float || b.Kind == value.Float
	if a.Str != "" && b.Str != "" {
		x, aIs := php.ParseNumber(a.Str)
		y, bIs := php.ParseNumber(b.Str)
		floats = floats || aIs == php.WhollyNumeric && x.IsFloat || bIs == php.WhollyNumeric && y.IsFloat
		if !floats && aIs != php.WhollyNumeric && bIs != php.WhollyNumeric {
			return span{IntRange: Ints(int64(a.Str[0]), int64(b.Str[0]), stride.Int), kind: value.String}
		}
	}
	if !floats {
		return span{IntRange: Ints(value.ToInt(low), value.ToInt(high), stride.Int), kind: value.Int}
	}
	return floatSpan(value.ToFloat(low), value.ToFloat(high), math.Abs(stride.Float64()))
}

func floatSpan(low, high, step float64) span {
	r, distance := span{kind: value.Float, start: low}, math.Abs(high-low)
	switch {
	case distance == 0:
		r.Len = 1
		return r
	case !(step > 0 && step <= distance):
		failStep()
	case !(distance/step < 1<<53):
		value.CheckItems(int64(math.MaxInt64))
	}
	r.unit = math.Copysign(step, high-low)
	r.Len = int64(math.Round(distance/step + 1))
	if last := r.at(r.Len - 1).(float64); (last-high)*r.unit > 0 {
		r.Len--
	}
	return r
}

// Range is the operator .. and the function range, on dynamic values.
func Range(low, high, step any) any {
	r := newSpan(low, high, step)
	if r.kind == value.Int {
		return r.Slice()
	}
	value.CheckItems(r.Len)
	items := make([]any, r.Len)
	for i := range items {
		items[i] = r.at(int64(i))
	}
	return items
}
