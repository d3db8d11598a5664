package model

import "strconv"

// Orders is the data of a translated list.
type Orders struct{ Rows []Order }

// An Order is a row of that list.
type Order struct {
	Customer, Brand string
	Total           float64
}

// Orders returns 100 orders.
func (s Sampler) Orders() *Orders {
	page := new(Orders)
	for range 100 {
		page.Rows = append(page.Rows, Order{s.pick(names), s.pick(brands), float64(99+s.r.IntN(300_000)) / 100})
	}
	return page
}

// German holds the list's messages, among as many others as a small site has.
var German = func() map[string]string {
	messages := map[string]string{
		"Ordered by %customer% from %brand%": "Bestellt von %customer% bei %brand%",
		"Show details":                       "Einzelheiten anzeigen",
		"Cancel order":                       "Bestellung rückgängig machen",
	}
	for i := range 200 {
		messages["Message "+strconv.Itoa(i)] = "Nachricht " + strconv.Itoa(i)
	}
	return messages
}()

// AppendEuros appends an amount that is not negative as "1.234,50 €", for the
// engines that have nothing like format_currency.
func AppendEuros(b []byte, amount float64) []byte {
	cents := int64(amount*100 + 0.5)
	var buf [20]byte
	digits := strconv.AppendInt(buf[:0], cents/100, 10)
	for i, c := range digits {
		if i > 0 && (len(digits)-i)%3 == 0 {
			b = append(b, '.')
		}
		b = append(b, c)
	}
	b = append(b, ',', '0'+byte(cents/10%10), '0'+byte(cents%10))
	return append(b, "\u00a0€"...)
}
