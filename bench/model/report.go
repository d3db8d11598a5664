package model

import (
	"cmp"
	"slices"
	"strings"
)

// This file holds the Go that the engines without filters and mappings need for the
// pages "components" and "pipeline".

// ButtonOptions are the options of a button. The zero value of each is its default.
type ButtonOptions struct {
	Variant, Size string
	Disabled      bool
}

// VariantOrDefault returns the variant, which is "plain" by default.
func (o ButtonOptions) VariantOrDefault() string { return cmp.Or(o.Variant, "plain") }

// SizeClass returns the class for the size.
func (o ButtonOptions) SizeClass() string {
	switch o.Size {
	case "sm":
		return "px-2 text-sm"
	case "lg":
		return "px-6 text-lg"
	}
	return "px-4"
}

// An Attribute is one of an element's, with a text or else a number for its value.
type Attribute struct {
	Name, Text string
	Number     int
}

// Tone returns the colour of a status's badge.
func (s Status) Tone() string {
	switch s {
	case StatusOpen:
		return "amber"
	case StatusPaid:
		return "green"
	case StatusShipped:
		return "blue"
	}
	return "grey"
}

// A Report is what the page "pipeline" works out from the orders.
type Report struct {
	Live         []*Sale // those that are not cancelled
	Largest      []*Sale // the same, by falling total
	Sum, Highest float64
	Urgent       []string // their customers
}

// NewReport works out a report.
func NewReport(orders []Sale) Report {
	r := Report{Live: make([]*Sale, 0, len(orders))}
	for i := range orders {
		o := &orders[i]
		if o.Status != StatusCancelled {
			r.Live, r.Sum = append(r.Live, o), r.Sum+o.Total
		}
		if o.Urgent {
			r.Urgent = append(r.Urgent, o.Customer)
		}
		r.Highest = max(r.Highest, o.Total)
	}
	r.Largest = slices.Clone(r.Live)
	slices.SortStableFunc(r.Largest, func(a, b *Sale) int { return cmp.Compare(b.Total, a.Total) })
	return r
}

// Rows returns the 60 largest orders in rows of four.
func (r Report) Rows() [][]*Sale {
	return slices.Collect(slices.Chunk(r.Largest[:min(60, len(r.Largest))], 4))
}

// UrgentCustomers returns them in one line.
func (r Report) UrgentCustomers() string { return strings.Join(r.Urgent, ", ") }
