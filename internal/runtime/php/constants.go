package php

import (
	"math"
	"strings"
)

// Constant returns one of the constants of PHP that templates use, as an int64,
// a float64 or a string. The date formats also go by their names in DateTime.
func Constant(name string) (any, bool) {
	name = strings.TrimPrefix(name, `\`)
	switch name {
	case "INF":
		return math.Inf(1), true
	case "NAN":
		return math.NaN(), true
	}
	for _, class := range [...]string{"DateTime::", "DateTimeImmutable::", "DateTimeInterface::"} {
		if format, ok := strings.CutPrefix(name, class); ok {
			name = "DATE_" + format
		}
	}
	v, ok := constants[name]
	return v, ok
}

// The linker drops this map, and the code that fills it, from programs that do
// not call Constant.
var constants = map[string]any{
	"JSON_HEX_TAG":                    int64(1),
	"JSON_HEX_AMP":                    int64(2),
	"JSON_HEX_APOS":                   int64(4),
	"JSON_HEX_QUOT":                   int64(8),
	"JSON_FORCE_OBJECT":               int64(16),
	"JSON_NUMERIC_CHECK":              int64(32),
	"JSON_UNESCAPED_SLASHES":          int64(64),
	"JSON_PRETTY_PRINT":               int64(128),
	"JSON_UNESCAPED_UNICODE":          int64(256),
	"JSON_PARTIAL_OUTPUT_ON_ERROR":    int64(512),
	"JSON_PRESERVE_ZERO_FRACTION":     int64(1024),
	"JSON_UNESCAPED_LINE_TERMINATORS": int64(2048),
	"JSON_OBJECT_AS_ARRAY":            int64(1),
	"JSON_BIGINT_AS_STRING":           int64(2),
	"JSON_INVALID_UTF8_IGNORE":        int64(1048576),
	"JSON_INVALID_UTF8_SUBSTITUTE":    int64(2097152),
	"JSON_THROW_ON_ERROR":             int64(4194304),

	"PHP_EOL":             "\n",
	"PHP_INT_MAX":         int64(math.MaxInt64),
	"PHP_INT_MIN":         int64(math.MinInt64),
	"PHP_INT_SIZE":        int64(8),
	"PHP_FLOAT_DIG":       int64(15),
	"PHP_FLOAT_EPSILON":   2.220446049250313e-16,
	"PHP_FLOAT_MAX":       math.MaxFloat64,
	"PHP_FLOAT_MIN":       2.2250738585072014e-308,
	"PHP_URL_SCHEME":      int64(0),
	"PHP_URL_HOST":        int64(1),
	"PHP_URL_PORT":        int64(2),
	"PHP_URL_USER":        int64(3),
	"PHP_URL_PASS":        int64(4),
	"PHP_URL_PATH":        int64(5),
	"PHP_URL_QUERY":       int64(6),
	"PHP_URL_FRAGMENT":    int64(7),
	"PHP_QUERY_RFC1738":   int64(1),
	"PHP_QUERY_RFC3986":   int64(2),
	"PHP_ROUND_HALF_UP":   int64(1),
	"PHP_ROUND_HALF_DOWN": int64(2),
	"PHP_ROUND_HALF_EVEN": int64(3),
	"PHP_ROUND_HALF_ODD":  int64(4),

	"M_E":        2.718281828459045,
	"M_LOG2E":    1.4426950408889634,
	"M_LOG10E":   0.4342944819032518,
	"M_LN2":      0.6931471805599453,
	"M_LN10":     2.302585092994046,
	"M_PI":       3.141592653589793,
	"M_PI_2":     1.5707963267948966,
	"M_PI_4":     0.7853981633974483,
	"M_1_PI":     0.3183098861837907,
	"M_2_PI":     0.6366197723675814,
	"M_SQRTPI":   1.772453850905516,
	"M_2_SQRTPI": 1.1283791670955126,
	"M_LNPI":     1.1447298858494002,
	"M_EULER":    0.5772156649015329,
	"M_SQRT2":    1.4142135623730951,
	"M_SQRT1_2":  0.7071067811865476,
	"M_SQRT3":    1.7320508075688772,

	"DATE_ATOM":             `Y-m-d\TH:i:sP`,
	"DATE_COOKIE":           "l, d-M-Y H:i:s T",
	"DATE_ISO8601":          `Y-m-d\TH:i:sO`,
	"DATE_ISO8601_EXPANDED": `X-m-d\TH:i:sP`,
	"DATE_RFC822":           "D, d M y H:i:s O",
	"DATE_RFC850":           "l, d-M-y H:i:s T",
	"DATE_RFC1036":          "D, d M y H:i:s O",
	"DATE_RFC1123":          "D, d M Y H:i:s O",
	"DATE_RFC7231":          `D, d M Y H:i:s \G\M\T`,
	"DATE_RFC2822":          "D, d M Y H:i:s O",
	"DATE_RFC3339":          `Y-m-d\TH:i:sP`,
	"DATE_RFC3339_EXTENDED": `Y-m-d\TH:i:s.vP`,
	"DATE_RSS":              "D, d M Y H:i:s O",
	"DATE_W3C":              `Y-m-d\TH:i:sP`,

	"SORT_ASC":           int64(4),
	"SORT_DESC":          int64(3),
	"SORT_REGULAR":       int64(0),
	"SORT_NUMERIC":       int64(1),
	"SORT_STRING":        int64(2),
	"SORT_LOCALE_STRING": int64(5),
	"SORT_NATURAL":       int64(6),
	"SORT_FLAG_CASE":     int64(8),
	"CASE_LOWER":         int64(0),
	"CASE_UPPER":         int64(1),
	"COUNT_NORMAL":       int64(0),
	"COUNT_RECURSIVE":    int64(1),
	"STR_PAD_LEFT":       int64(0),
	"STR_PAD_RIGHT":      int64(1),
	"STR_PAD_BOTH":       int64(2),
	"PATHINFO_DIRNAME":   int64(1),
	"PATHINFO_BASENAME":  int64(2),
	"PATHINFO_EXTENSION": int64(4),
	"PATHINFO_FILENAME":  int64(8),
	"PATHINFO_ALL":       int64(15),
	"MB_CASE_UPPER":      int64(0),
	"MB_CASE_LOWER":      int64(1),
	"MB_CASE_TITLE":      int64(2),

	"ENT_COMPAT":     int64(2),
	"ENT_QUOTES":     int64(3),
	"ENT_NOQUOTES":   int64(0),
	"ENT_IGNORE":     int64(4),
	"ENT_SUBSTITUTE": int64(8),
	"ENT_DISALLOWED": int64(128),
	"ENT_HTML401":    int64(0),
	"ENT_XML1":       int64(16),
	"ENT_XHTML":      int64(32),
	"ENT_HTML5":      int64(48),

	"E_ERROR":             int64(1),
	"E_WARNING":           int64(2),
	"E_PARSE":             int64(4),
	"E_NOTICE":            int64(8),
	"E_CORE_ERROR":        int64(16),
	"E_CORE_WARNING":      int64(32),
	"E_COMPILE_ERROR":     int64(64),
	"E_COMPILE_WARNING":   int64(128),
	"E_USER_ERROR":        int64(256),
	"E_USER_WARNING":      int64(512),
	"E_USER_NOTICE":       int64(1024),
	"E_STRICT":            int64(2048),
	"E_RECOVERABLE_ERROR": int64(4096),
	"E_DEPRECATED":        int64(8192),
	"E_USER_DEPRECATED":   int64(16384),
	"E_ALL":               int64(32767),
}
