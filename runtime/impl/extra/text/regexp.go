package text

import (
	"strconv"
	"strings"
	"time"

	"github.com/dlclark/regexp2/v2"

	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime"
	"github.com/twiggen/twiggen/runtime/impl"
)

// matchTimeLimit ends a match that backtracks without end.
const matchTimeLimit = time.Second

// compile reads a pattern with PHP's delimiters and modifiers. Package pcre
// would be more faithful, but it does not keep what groups capture.
func (u Unicode) compile(pattern string) *regexp2.Regexp {
	end := -1
	if pattern != "" {
		end = strings.LastIndex(pattern, strings.NewReplacer("(", ")", "{", "}", "[", "]", "<", ">").Replace(pattern[:1]))
	}
	if end < 1 {
		value.Failf("the pattern %q needs delimiters, as in /a+/", pattern)
	}
	body, modifiers := pattern[1:end], strings.ReplaceAll(pattern[end+1:], "u", "")
	if strings.Trim(modifiers, "imsx") != "" || strings.Contains(body, "[:") && strings.Contains(body, ":]") {
		value.Failf("the pattern %q has a POSIX class or a modifier other than i, m, s, u and x, which are not supported here", pattern)
	}
	if u.caseless {
		modifiers += "i"
	}
	if modifiers != "" {
		body = "(?" + modifiers + ")" + body
	}
	re, err := regexp2.Compile(body, regexp2.OptionMaintainCaptureOrder())
	if err != nil {
		value.Failf("cannot use the pattern %q: %w", pattern, err)
	}
	re.MatchTimeout = matchTimeLimit
	return re
}

// captures returns a match's groups by number and by name. Those that took no part are null.
func captures(m *regexp2.Match) *runtime.Map {
	groups := runtime.NewMap()
	for i, group := range m.Groups() {
		var text any
		if len(group.Captures) > 0 {
			text = group.String()
		}
		groups.Set(group.Name, text)
		groups.Set(i, text)
	}
	return groups
}

// Match returns the groups of the pattern's first match, or an empty array.
func (u Unicode) Match(pattern string) *runtime.Map {
	m, err := u.compile(pattern).FindStringMatch(u.text)
	impl.Check(err)
	if m == nil {
		return runtime.NewMap()
	}
	return captures(m)
}

// ReplaceMatches replaces each match with to, in which $1, ${1} and \1 stand
// for a group, or with what an arrow function makes of the groups.
func (u Unicode) ReplaceMatches(pattern string, to any) Unicode {
	replaced, err := u.compile(pattern).ReplaceFunc(u.text, func(m regexp2.Match) string {
		if arrow, ok := to.(impl.Arrow); ok {
			return convert[string](arrow(captures(&m)))
		}
		return expand(convert[string](to), m.Groups())
	}, -1, -1)
	impl.Check(err)
	return U(replaced)
}

func expand(template string, groups []regexp2.Group) string {
	var b strings.Builder
	for template != "" {
		if number, rest, ok := cutReference(template); ok {
			if template = rest; number < len(groups) {
				b.WriteString(groups[number].String())
			}
			continue
		}
		if strings.HasPrefix(template, `\\`) || strings.HasPrefix(template, `\$`) {
			template = template[1:]
		}
		b.WriteByte(template[0])
		template = template[1:]
	}
	return b.String()
}

// cutReference reads a group's number, of one or two digits, from the start of s.
func cutReference(s string) (number int, rest string, ok bool) {
	for _, form := range [...]struct{ opening, closing string }{{"${", "}"}, {"$", ""}, {`\`, ""}} {
		if after, found := strings.CutPrefix(s, form.opening); found {
			n := min(len(after)-len(strings.TrimLeftFunc(after, isDigit)), 2)
			number, err := strconv.Atoi(after[:n])
			rest, closed := strings.CutPrefix(after[n:], form.closing)
			return number, rest, err == nil && closed
		}
	}
	return 0, s, false
}
