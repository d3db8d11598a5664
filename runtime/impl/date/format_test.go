package date

import (
	"math/rand/v2"
	"testing"
	"time"
	_ "time/tzdata" // for systems without a zone database
)

// at returns a time given in UTC, in the named zone.
func at(utc, zone string) time.Time {
	t, err := time.Parse(time.DateTime, utc)
	if err != nil {
		panic(err)
	}
	return t.In(namedZone(zone))
}

func TestFormatLetters(t *testing.T) {
	sunday := at("2021-01-02 23:05:09.012345", "Europe/Paris")
	july := at("2024-07-22 12:00:00", "UTC")
	for _, test := range []struct {
		t            time.Time
		format, want string
	}{
		{sunday, "d D j l N S w z", "03 Sun 3 Sunday 7 rd 0 2"},
		{sunday, "W o F m M n t L Y y X x", "53 2020 January 01 Jan 1 31 0 2021 21 +2021 2021"},
		{sunday, "a A B g G h H i s u v", "am AM 003 12 0 12 00 05 09 012345 012"},
		{sunday, "e I O P p T Z", "Europe/Paris 0 +0100 +01:00 +01:00 CET 3600"},
		{sunday, "c|r|U", "2021-01-03T00:05:09+01:00|Sun, 03 Jan 2021 00:05:09 +0100|1609628709"},
		{sunday, `\Y\\ é q [Y] \`, "Y\\ é q [2021] \x00"},
		{july, "jS g a L e T p", "22nd 12 pm 1 UTC UTC Z"},
		{july.AddDate(0, 0, -11), "jS", "11th"},
		{july.In(namedZone("America/St_Johns")), "I P T", "1 -02:30 NDT"},
		{july.In(namedZone("+2")), "e T p", "+02:00 GMT+0200 +02:00"},
		{july.In(namedZone("cest")), "e T I P", "CEST CEST 1 +02:00"},
		{july.In(namedZone("GMT")), "e p", "GMT +00:00"},
		{july.In(time.FixedZone("", -3600)), "e T", "-01:00 GMT-0100"},
		{fromTimestamp(-99999999999), "Y y X x c e p", "-1199 -99 -1199 -1199 -1199-02-15T14:13:21+00:00 +00:00 Z"},
		{fromTimestamp(999999999999), "Y y X x", "33658 58 +33658 +33658"},
		{july.AddDate(-2030, 0, 0), "Y c", "-0006 -006-07-22T12:00:00+00:00"},
	} {
		if got := string(appendTime(nil, test.t, test.format)); got != test.want {
			t.Errorf("%v in the format %q = %q, want %q", test.t, test.format, got, test.want)
		}
	}
}

// TestAgreesWithPackageTime checks the calendar and the offset tables, with
// more zones than there are tables and with instants around each transition.
func TestAgreesWithPackageTime(t *testing.T) {
	names := []string{
		"Europe/Paris", "America/New_York", "Australia/Lord_Howe", "Asia/Kolkata", "Africa/Casablanca", "UTC",
		"Pacific/Apia", "America/Sao_Paulo", "Europe/Dublin", "Asia/Tehran", "Asia/Tokyo", "-03:30",
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 30000 {
		date := time.Unix(r.Int64N(8e9)-2e9, 0).In(namedZone(names[r.IntN(len(names))]))
		if start, _ := date.ZoneBounds(); r.IntN(2) == 0 && !start.IsZero() {
			date = start.Add(time.Duration(r.IntN(3)-1) * time.Second)
		}
		const layout = "Mon 2006-01-02 15:04:05 3PM -0700"
		if got, want := string(appendTime(nil, date, "D Y-m-d H:i:s gA O")), date.Format(layout); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
		year, month, day := date.Date()
		wantYear, wantWeek := date.ISOWeek()
		if y, w := isoWeek(dayNumber(int64(year), int64(month), int64(day))); int(y) != wantYear || int(w) != wantWeek {
			t.Fatalf("%v is in week %d of %d, want %d of %d", date, w, y, wantWeek, wantYear)
		}
	}
}

func TestIntervals(t *testing.T) {
	const long = 52*time.Hour + 5*time.Minute + 6*time.Second + 7*time.Millisecond
	for _, test := range []struct {
		d            time.Duration
		format, want string
	}{
		{long, "%Y %M %D %H %I %S %F", "00 00 02 04 05 06 007000"},
		{long, "%y %m %d %a %h %i %s %f", "0 0 2 2 4 5 6 7000"},
		{long, "%R|%r|%%|%q|%", "+||%|%q|"},
		{-long, "%R%r%d", "--2"},
	} {
		if got := string(appendInterval(nil, intervalOf(test.d), test.format)); got != test.want {
			t.Errorf("%v in the format %q = %q, want %q", test.d, test.format, got, test.want)
		}
	}
}

func TestZoneNames(t *testing.T) {
	july := at("2024-07-22 12:00:00", "UTC")
	for name, want := range map[string]int64{
		"utc": 0, "Z": 0, "a": 3600, "Y": -12 * 3600, "CET": 3600, "(EDT)": -4 * 3600,
		"europe/paris": 7200, "us/eastern": -4 * 3600, "etc/gmt+2": -7200,
		"+2": 7200, "-130": -5400, "GMT+05:30": 19800, "+010203": 3723, "+01:02:03": 3723,
	} {
		if got := offsetOf(july.In(namedZone(name))); got != want {
			t.Errorf("the offset of %q = %d, want %d", name, got, want)
		}
	}
	for _, name := range []string{"", "J", "Local", "Mars/Olympus", "../UTC", "UTC+2", "+", "+12345", "+1:2:3", "+99:99"} {
		if zone, err := findZone(name); err == nil {
			t.Errorf("findZone(%q) = %v, want an error", name, zone)
		}
	}
}
