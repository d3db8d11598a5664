// Package member decides which field or method of a Go type a template's
// attribute means. The compiler feeds it from go/types and the runtime from
// reflect, so typed and untyped templates cannot disagree.
package member

import (
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// A Field is an exported field of a struct, possibly a promoted one.
type Field struct {
	Name  string
	Tag   reflect.StructTag
	Depth int // how many embedded structs lie between it and its owner
}

// Hidden reports whether a struct tag hides its field from templates.
func Hidden(tag reflect.StructTag) bool { return tag.Get("twig") == "-" }

// TwigName returns the name that a field's twig tag gives it, else its own.
func (f Field) TwigName() string {
	if name := f.tagged("twig"); name != "" {
		return name
	}
	return f.Name
}

func (f Field) tagged(key string) string {
	name, _, _ := strings.Cut(f.Tag.Get(key), ",")
	if name == "-" {
		return ""
	}
	return name
}

// Fold returns name without case and underscores.
func Fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// FindField returns the index of the field that attr means, or -1. It goes by
// twig tag, then by name, exact before folded, then by json tag. Among equals,
// the least deeply embedded wins.
func FindField(fields []Field, attr string) int {
	if attr == "" {
		return -1
	}
	folded := Fold(attr)
	for _, matches := range []func(Field) bool{
		func(f Field) bool { return f.tagged("twig") == attr },
		func(f Field) bool { return f.Name == attr },
		func(f Field) bool { return Fold(f.Name) == folded },
		func(f Field) bool { return f.tagged("json") == attr },
	} {
		best := -1
		for i, f := range fields {
			if matches(f) && (best < 0 || f.Depth < fields[best].Depth) {
				best = i
			}
		}
		if best >= 0 {
			return best
		}
	}
	return -1
}

// FindMethod returns the index of the method that attr means, or -1. For "b"
// it tries B, GetB, IsB and HasB.
func FindMethod(methods []string, attr string) int {
	folded := Fold(attr)
	if i := slices.Index(methods, attr); i >= 0 || folded == "" {
		return i
	}
	for _, prefix := range []string{"", "get", "is", "has"} {
		if i := slices.IndexFunc(methods, func(m string) bool { return Fold(m) == prefix+folded }); i >= 0 {
			return i
		}
	}
	return -1
}

// Allowed reports whether a sandbox's list, of entries like "models.User.Name"
// and "models.User.*", names a member of the type called owner. The text of a
// date is always allowed.
func Allowed(list []string, owner, name string) bool {
	if owner == "time.Time" && name == "String" {
		return true
	}
	owner, _, _ = strings.Cut(owner, "[")
	return slices.Contains(list, owner+"."+name) || slices.Contains(list, owner+".*")
}

// Snake spells a Go name as templates usually do: AvatarURL is avatar_url.
func Snake(name string) string {
	runes := []rune(strings.TrimRight(name, "_"))
	var b strings.Builder
	for i, r := range runes {
		if i > 0 && unicode.IsUpper(r) && runes[i-1] != '_' {
			// The s of IDs does not start a word; the P of URLPath does.
			endsInitialism := i+1 < len(runes) && unicode.IsLower(runes[i+1]) && string(runes[i+1:]) != "s"
			if !unicode.IsUpper(runes[i-1]) || endsInitialism {
				b.WriteByte('_')
			}
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}
