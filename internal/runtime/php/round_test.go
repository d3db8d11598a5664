package php

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestRound(t *testing.T) {
	for _, c := range []struct {
		f      float64
		places int64
		want   float64
	}{
		{2.5, 0, 3},
		{-2.5, 0, -3},
		{1.005, 2, 1.01},
		{0.285, 2, 0.29},
		{0.49999999999999994, 0, 1},
		{2.49999999999, 0, 2},
		{1241757, -3, 1242000},
		{1e15 + 0.125, 1, 1e15 + 0.125},
		{1.5e25, -25, 2e25},
		{1.23456e-25, 27, 1.23e-25},
		{3.202360838404881e166, -164, 3.2e166},
		{1.5, math.MaxInt64, 1.5},
		{1.5, math.MinInt64, 0},
		{math.Inf(-1), 2, math.Inf(-1)},
	} {
		if got := Round(c.f, c.places); got != c.want {
			t.Errorf("Round(%v, %d) = %v, want %v", c.f, c.places, got, c.want)
		}
	}
}

func TestAppendNumberFormat(t *testing.T) {
	for _, c := range []struct {
		f                float64
		decimals         int
		point, sep, want string
	}{
		{0, 0, ".", ",", "0"},
		{-0.004, 2, ".", ",", "0.00"},
		{-999.995, 2, ".", ",", "-1,000.00"},
		{1002003.04, 3, "·", "  ", "1  002  003·040"},
		{1234.5, 1, "", "", "12345"},
		{0.1, 20, ".", ",", "0.10000000000000000555"},
		{1e25, 0, ".", ",", "10,000,000,000,000,000,905,969,664"},
		{math.NaN(), 2, ".", ",", "nan"},
		{math.Inf(-1), 2, ".", ",", "inf"},
	} {
		if got := string(AppendNumberFormat(nil, c.f, c.decimals, c.point, c.sep)); got != c.want {
			t.Errorf("%v with %d decimals gives %q, want %q", c.f, c.decimals, got, c.want)
		}
	}
}

func TestNumberFormatFastPathRoundsLikeRound(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 50_000 {
		decimals := r.IntN(5)
		half := (float64(r.Int64N(int64(math.Pow10(r.IntN(14))))) + 0.5) / math.Pow10(decimals)
		f := math.Float64frombits(math.Float64bits(half) + uint64(r.NormFloat64()*math.Pow10(r.IntN(5))+1e6) - 1e6)
		want := strconv.FormatFloat(Round(f, int64(decimals)), 'f', decimals, 64)
		if got := string(AppendNumberFormat(nil, f, decimals, ".", "")); got != want {
			t.Fatalf("%v with %d decimals gives %s, want %s", f, decimals, got, want)
		}
	}
}

func BenchmarkAppendNumberFormat(b *testing.B) {
	var buf []byte
	for i := 0; b.Loop(); i++ {
		buf = AppendNumberFormat(buf[:0], float64(i*7919%500_000)/100, 2, ".", ",")
	}
}
