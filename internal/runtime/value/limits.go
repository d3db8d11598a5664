package value

// MaxDepth limits how deeply values may nest, which makes cyclic data an error.
const MaxDepth = 512

// The limits on what a template may build in one step.
const (
	MaxItems = 10_000_000
	MaxText  = 128 << 20
)

// CheckItems fails if n is too many items for a sequence.
func CheckItems[N int | int64](n N) {
	if n > MaxItems {
		Failf("a sequence may have at most 10 million items")
	}
}

// CheckText fails if n is too many bytes for a string.
func CheckText(n int) {
	if n > MaxText {
		panic(TooMuchText)
	}
}

// TooMuchText is the panic of CheckText, for callers that must be cheap to inline.
var TooMuchText any = Failure{Err: textError{}}

type textError struct{}

func (textError) Error() string { return "a template may build at most 128 MiB of text in one string" }

// CheckDepth ends the walk of a value that holds itself.
func CheckDepth(depth int) {
	if depth > MaxDepth {
		Failf("the value is nested more than %d levels deep; does it hold itself?", MaxDepth)
	}
}
