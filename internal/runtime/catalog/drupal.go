package catalog

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/twiggen/twiggen/runtime"
)

// The trans tag calls {{ name }} "%name%". Drupal's catalogues call it "@name", or
// "%name" if it has the placeholder filter. Where such a name ends cannot be told
// from the catalogue: "@sizepx" may be {{ size }}px. So an entry is found by a key
// in which all three are spelled "@name", and is then given the message's spelling.

// A drupalEntry is an entry that may have Drupal's placeholders.
type drupalEntry struct {
	*Entry
	respelled atomic.Pointer[Entry] // for the message that last asked
}

var drupalPlaceholder = lazyPattern(`[@%][\pL_]`)

func (t *table) addDrupal(e *Entry) {
	if source := e.ID + " " + e.Plural; !e.ICU && len(tagPlaceholders(source)) == 0 && drupalPlaceholder().MatchString(source) {
		t.drupal[string(appendDrupalKey(nil, e.Context, e.ID))] = &drupalEntry{Entry: e}
	}
}

func (t *table) findDrupal(m *runtime.Message) *Entry {
	if len(t.drupal) == 0 || !strings.Contains(m.ID, "%") && !strings.Contains(m.Plural, "%") {
		return nil
	}
	var room [256]byte
	d := t.drupal[string(appendDrupalKey(room[:0], m.Context, m.ID))]
	if d == nil {
		return nil
	}
	e := d.respelled.Load()
	if e == nil || e.ID != m.ID || e.Plural != m.Plural {
		e = respell(*d.Entry, m.ID, m.Plural)
		d.respelled.Store(e)
	}
	if len(e.Forms) == 0 {
		return nil
	}
	return e
}

// appendDrupalKey appends a key in which "%name%" and "%name" have become "@name".
func appendDrupalKey(b []byte, context, id string) []byte {
	b = appendContext(b, context)
	for {
		before, after, found := strings.Cut(id, "%")
		if b = append(b, before...); !found {
			return b
		}
		b, id = append(b, '@'), after
		if name := nameBeforePercent(id); name != "" {
			b, id = append(b, name...), id[len(name)+1:]
		}
	}
}

// nameBeforePercent returns "user.name" if s starts with "user.name%".
func nameBeforePercent(s string) string {
	end := strings.IndexFunc(s, func(r rune) bool {
		return r < 0x80 && r != '_' && r != '.' && (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z')
	})
	if end < 0 || s[end] != '%' {
		return ""
	}
	return s[:end]
}

// tagPlaceholders lists the names that a text has between percent signs.
func tagPlaceholders(text string) (names []string) {
	for {
		var found bool
		if _, text, found = strings.Cut(text, "%"); !found {
			return names
		}
		if name := nameBeforePercent(text); name != "" {
			names, text = append(names, name), text[len(name)+1:]
		}
	}
}

// respell returns e with the placeholders of a trans tag's message. The result has
// no forms if the message is not a tag's.
func respell(e Entry, id, plural string) *Entry {
	names, forms := tagPlaceholders(id+" "+plural), e.Forms
	e.ID, e.Plural, e.Forms = id, plural, nil
	if len(names) == 0 {
		return &e
	}
	if plural != "" {
		names = append(names, "count")
	}
	slices.SortFunc(names, func(a, b string) int { return len(b) - len(a) }) // @name before @n
	var spellings []string
	for _, name := range names {
		spellings = append(spellings, "@"+name, "%"+name+"%", "%"+name, "%"+name+"%")
	}
	replacer := strings.NewReplacer(spellings...)
	for _, form := range forms {
		e.Forms = append(e.Forms, replacer.Replace(form))
	}
	return &e
}
