package php

import (
	"math"
	"testing"
)

// The expected values are what PHP 8.2 gives.

func TestParseNumber(t *testing.T) {
	for _, test := range []struct {
		text    string
		want    Number
		numeric Numeric
	}{
		{"12", Number{Int: 12}, WhollyNumeric},
		{" \n+12 ", Number{Int: 12}, WhollyNumeric},
		{"1e2", Number{Float: 100, IsFloat: true}, WhollyNumeric},
		{"-.5", Number{Float: -0.5, IsFloat: true}, WhollyNumeric},
		{"5.", Number{Float: 5, IsFloat: true}, WhollyNumeric},
		{"9223372036854775808", Number{Float: 1 << 63, IsFloat: true}, WhollyNumeric},
		{"1e", Number{Int: 1}, LeadingNumeric},
		{"0x1A", Number{}, LeadingNumeric},
		{"1_000", Number{Int: 1}, LeadingNumeric},
		{"", Number{}, NotNumeric},
		{".", Number{}, NotNumeric},
		{"- 1", Number{}, NotNumeric},
		{"INF", Number{}, NotNumeric},
	} {
		if got, numeric := ParseNumber(test.text); got != test.want || numeric != test.numeric {
			t.Errorf("ParseNumber(%q) = %v, %v", test.text, got, numeric)
		}
	}
}

func TestPrintingFloats(t *testing.T) {
	for _, test := range []struct {
		f          float64
		echo, json string
	}{
		{1, "1", "1"},
		{math.Copysign(0, -1), "-0", "-0"},
		{-12.05, "-12.05", "-12.05"},
		{0.30000000000000004, "0.3", "0.30000000000000004"},
		{0.0001, "0.0001", "0.0001"},
		{0.00001234, "1.234E-5", "1.234e-5"},
		{1e14, "1.0E+14", "100000000000000"},
		{99999999999999.9, "1.0E+14", "99999999999999.9"},
		{434783026491605, "4.3478302649160E+14", "434783026491605"},
		{100000000000005, "1.0000000000000E+14", "100000000000005"},
		{434783026491695, "4.347830264917E+14", "434783026491695"},
		{434783026491604, "4.347830264916E+14", "434783026491604"},
		{1000000000000050, "1.0E+15", "1000000000000050"},
		{1.5e25, "1.5E+25", "1.5e+25"},
	} {
		if echo, json := AppendFloat(nil, test.f), AppendFloatJSON(nil, test.f); string(echo) != test.echo || string(json) != test.json {
			t.Errorf("%v prints as %s and %s", test.f, echo, json)
		}
	}
}

func TestSignificantDigitsOnTies(t *testing.T) {
	for f, want := range map[float64]string{1005: "1.00e+3", 10050: "1.00e+4", 1004: "1.0e+3", 1095: "1.1e+3", 100.5: "100", 1005e15: "1.0e+18"} {
		if got := (Spec{Verb: 'g', Precision: 3}).AppendFloat(nil, f); string(got) != want {
			t.Errorf("%v to three digits is %s, want %s", f, got, want)
		}
	}
}

func TestCompareStrings(t *testing.T) {
	for _, test := range []struct {
		a, b string
		want int
	}{
		{"10", "9", 1}, {"10", "9a", -1}, {"1e1", " 10", 0}, {"abc", "ABC", 1}, {"", "0", -1},
		{"9223372036854775808", "9223372036854775809", -1}, {"9223372036854775807", "9223372036854775808", -1},
	} {
		if got := CompareStrings(test.a, test.b); got != test.want {
			t.Errorf("%q <=> %q is %d", test.a, test.b, got)
		}
	}
}

func TestFloatToIntWraps(t *testing.T) {
	for f, want := range map[float64]int64{-1.9: -1, 1 << 63: math.MinInt64, 1e19: -8446744073709551616, -1e19: 8446744073709551616, math.Inf(1): 0} {
		if got := FloatToInt(f); got != want {
			t.Errorf("(int) %v is %d", f, got)
		}
	}
}

func TestPowRoundsOnce(t *testing.T) {
	for _, test := range [][3]float64{{1 << 63, 1.5, 2.801138548739307e+28}, {1 << 63, -2.5, 3.870576744493647e-48}, {-2, 3, -8}, {10, -5, 1e-5}, {-1, 1e18, 1}} {
		if got := Pow(test[0], test[1]); got != test[2] {
			t.Errorf("%v ** %v is %v", test[0], test[1], got)
		}
	}
}
