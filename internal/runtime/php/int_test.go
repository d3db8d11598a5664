package php

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestAppendIntAgreesWithStrconv(t *testing.T) {
	check := func(i int64) {
		t.Helper()
		if got, want := string(AppendInt(append(make([]byte, 0, i&15), 'x'), i)), "x"+strconv.FormatInt(i, 10); got != want {
			t.Fatalf("AppendInt = %s, want %s", got, want)
		}
		if got, want := string(AppendUint(nil, uint64(i))), strconv.FormatUint(uint64(i), 10); got != want {
			t.Fatalf("AppendUint = %s, want %s", got, want)
		}
	}
	check(math.MinInt64)
	check(math.MaxInt64)
	for i := range int64(10_000) {
		check(i)
		check(i * 1000)
		check(i*1000 + 999)
	}
	for power := int64(10); power <= 1e18 && power > 0; power *= 10 {
		check(power - 1)
		check(power)
		check(-power)
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		check(int64(r.Uint64()) >> r.IntN(64))
	}
}

func TestAppendFloatFastPathAgreesWithGeneral(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 100_000 {
		near := float64(r.Int64N(int64(math.Pow10(1+r.IntN(14))))) / math.Pow10(r.IntN(6))
		if r.IntN(8) == 0 {
			near = math.Pow10(r.IntN(15) - 4)
		}
		f := math.Float64frombits(math.Float64bits(near) + uint64(r.IntN(129)-64)*uint64(r.IntN(2)))
		if r.IntN(2) == 0 {
			f = -f
		}
		if got, want := string(AppendFloat(nil, f)), string(appendGeneral(nil, f, 13, 14, 'E')); got != want {
			t.Fatalf("AppendFloat(%v) = %s, want %s", f, got, want)
		}
	}
}
