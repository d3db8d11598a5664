package date

import (
	"database/sql"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// render runs page as a template in New York's time zone.
func render(t *testing.T, settings impl.Settings, page func(s *impl.State, b []byte) []byte) string {
	t.Helper()
	view := impl.NewView(&settings, "page", func(s *impl.State, b []byte, _ string) []byte { return page(s, b) })
	var out strings.Builder
	if err := view.Render(runtime.WithLocation(t.Context(), namedZone("America/New_York")), &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormatArguments(t *testing.T) {
	paris := at("2020-03-04 12:00:00", "Europe/Paris")
	const format = "m-d H:i e"
	for _, test := range []struct {
		date, format, timezone any
		want                   string
	}{
		{paris, nil, nil, "March 4, 2020 07:00"},
		{paris, format, false, "03-04 13:00 Europe/Paris"},
		{&paris, format, "Asia/Tokyo", "03-04 21:00 Asia/Tokyo"},
		{sql.NullTime{Time: paris, Valid: true}, format, time.UTC, "03-04 12:00 UTC"},
		{struct{ time.Time }{paris}, format, (*time.Location)(nil), "03-04 07:00 America/New_York"},
		{uint8(60), format, false, "01-01 00:01 +00:00"},
		{"-60", format, nil, "12-31 18:59 America/New_York"},
		{60.0, format, "UTC", "01-01 00:01 UTC"},
		{true, "U", nil, "1"},
		{"2020-03-04 07:00", format, "UTC", "03-04 12:00 UTC"},
		{[]byte("2020-03-04 07:00 CET"), format, false, "03-04 07:00 CET"},
		{paris, 12, nil, "12"},
		{49 * time.Hour, nil, nil, "2 days"},
		{new(90 * time.Minute), "%h:%I", nil, "1:30"},
	} {
		got := render(t, impl.Settings{}, func(s *impl.State, b []byte) []byte {
			return Format(s, b, test.date, test.format, test.timezone)
		})
		if got != test.want {
			t.Errorf("%v|date(%v, %v) = %q, want %q", test.date, test.format, test.timezone, got, test.want)
		}
	}
}

func TestDefaultFormats(t *testing.T) {
	got := render(t, impl.Settings{DateFormat: "Y ", IntervalFormat: "%h"}, func(s *impl.State, b []byte) []byte {
		b = FormatTimeDefault(s, b, time.Unix(1e9, 0), nil, nil)
		return Format(s, Format(s, b, 0, nil, nil), time.Hour, nil, nil)
	})
	if want := "2001 1969 1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNothingMeansNow(t *testing.T) {
	for _, date := range []any{nil, "", "now", false, (*time.Time)(nil), sql.NullTime{}} {
		before := now()
		if got := Convert(new(impl.State), date, nil); got.Before(before) || got.After(now()) {
			t.Errorf("date(%#v) = %v, want the current time", date, got)
		}
	}
}

func TestBadArguments(t *testing.T) {
	s := new(impl.State)
	for want, call := range map[string]func(){
		`cannot read the string "soon" as a date`:   func() { Convert(s, "soon", nil) },
		"a sequence ([]int) is not a date":          func() { Convert(s, []int{1}, nil) },
		"the duration 1h0m0s is not a date":         func() { Modify(s, time.Hour, "+1 day") },
		"out of range":                              func() { Convert(s, int64(math.MaxInt64), nil) },
		`unknown time zone "Mars"`:                  func() { Convert(s, 0, "Mars") },
		"null or false, not true":                   func() { Convert(s, 0, true) },
		"a time zone is a name":                     func() { FormatTimeOwn(nil, time.Time{}, "", true) },
		`cannot modify a date by the string "": it`: func() { Modify(s, 0, "") },
	} {
		if err := value.Catch(call); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func TestOverloads(t *testing.T) {
	s, date, tokyo := new(impl.State), at("2020-03-04 12:00:00", "Europe/Paris"), namedZone("Asia/Tokyo")
	format, buf := "r e T u W", make([]byte, 0, 128)
	for i, test := range []struct {
		timezone any
		typed    func() []byte
	}{
		{nil, func() []byte { return FormatTime(s, buf, date, format, nil) }},
		{tokyo, func() []byte { return FormatTime(s, buf, date, format, tokyo) }},
		{"+02:00", func() []byte { return FormatTimeIn(buf, date, format, "+02:00") }},
		{false, func() []byte { return FormatTimeOwn(buf, date, format, false) }},
		{nil, func() []byte { return FormatTimeDefault(s, buf, date, &format, nil) }},
		{nil, func() []byte { return FormatTimePointer(s, buf, &date, format, nil) }},
		{tokyo, func() []byte { return FormatTimestamp(s, buf, date.Unix(), format, tokyo) }},
		{tokyo, func() []byte { return appendTime(buf, ConvertTime(s, date, tokyo), format) }},
	} {
		if got, want := string(test.typed()), string(Format(s, nil, date, format, test.timezone)); got != want {
			t.Errorf("overload %d gives %q, want %q", i, got, want)
		}
		if allocs := testing.AllocsPerRun(10, func() { test.typed() }); allocs != 0 {
			t.Errorf("overload %d allocates %v times", i, allocs)
		}
	}
	if got, want := ModifyTime(date, "noon"), Modify(s, &date, "noon"); !got.Equal(want) {
		t.Errorf("ModifyTime gives %v, want %v", got, want)
	}
}

func BenchmarkFormatTime(b *testing.B) {
	for _, zone := range []string{"UTC", "Europe/Paris"} {
		for _, format := range []string{"Y-m-d", "M j, Y H:i"} {
			b.Run(zone+"/"+format, func(b *testing.B) {
				s, location, buf := new(impl.State), namedZone(zone), make([]byte, 0, 64)
				for i := range b.N {
					FormatTime(s, buf, time.Unix(1.5e9+int64(i%1000)*387_654_321%3e8, 0), format, location)
				}
			})
		}
	}
}
