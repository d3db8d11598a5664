package builtin

import (
	"go/types"
	"slices"
	"testing"

	"github.com/twiggen/twiggen/internal/compiler/ext"
)

func TestStubsAreSound(t *testing.T) {
	for _, err := range load().problems {
		t.Error(err)
	}
}

func TestEveryBuiltinIsDocumented(t *testing.T) {
	if len(Table().Names(ext.Filter)) == 0 {
		t.Fatal("the table has no filters")
	}
	for _, kind := range ext.Kinds() {
		for _, name := range Table().Names(kind) {
			overloads, _ := Table().Lookup(kind, name)
			general := overloads[len(overloads)-1]
			if general.Doc == "" {
				t.Errorf("the general form of the %s %s, %s, has no doc comment", kind, name, general.Object.Name())
			}
			if !general.Builtin || general.Span.File != nil || !Opaque(general.Object.Pkg()) {
				t.Errorf("the %s %s looks like a user's", kind, name)
			}
		}
	}
}

// The order of a package's files decides which form is the last.
func TestTheLastFormIsTheGeneralOne(t *testing.T) {
	for _, kind := range ext.Kinds() {
		for _, name := range Table().Names(kind) {
			overloads, _ := Table().Lookup(kind, name)
			last := overloads[len(overloads)-1]
			takesRecord := slices.ContainsFunc(last.Params, func(p ext.Param) bool {
				return p.Type == Type(ext.ImplPath, "Fields") || p.Type == Type(ext.ImplPath, "Pairs")
			})
			if takesRecord || last.Signature() != nil && last.Signature().TypeParams().Len() > 0 {
				t.Errorf("the last form of the %s %s is %s, which is only for some types", kind, name, last.Object.Name())
			}
		}
	}
}

func TestType(t *testing.T) {
	for path, names := range map[string][]string{
		"time":          {"Time", "Duration", "Location"},
		"context":       {"Context"},
		ext.RuntimePath: {"Markup", "Map", "Vars", "Body"},
		ext.ImplPath:    {"State", "Number", "Arrow", "Keyed"},
	} {
		for _, name := range names {
			if Type(path, name) == nil {
				t.Errorf("no stub of %s.%s", path, name)
			}
		}
	}
	if got := Type("time", "Duration").Underlying(); got != types.Typ[types.Int64] {
		t.Errorf("time.Duration is defined as %v", got)
	}
	if year, _, _ := types.LookupFieldOrMethod(Type("time", "Time"), true, nil, "Year"); year == nil {
		t.Error("time.Time has lost its methods")
	}
	if Type("time", "Nope") != nil || Type("nope", "Time") != nil {
		t.Error("found a type that does not exist")
	}
	if Opaque(nil) || Opaque(types.NewPackage("time", "time")) {
		t.Error("a package that is no stub is opaque")
	}
}
