// Package impl is what generated code calls. Programs should not use it: it is
// kept compatible only with the code that twiggen generates.
//
// A template becomes Go functions of the form
//
//	func(s *State, b []byte, variables...) []byte
//
// that append their output to b. They return no errors. Whatever fails panics,
// and the function that started the render recovers and reports the position
// last recorded in State.Pos.
//
// Twig's integers are int64. A value of type any is dynamic: it may hold any Go
// value, and what it means is worked out at render time.
package impl

// Version is the newest contract with generated code that this runtime
// fulfils, and MinVersion the oldest. Each generated package asserts that its
// own lies between them.
const (
	Version    = 2
	MinVersion = 1
)

// These types name the remedy in the compiler's message when the assertion
// fails, which converts a negative constant to one of them.
type (
	// UpgradeTheTwiggenModule says that the runtime is older than the generator.
	UpgradeTheTwiggenModule uint
	// RegenerateWithANewerTwiggen says that the generator was too old.
	RegenerateWithANewerTwiggen uint
)

// Settings are the build's settings that matter at render time. The zero value
// of each field means Twig's default.
type Settings struct {
	Lenient        bool // strict_variables is off, and PHP's warnings are no errors
	DateFormat     string
	IntervalFormat string
	NumberFormat   *NumberFormat

	// SandboxFields and SandboxMethods list what sandboxed templates may use,
	// as "models.User.Name" or "models.User.*".
	SandboxFields, SandboxMethods []string
}

// NumberFormat holds the defaults of the number_format filter.
type NumberFormat struct {
	Decimals     int
	DecimalPoint string
	ThousandsSep string
}
