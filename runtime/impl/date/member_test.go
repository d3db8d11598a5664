package date

import (
	"testing"
	"time"
)

// The wanted intervals are PHP 8.2's.
func TestBetween(t *testing.T) {
	for _, test := range []struct{ from, to, want string }{
		{"2024-01-31 UTC", "2024-03-01 UTC", "+0-0-30 0:0:0 30"},
		{"2024-03-01 UTC", "2024-01-31 UTC", "-0-1-1 0:0:0 30"},
		{"2023-04-20 UTC", "2023-06-10 UTC", "+0-1-21 0:0:0 51"},
		{"2023-06-10 UTC", "2023-04-20 UTC", "-0-1-20 0:0:0 51"},
		{"2020-02-29 12:00 UTC", "2024-02-29 11:59:59 UTC", "+3-11-30 23:59:59 1460"},
		{"2024-03-30 12:00 Europe/Paris", "2024-03-31 12:00 Europe/Paris", "+0-0-1 0:0:0 1"},
		{"2024-03-30 00:00 Europe/Paris", "2024-03-31 04:34 Europe/Paris", "+0-0-1 3:34:0 1"},
		{"2024-01-01 00:00 Europe/Paris", "2024-07-01 00:00 America/New_York", "+0-6-0 5:0:0 182"},
	} {
		from, _ := parse(test.from, time.Time{})
		to, _ := parse(test.to, time.Time{})
		if got := between(from, to).Format("%R%y-%m-%d %h:%i:%s %a"); got != test.want {
			t.Errorf("from %s to %s: got %s, want %s", test.from, test.to, got, test.want)
		}
	}
}

func TestIsLayout(t *testing.T) {
	for want, formats := range map[bool][]string{
		true: {
			time.Layout, time.ANSIC, time.RFC822Z, time.RFC3339Nano, time.Kitchen, time.Stamp, time.DateOnly, time.TimeOnly,
			"Jan 2", "January", "Monday", "2", "01/02", "02.01.06", "3pm", "3:04 PM", "15h04", "15:04 Uhr", "Day 2", "2 at 15:04", "15:04 UTC", "-07:00", "Z07:00", "1月2日",
		},
		false: {
			"Y-m-d", "Y-m-01", "Y-01-01", "Y-m-15", "Y-m-d 23:59:59", "Y-m-d 00:00:00", "H:00", "H:30", "Ym01", "YmdHis", "U", "c", "D, d M Y", "M j", "jS F",
			`Y-m-d\TH:i:s`, "Y-m-01T00:00", "1 F Y", "01/m/Y", "g:15a", "",
		},
	} {
		for _, format := range formats {
			if IsLayout(format) != want {
				t.Errorf("IsLayout(%q) is not %v", format, want)
			}
		}
	}
}
