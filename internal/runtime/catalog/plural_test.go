package catalog

import "testing"

func TestPluralFormulas(t *testing.T) {
	const romanian = "(n==1 ? 0 : (n==0 || ((n%100) > 0 && (n%100) < 20)) ? 1 : 2)"
	for _, tt := range []struct {
		formula string
		n, want uint64
	}{
		{"(0)", 7, 0},
		{"n != 1", 1<<32 + 1, 1},
		{romanian, 1, 0},
		{romanian, 119, 1},
		{romanian, 120, 2},
		{"n ? n > 5 ? 1 : 2 : 3", 4, 2},
		{"1 || 0 && 0", 0, 1},
		{"2 == 2 < 3", 0, 0},
		{"1 + 2 * 3 - 4 - 1", 0, 2},
		{"12 / 3 / 2", 0, 2},
		{"!n + !!n", 9, 1},
		{"(n <= 3) + (n >= 3)", 3, 2},
		{"5 % n + 5 / n > 100", 0, 0},
	} {
		rule, err := parsePluralRule("nplurals = 9; plural = " + tt.formula + ";\n")
		if err != nil {
			t.Errorf("%s: %v", tt.formula, err)
		} else if got := rule.index(tt.n); got != tt.want {
			t.Errorf("%s with n=%d: got %d, want %d", tt.formula, tt.n, got, tt.want)
		}
	}
}
