package php

import "strconv"

// IntKey reports whether an array stores the key s as an integer, which it
// does for an integer's canonical decimal form: "7" but not "07" or "7.0".
func IntKey(s string) (int64, bool) {
	first := 0
	if s != "" && s[0] == '-' {
		first = 1
	}
	if first == len(s) || len(s) > 20 || skipDigits(s, first) != len(s) || s[first] == '0' && len(s) > 1 {
		return 0, false
	}
	i, err := strconv.ParseInt(s, 10, 64)
	return i, err == nil
}
