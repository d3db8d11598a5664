package intl

import (
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/twiggen/twiggen/internal/runtime/cldr/datetime"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/extra/internal/extratest"
)

func moment() time.Time { return time.Date(2021, time.March, 7, 14, 5, 9, 123456789, time.UTC) }

func TestDateStyles(t *testing.T) {
	for _, tt := range []struct{ locale, date, time, zone, want string }{
		{"en", "medium", "medium", "UTC", "Mar 7, 2021, 2:05:09\u202fPM"},
		{"en", "full", "full", "America/New_York", "Sunday, March 7, 2021 at 9:05:09\u202fAM Eastern Standard Time"},
		{"en", "short", "long", "America/Havana", "3/7/21, 9:05:09\u202fAM GMT-5"},
		{"en", "none", "none", "UTC", "20210307 02:05 PM"},
		{"en_GB", "short", "full", "Europe/London", "07/03/2021, 14:05:09 Greenwich Mean Time"},
		{"de", "long", "long", "Europe/Berlin", "7. März 2021 um 15:05:09 MEZ"},
		{"fr", "short", "long", "America/St_Johns", "07/03/2021 10:35:09 UTC−3:30"},
		{"es", "none", "full", "UTC", "14:05:09 (tiempo universal coordinado)"},
		{"pt_BR", "long", "long", "America/Sao_Paulo", "7 de março de 2021 às 11:05:09 BRT"},
		{"ru", "long", "short", "UTC", "7 марта 2021\u202fг. в 14:05"},
		{"ja", "full", "full", "Asia/Tokyo", "2021年3月7日日曜日 23時05分09秒 日本標準時"},
		{"ar_EG", "long", "short", "UTC", "٧ مارس ٢٠٢١ في ٢:٠٥ م"},
		{"it", "full", "none", "UTC", "domenica 7 marzo 2021"},
		{"da", "none", "short", "UTC", "14.05"},
		{"it", "medium", "medium", "UTC", "7 mar 2021, 14:05:09"},
		{"pl", "short", "none", "UTC", "7.03.2021"},
		{"en_CA", "none", "short", "UTC", "2:05\u202fp.m."},
		{"ko", "none", "short", "UTC", "오후 2:05"},
		{"zh_CN", "long", "none", "UTC", "2021年3月7日"},
		{"zh_TW", "none", "short", "UTC", "下午2:05"},
		{"sr_Latn", "long", "none", "UTC", "7. mart 2021."},
		{"en_BR", "none", "short", "UTC", "14:05"},
		{"de-u-hc-h12", "none", "short", "UTC", "2:05\u202fPM"},
		{"../../etc", "long", "none", "UTC", "March 7, 2021"},

		{"en", "tiny", "none", "UTC", "error: unknown date or time format"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) {
			return FormatDateTime(s, moment(), tt.date, tt.time, "", tt.zone, "gregorian", tt.locale)
		})
	}
}

func TestDatePatterns(t *testing.T) {
	for _, tt := range []struct{ locale, pattern, want string }{
		{"en", "G GGGG y yy QQ M MM MMM MMMM d dd D F E EEEE", "AD Anno Domini 2021 21 01 3 03 Mar March 7 07 66 1 Sun Sunday"},
		{"en", "h:mm a K k HH s S SSSSS", "7:35 PM 7 19 19 9 1 12300"},
		{"en", "Z ZZZZ ZZZZZ X XXX O VV", "+0530 GMT+05:30 +05:30 +0530 +05:30 GMT+5:30 Asia/Kolkata"},
		{"en", "h 'o''clock' '' à", "7 o'clock ' à"},
		{"ru", "MMMM LLLL", "марта март"},
		{"ja", "MMM LLLL", "3月 3月"},
		{"nl", "EEEE d MMMM y, HH:mm", "zondag 7 maart 2021, 19:35"},
		{"pl", "LLLL MMMM cccc LLLLL", "marzec marca niedziela M"},
		{"de", "QQQQ EEEEEE EEEEE GGGGG B", "1. Quartal So. S n. Chr. abends"},
		{"en", "g A u r U", "2459281 70509123 2021 2021 2021"},
		{"en", "v vvvv V VVV VVVV", "India Time India Standard Time inccu Kolkata India Time"},
		{"en", "d at", "error: the letter t means nothing"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) {
			return FormatTime(s, moment(), "medium", tt.pattern, "Asia/Kolkata", "gregorian", tt.locale)
		})
	}
}

