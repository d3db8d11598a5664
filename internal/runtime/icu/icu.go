// Package icu formats messages in ICU MessageFormat, as PHP's MessageFormatter does:
//
//	{host} invites {guests, plural, offset:1 =1 {{guest}} one {{guest} and # friend} other {{guest} and # friends}}
//
// Every argument is given as text, which the message reads as a number or a date
// where it asks for one. So a message cannot tell a typed template from an untyped one.
//
// The package has no locale data, so that a program that only marks its text for
// translation links none. Importing package localized supplies that.
package icu

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/twiggen/twiggen/internal/runtime/php"
)

// Suffix ends the name of a domain whose messages are in ICU MessageFormat. A
// runtime.Translator also puts it after the locale that it found such a message in.
const Suffix = "+intl-icu"

// Formats makes the formats of arguments, from the type and the style in
// {name, type, style}. The type is in lower case, and the style may be empty.
type Formats interface {
	Number(kind, style string) (NumberFormat, error)
	Time(kind, style string) (TimeFormat, error)
}

// A NumberFormat writes numbers in one style, for any locale.
type NumberFormat interface {
	Append(b []byte, locale string, n php.Number) []byte

	// Category returns the plural category, such as "few", of n as it is written.
	Category(locale string, n php.Number, ordinal bool) string
}

// A TimeFormat writes dates or times in one style, for any locale.
type TimeFormat func(b []byte, locale string, t time.Time) []byte

var formats Formats = noFormats{}

// Register sets the formats of all messages. It must be called from an init function.
func Register(f Formats) { formats = f }

type noFormats struct{}

var errNoFormats = errors.New(`its plurals, numbers and dates need locale data; import _ "github.com/twiggen/twiggen/runtime/translations"`)

func (noFormats) Number(string, string) (NumberFormat, error) { return nil, errNoFormats }
func (noFormats) Time(string, string) (TimeFormat, error)     { return nil, errNoFormats }

// maxCached bounds the cache, since a text may come from a request.
const maxCached = 1 << 16

var (
	cache  sync.Map // of Message, by text
	cached atomic.Int64
)

// Compile is Parse, and remembers the result.
func Compile(text string) (Message, error) {
	if m, ok := cache.Load(text); ok {
		return m.(Message), nil
	}
	own := strings.Clone(text) // which may be part of something large
	m, err := Parse(own)
	if err != nil {
		return nil, err
	}
	if cached.Add(1)%maxCached == 0 {
		cache.Clear()
	}
	cache.Store(own, m)
	return m, nil
}

// HasArguments reports whether text is a valid message with at least one argument.
func HasArguments(text string) bool {
	m, err := Parse(text)
	return err == nil && slices.ContainsFunc(m, func(p part) bool { return p.kind != literal })
}

// ArgumentName returns the argument that a key of the trans filter stands for. As
// in Symfony, "%name%" and "{{ name }}" stand for "name".
func ArgumentName(key string) string {
	if strings.HasPrefix(key, "%") || strings.HasPrefix(key, "{") {
		return strings.Trim(key, "%{ }")
	}
	return key
}
