package model

import "encoding/json"

// Sales is the data of the pages that are written as applications write them.
type Sales struct {
	Title  string
	Orders []Sale
}

// A Status says how far an order has come.
type Status string

// The statuses.
const (
	StatusOpen      Status = "open"
	StatusPaid      Status = "paid"
	StatusShipped   Status = "shipped"
	StatusCancelled Status = "cancelled"
)

// An Sale is what one customer has bought.
type Sale struct {
	ID       int
	Customer string
	Note     string // may be empty
	Status   Status
	Total    float64
	Urgent   bool
	Tags     []string
}

// Sales returns 100 orders.
func (s Sampler) Sales() *Sales {
	page := &Sales{Title: s.sentence(12)}
	for range 100 {
		o := Sale{
			ID: 1000 + s.r.IntN(90_000), Customer: s.pick(names), Total: float64(99+s.r.IntN(300_000)) / 100, Urgent: s.r.IntN(4) == 0,
			Status: []Status{StatusOpen, StatusPaid, StatusShipped, StatusCancelled}[s.r.IntN(4)],
		}
		if s.r.IntN(3) > 0 {
			o.Note = s.prose(20 + s.r.IntN(40))
		}
		for range 1 + s.r.IntN(3) {
			o.Tags = append(o.Tags, s.pick(plainWords))
		}
		page.Orders = append(page.Orders, o)
	}
	return page
}

// Decoded returns Sales as encoding/json decodes it into a map.
func (s Sampler) Decoded() (decoded map[string]any) {
	text, err := json.Marshal(s.Sales())
	if err == nil {
		err = json.Unmarshal(text, &decoded)
	}
	if err != nil {
		panic(err)
	}
	return decoded
}
