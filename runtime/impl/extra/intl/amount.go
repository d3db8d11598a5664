package intl

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/internal/runtime/cldr/number"
	"github.com/twiggen/twiggen/internal/runtime/php"
	"github.com/twiggen/twiggen/internal/runtime/value"
	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/core"
)

// An amount is a number to be written: a float, or digits where a float would lose some.
type amount struct {
	float  float64
	digits string
}

// endlessDigits is how many fraction digits stand for a number such as one third.
const endlessDigits = 40

func realAmount[R core.Real](n R) amount {
	if isFloat := R(1)/2 != 0; isFloat || math.Abs(float64(n)) < 1<<53 {
		return amount{float: float64(n)}
	}
	if n < 0 {
		return amount{digits: strconv.FormatInt(int64(n), 10)}
	}
	return amount{digits: strconv.FormatUint(uint64(n), 10)}
}

func numberAmount(n impl.Number) amount {
	switch {
	case n.Exact != nil:
		return exactAmount(n.Exact)
	case n.IsFloat:
		return amount{float: n.Float}
	}
	return realAmount(n.Int)
}

func exactAmount(r *big.Rat) amount {
	places, ends := r.FloatPrec()
	if !ends {
		places += endlessDigits
	}
	return amount{digits: r.FloatString(places)}
}

// amountOf reads a number, a numeric string, or an object that prints as a plain number.
func amountOf(x any) amount {
	if n, ok := value.PlainNumber(x); ok {
		return numberAmount(impl.Number(n))
	}
	v := value.Of(x)
	if huge, ok := v.BigUint(); ok {
		return realAmount(huge)
	} else if r := v.Exact(); r != nil {
		return exactAmount(r)
	} else if n, ok := v.ExactNumber(); ok {
		return numberAmount(impl.Number(n))
	}
	text, _ := v.Text()
	if _, numeric := php.ParseNumber(text); numeric != php.WhollyNumeric || strings.Trim(text, "-.0123456789") != "" {
		value.Failf("cannot format %s as a number", value.Describe(x))
	}
	return amount{digits: text}
}

func (a amount) appendIn(b []byte, f *number.Format) []byte {
	if a.digits != "" {
		return f.AppendDecimal(b, a.digits)
	}
	return f.AppendFloat(b, a.float)
}

// String returns the amount as package spell takes it.
func (a amount) String() string {
	if a.digits != "" {
		return a.digits
	}
	return strconv.FormatFloat(a.float, 'f', -1, 64)
}

// cast converts as the type argument of format_number says.
func (a amount) cast(type_ string) amount {
	var x any = a.float
	if a.digits != "" {
		x = a.digits
	}
	switch type_ {
	case "double":
		return amount{float: value.ToFloat(x)}
	case "int32":
		return realAmount(int32(value.ToInt(x)))
	}
	return realAmount(value.ToInt(x))
}
