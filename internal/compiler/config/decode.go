package config

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/twiggen/twiggen/internal/compiler/diag"
)

// decode overrides s with what the file says.
func (s *Settings) decode(file *diag.File) []diag.Diagnostic {
	file.Text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(file.Text) // TOML has no lone CR
	err := toml.NewDecoder(strings.NewReader(file.Text)).DisallowUnknownFields().Decode(s)

	var problems []diag.Diagnostic
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		for i := range unknown.Errors {
			problems = append(problems, unknownKey(file, &unknown.Errors[i]))
		}
	} else if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		return []diag.Diagnostic{malformed(file, bad)}
	} else if err != nil {
		return []diag.Diagnostic{diag.Errorf(diag.Span{File: file}, "%s", strings.TrimPrefix(err.Error(), "toml: "))}
	}
	return problems
}

func unknownKey(file *diag.File, err *toml.DecodeError) diag.Diagnostic {
	key := err.Key()
	at := spanOf(file, err)
	table, known := settingAt(key)
	if known == len(key) {
		return diag.Errorf(at, "unknown setting %q", strings.Join(key, "."))
	}
	name := key[known]
	line, _, _ := strings.Cut(file.Text[at.Start:], "\n")
	if i := strings.Index(line, name); i >= 0 {
		at.Start, at.End = at.Start+i, at.Start+i+len(name)
	}
	d := diag.Errorf(at, "unknown setting %q", strings.Join(key[:known+1], "."))
	if _, topLevel := settingAt([]string{name}); known > 0 && topLevel == 1 {
		d.Message += "; to set " + name + ", move it above the first [table]"
		return d
	}
	var names []string
	if table.Kind() == reflect.Struct {
		for field := range table.Fields() {
			if field.IsExported() {
				names = append(names, field.Tag.Get("toml"))
			}
		}
	}
	return d.Suggest(name, names)
}

// malformed describes bad syntax, or a value of the wrong type, for which the
// decoder's own message would speak of Go's types.
func malformed(file *diag.File, err *toml.DecodeError) diag.Diagnostic {
	at, key := spanOf(file, err), err.Key()
	var anything map[string]any
	if t, known := settingAt(key); known > 0 && toml.Unmarshal([]byte(file.Text), &anything) == nil {
		return diag.Errorf(at, "%s must be %s", strings.Join(key[:known], "."), describe(t))
	}
	return diag.Errorf(at, "%s", nameWholeCharacter(strings.TrimPrefix(err.Error(), "toml: "), file.Text[at.Start:]))
}

// nameWholeCharacter corrects a message about the text at the start of rest. The
// decoder takes the first byte of a character for the character, and so calls a
// no-break space "Â".
func nameWholeCharacter(message, rest string) string {
	rest = strings.TrimPrefix(rest, `\`) // a bad escape is reported at its backslash
	r, size := utf8.DecodeRuneInString(rest)
	if size < 2 {
		return message
	}
	name := fmt.Sprintf("%#U", r)
	switch {
	case r == '\u00A0':
		name += " (a no-break space; replace it with a plain one)"
	case unicode.IsSpace(r):
		name += " (a special space; replace it with a plain one)"
	case !unicode.IsPrint(r):
		name += " (an invisible character; remove it)"
	}
	if firstByte := fmt.Sprintf("%#U", rest[0]); strings.Contains(message, firstByte) {
		return strings.Replace(message, firstByte, name, 1)
	}
	if !unicode.IsPrint(r) { // the excerpt will not show what is wrong
		return message + ", found " + name
	}
	return message
}

func spanOf(file *diag.File, err *toml.DecodeError) diag.Span {
	offset := file.Offset(err.Position())
	return diag.Span{File: file, Start: offset, End: offset}
}

// settingAt follows a dotted key as far as it is known. It returns the type
// that it reached and the number of elements that led there.
func settingAt(key []string) (t reflect.Type, known int) {
	t = reflect.TypeFor[Settings]()
	for _, name := range key {
		next := fieldType(t, name)
		if next == nil {
			break
		}
		t = next
		known++
	}
	return t, known
}

func fieldType(table reflect.Type, name string) reflect.Type {
	if table.Kind() != reflect.Struct {
		return nil
	}
	for field := range table.Fields() {
		if !field.IsExported() || !strings.EqualFold(field.Tag.Get("toml"), name) {
			continue
		}
		if field.Type.Kind() == reflect.Pointer {
			return field.Type.Elem()
		}
		return field.Type
	}
	return nil
}

func describe(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Bool:
		return "true or false"
	case reflect.Int:
		return "a whole number"
	case reflect.String:
		return "a string"
	case reflect.Slice:
		return "a list of strings in brackets"
	}
	var keys []string
	for field := range t.Fields() {
		keys = append(keys, field.Tag.Get("toml")+" ("+describe(field.Type)+")")
	}
	return "a table that may hold " + strings.Join(keys, ", ")
}
