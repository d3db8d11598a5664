package value

import (
	"reflect"
	"testing"
)

type product struct {
	name  string
	reads int
}

func (p product) Name() string           { return p.name }
func (p product) IsNew() bool            { return p.reads == 0 }
func (p product) Size() int64            { return int64(len(p.name)) }
func (p product) Weight() float64        { return float64(len(p.name)) / 2 }
func (p product) Tags() []string         { return []string{p.name} }
func (p product) Status() status         { return status(p.name) }
func (p product) Check() (string, error) { return p.name, nil }
func (p product) Label(s string) string  { return s }
func (p *product) Self() *product        { return p }
func (p *product) None() *product        { return nil }
func (p *product) Read() int             { p.reads++; return 1 }

type (
	offer  struct{ *product } // an interface holds it as it does a pointer
	bundle struct {
		_ int
		product
	}
)

func TestGetAgreesWithReflection(t *testing.T) {
	byValue := []string{"name", "new", "size", "weight", "tags"}
	all := append([]string{"self", "none", "read"}, byValue...)
	for _, c := range []struct {
		v     any
		quick []string
	}{
		{product{name: "pen"}, byValue},
		{&product{name: "pen"}, all},
		{bundle{product: product{name: "pen"}}, byValue},
		{&bundle{product: product{name: "pen"}}, all},
		{offer{&product{name: "pen"}}, nil},
		{&offer{&product{name: "pen"}}, all},
		{(*product)(nil), nil},
	} {
		var quick []string
		for _, name := range append([]string{"status", "check", "label", "gone"}, all...) {
			m := FindMember(c.v, name)
			if got, ok := m.Get(c.v); ok {
				if want := m.Bind(c.v).Call(nil)[0].Interface(); !reflect.DeepEqual(got, want) {
					t.Errorf("%T.%s = %#v, want %#v", c.v, name, got, want)
				}
				quick = append(quick, name)
			}
		}
		if !reflect.DeepEqual(quick, c.quick) {
			t.Errorf("%T takes the fast path for %v, want %v", c.v, quick, c.quick)
		}
	}
}