func TestDatesAndZones(t *testing.T) {
	for _, tt := range []struct {
		when                  any
		zone                  any
		locale, pattern, want string
	}{
		{"2021-01-03 12:00 UTC", "UTC", "en", "YYYY-ww-e W", "2021-02-1 2"},
		{"2021-01-03 12:00 UTC", "UTC", "de", "YYYY-ww-e W", "2020-53-7 0"},
		{"2024-12-30 12:00 UTC", "UTC", "en_GB", "YY w", "25 1"},
		{"1582-10-14 12:00 UTC", "UTC", "en", "y-M-d D EEE", "1582-10-4 277 Thu"},
		{"1582-10-15 12:00 UTC", "UTC", "en", "y-M-d D EEE", "1582-10-15 278 Fri"},
		{time.Date(-44, 3, 15, 0, 0, 0, 0, time.UTC), false, "en", "G y u-M-d", "BC 45 -44-3-17"},
		{time.Time{}, false, "en", "y-M-d", "1-1-3"},
		{"2024-07-01 12:30 UTC", "UTC", "en", "h b", "12 noon"},
		{"2024-07-01 12:30 UTC", "UTC", "en", "h:mm b", "12:30 PM"},

		{"2024-07-01 12:00 UTC", "CET", "de", "HH:mm z", "14:00 MESZ"},
		{"2024-07-01 12:00 UTC", "pst", "en", "HH:mm z", "05:00 PDT"},
		{"2024-07-01 12:00 UTC", "MSK", "en", "HH:mm z", "15:00 GMT+3"},
		{"2024-07-01 12:00 UTC", time.FixedZone("CST", 8*3600), "en", "HH:mm zzzz", "20:00 GMT+08:00"},
		{"2024-07-01 12:00 UTC", time.FixedZone("EST", 10*3600), "en", "HH:mm zzzz VV", "22:00 GMT+10:00 GMT+10:00"},
		{"2024-07-01 12:00 -03:30", false, "fi", "HH:mm O x", "12:00 UTC-3.30 -0330"},
		{"2010-01-15 12:00 UTC", "Europe/Istanbul", "en", "zzzz", "Eastern European Standard Time"},
		{"2024-07-01 12:00 UTC", "Europe/Dublin", "en", "zzzz", "Irish Standard Time"},
		{"2024-01-15 12:00 UTC", "Europe/Dublin", "en", "zzzz", "Greenwich Mean Time"},
		{"2024-07-01 12:00 UTC", "US/Eastern", "en", "vvvv, VV", "Eastern Time, US/Eastern"},
		{"2024-07-01 12:00 UTC", "America/Phoenix", "en", "vvvv", "Mountain Standard Time"},
		{"1900-01-01 12:00 UTC", "Europe/Paris", "en", "z XXXXX", "GMT+0:09:21 +00:09:21"},
	} {
		extratest.Check(t, tt.want, func(s *impl.State) (string, error) {
			return FormatDate(s, tt.when, "medium", tt.pattern, tt.zone, "gregorian", tt.locale)
		})
	}
}

func TestCalendar(t *testing.T) {
	for calendar, want := range map[string]string{"traditional": "7 มี.ค. 2021", "lunar": `error: unknown calendar "lunar"`} {
		extratest.Check(t, want, func(s *impl.State) (string, error) {
			return FormatDate(s, moment(), "medium", "", "UTC", calendar, "th")
		})
	}
}

func TestRelativeDays(t *testing.T) {
	now := moment()
	for days, want := range map[int]string{-3: "4 mars 2021, 23:05", -2: "avant-hier, 23:05", 0: "aujourd’hui, 23:05", 1: "demain, 23:05"} {
		when := now.AddDate(0, 0, days).Add(9 * time.Hour)
		if got := datetime.For("fr").AppendRelative(nil, when, now, datetime.Long, datetime.Short); string(got) != want {
			t.Errorf("%+d days: got %q, want %q", days, got, want)
		}
	}
	extratest.Check(t, "gestern", func(s *impl.State) (string, error) {
		return FormatDate(s, time.Now().Add(-24*time.Hour), "relative_long", "", "UTC", "gregorian", "de")
	})
}
