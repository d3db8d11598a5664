// Package recent remembers the translations that a render has asked for. A list
// has the same few messages in every row, and finding one here takes a fraction of
// the time that any translator does.
package recent

import "math/bits"

// A Slot holds a message without a plural, and its translation.
type Slot struct {
	ID, Context, Domain, Locale string
	Text, FoundIn               string
}

const (
	size   = 64
	probes = 4 // the neighbouring slots that a message may be in
)

// Translations holds the latest translations. The zero value is empty.
type Translations struct {
	used  uint64 // a bit for each slot
	slots *[size]Slot
}

// Find returns the slot that holds a message, or else one to put it in. The ID must
// not be empty.
func (t *Translations) Find(id, context, domain, locale string) (slot *Slot, holds bool) {
	if t.slots == nil {
		t.slots = new([size]Slot)
	}
	first := uint(id[0])*7 + uint(id[len(id)/2])*3 + uint(id[len(id)-1]) + uint(len(id))*11
	for probe := range uint(probes) {
		i := (first + probe) % size
		slot := &t.slots[i]
		if slot.ID == id && slot.Domain == domain && slot.Context == context && slot.Locale == locale {
			return slot, true
		}
		if slot.ID == "" {
			t.used |= 1 << i
			return slot, false
		}
	}
	return &t.slots[first%size], false
}

// Forget empties t, and keeps its memory for the next render.
func (t *Translations) Forget() {
	for ; t.used != 0; t.used &= t.used - 1 {
		t.slots[bits.TrailingZeros64(t.used)] = Slot{}
	}
}
