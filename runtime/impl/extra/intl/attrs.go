package intl

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/value"
)

// set applies a template's attributes in the order of their names, as Twig does.
func (f *format) set(attrs any) error {
	if value.Of(attrs).Kind != value.Array {
		return fmt.Errorf("the attributes of a number format must be a mapping, not %s", value.Describe(attrs))
	}
	byName := make(map[string]any)
	for key, v := range value.All(attrs) {
		name, _ := value.Of(key).ToString()
		byName[name] = value.Copy(v)
	}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		if err := f.setOne(name, byName[name]); err != nil {
			return fmt.Errorf("number format attribute %q: %w", name, err)
		}
	}
	return nil
}

func (f *format) setOne(name string, v any) (err error) {
	n := int(min(max(value.ToInt(v), 0), maxDigits))
	switch name {
	case "grouping_used":
		f.grouping = value.ToInt(v) != 0
	case "grouping_size":
		f.primary = n
	case "secondary_grouping_size":
		f.secondary = n
	case "decimal_always_shown":
		f.alwaysPoint = value.ToInt(v) != 0
	case "integer_digit":
		f.minInteger, f.maxInteger = n, n
	case "min_integer_digit":
		f.minInteger, f.maxInteger = n, max(f.maxInteger, n)
	case "max_integer_digit":
		f.minInteger, f.maxInteger = min(f.minInteger, n), n
	case "fraction_digit":
		f.minFraction, f.maxFraction = n, n
	case "min_fraction_digit":
		f.minFraction, f.maxFraction = n, max(f.maxFraction, n)
	case "max_fraction_digit":
		f.minFraction, f.maxFraction = min(f.minFraction, n), n
	case "significant_digits_used":
		if value.ToInt(v) != 0 && !f.significant {
			f.maxSignificant = 6
		}
		f.significant = value.ToInt(v) != 0
	case "min_significant_digits_used":
		f.significant, f.minSignificant, f.maxSignificant = true, max(n, 1), max(f.maxSignificant, n)
	case "max_significant_digits_used":
		f.significant, f.maxSignificant = true, max(n, 1)
	case "multiplier":
		if value.ToInt(v) != 0 {
			f.multiplier = value.ToInt(v)
		}
	case "rounding_increment":
		var step decimal
		if step, err = decimalOf(v); err == nil && step.magnitude != nil && step.magnitude.Sign() > 0 {
			f.increment = step.magnitude
		}
	case "rounding_mode":
		f.rounding, err = oneOf(value.Of(v).Str, "ceiling", "floor", "down", "up", "halfeven", "halfdown", "halfup")
	case "format_width":
		f.width = n
	case "padding_position":
		f.padding, err = oneOf(value.Of(v).Str, "before_prefix", "after_prefix", "before_suffix", "after_suffix")
	case "lenient_parse": // has no effect on formatting
	default:
		return errors.New("there is no such attribute")
	}
	return err
}

// oneOf returns s, or an error that lists the choices.
func oneOf(s string, choices ...string) (string, error) {
	if !slices.Contains(choices, s) {
		return "", fmt.Errorf("%q is not one of %s", s, strings.Join(choices, ", "))
	}
	return s, nil
}
