package impl

import (
	"reflect"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// A StandIn supplies the members that some values lack.
type StandIn struct {
	For func(v any) any // returns the value that has them for v, or nil
}

// datePackage declares the stand-ins. Their own results are harmless in the sandbox.
const datePackage = "github.com/twiggen/twiggen/runtime/impl/date"

// standIn returns what answers for v where v lacks the site's member, or nil. A date's
// Format gives way too, since it knows only Go's layouts.
func (s *State) standIn(v any, m *value.Member, site *Site, how access) any {
	if m.Field != nil || m.Method != nil && (m.Method.Name != "Format" || !formatsAsTime(v)) {
		return nil
	}
	other := site.StandIn.For(v)
	if other != nil && s.sandboxed && !how.onlyAsks() {
		switch own := site.member(other); {
		case own.Method != nil:
			s.allowMember(s.Settings().SandboxMethods, m.Owner, own.Method.Name)
		case own.Field != nil:
			s.allowMember(s.Settings().SandboxFields, m.Owner, own.Field.Name)
		}
	}
	return other
}

// formatsAsTime reports whether v's method Format is time.Time's. A struct that embeds
// one may have its own instead, which only its result can tell.
func formatsAsTime(v any) bool {
	t, isTime := value.Of(v).Time()
	if !isTime || reflect.Indirect(reflect.ValueOf(v)).Type() == reflect.TypeFor[time.Time]() {
		return isTime
	}
	own, ok := v.(interface{ Format(string) string })
	return ok && own.Format(time.RFC3339Nano) == t.Format(time.RFC3339Nano)
}
