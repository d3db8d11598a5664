package check

// This file looks at the constant arguments of built-ins, for mistakes that would
// otherwise show only at render time. A directive asks for that with vet=NAME.

// vet runs the check that a built-in's directive names.
func (f *function) vet(in invocation) {
	switch in.Vet {
	case "":
	default:
		panic("check: " + in.Name + " asks for the unknown vet " + in.Vet)
	}
}
