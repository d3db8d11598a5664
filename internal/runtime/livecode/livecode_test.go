package livecode

import (
	"bytes"
	"math"
	"testing"
)

func TestDecode(t *testing.T) {
	sum := Node{Op: Binary, Text: "+", Kids: []Node{{Op: Int, Number: math.MinInt64}, {Op: String, Text: "\x00\xff"}}}
	data := sum.Append(nil)
	got, err := Decode(data)
	if err != nil || got.Kids[0].Number != math.MinInt64 || !bytes.Equal(got.Append(nil), data) {
		t.Errorf("got %+v, %v", got, err)
	}
	for size := range data {
		if _, err := Decode(data[:size]); err == nil {
			t.Errorf("the first %d bytes decode", size)
		}
	}
}
