package intlarg

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// attributes are sorted, since Twig sets them in that order and one may undo another.
var attributes = [...]string{
	"decimal_always_shown", "format_width", "fraction_digit", "grouping_size", "grouping_used", "integer_digit",
	"lenient_parse", "max_fraction_digit", "max_integer_digit", "max_significant_digits_used", "min_fraction_digit",
	"min_integer_digit", "min_significant_digits_used", "multiplier", "padding_position", "rounding_increment",
	"rounding_mode", "secondary_grouping_size", "significant_digits_used",
}

// These are in the order of package number's constants.
var (
	roundingMode    = Choice{"rounding mode", []string{"halfeven", "halfdown", "halfup", "up", "down", "ceiling", "floor"}}
	paddingPosition = Choice{"padding position", []string{"before_prefix", "after_prefix", "before_suffix", "after_suffix"}}
)

// WithAttributes returns f changed by a template's mapping of attributes, which may be null.
func WithAttributes(f number.Format, attrs any) (number.Format, error) {
	mapping := value.Of(attrs)
	if mapping.Kind == value.Null {
		return f, nil
	} else if mapping.Kind != value.Array {
		return f, fmt.Errorf("the attributes of a number format must be a mapping, not %s", value.Describe(attrs))
	}
	var places [len(attributes)]int // of each attribute in the mapping, from 1
	entries := mapping.Entries()
	for i := range entries.Len {
		name, _ := value.Of(entries.Key(i)).ToString()
		if err := CheckAttribute(name); err != nil {
			return f, err
		}
		places[slices.Index(attributes[:], name)] = i + 1
	}
	for i, place := range places {
		if place == 0 {
			continue
		}
		if err := SetAttribute(&f, attributes[i], entries.Value(place-1)); err != nil {
			return f, err
		}
	}
	return f, nil
}

// CheckAttribute returns an error unless a number format has an attribute of that name.
func CheckAttribute(name string) error {
	if !slices.Contains(attributes[:], name) {
		return fmt.Errorf("a number format has no attribute %.64q", name)
	}
	return nil
}

// SetAttribute sets one attribute. A minimum pushes its maximum along, and the other way round.
func SetAttribute(f *number.Format, name string, v any) error {
	n := value.ToInt(v)
	digits := int(min(max(n, 0), number.MaxDigits))
	switch name {
	case "grouping_used":
		f.Grouping = n != 0
	case "grouping_size":
		f.GroupSize = digits
	case "secondary_grouping_size":
		f.SecondaryGroupSize = digits
	case "decimal_always_shown":
		f.AlwaysPoint = n != 0
	case "integer_digit":
		f.MinInteger, f.MaxInteger = digits, digits
	case "min_integer_digit":
		f.MinInteger, f.MaxInteger = digits, max(f.MaxInteger, digits)
	case "max_integer_digit":
		f.MinInteger, f.MaxInteger = min(f.MinInteger, digits), digits
	case "fraction_digit":
		f.MinFraction, f.MaxFraction = digits, digits
	case "min_fraction_digit":
		f.MinFraction, f.MaxFraction = digits, max(f.MaxFraction, digits)
	case "max_fraction_digit":
		f.MinFraction, f.MaxFraction = min(f.MinFraction, digits), digits
	case "significant_digits_used":
		if n == 0 {
			f.MinSignificant, f.MaxSignificant = 0, 0
		} else if f.MaxSignificant == 0 {
			f.MinSignificant, f.MaxSignificant = 1, 6
		}
	case "min_significant_digits_used":
		f.MinSignificant, f.MaxSignificant = max(digits, 1), max(cmp.Or(f.MaxSignificant, number.MaxDigits), digits)
	case "max_significant_digits_used":
		f.MinSignificant, f.MaxSignificant = 1, max(digits, 1)
	case "multiplier":
		f.Multiplier = cmp.Or(n, f.Multiplier)
	case "rounding_increment":
		if step := value.ToFloat(v); step > 0 && !math.IsInf(step, 0) {
			f.Increment = step
		}
	case "format_width":
		f.Width = digits
	case "rounding_mode":
		i, err := roundingMode.index(value.Of(v).Str)
		f.Rounding = number.Rounding(i)
		return err
	case "padding_position":
		i, err := paddingPosition.index(value.Of(v).Str)
		f.Padding = number.Padding(i)
		return err
	}
	return nil // lenient_parse has no effect on writing
}
