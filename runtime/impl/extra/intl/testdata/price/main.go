// Price uses one filter, to show which tables it links.
package main

import (
	"os"

	"github.com/twiggen/twiggen/runtime/impl"
	"github.com/twiggen/twiggen/runtime/impl/extra/intl"
	_ "github.com/twiggen/twiggen/runtime/impl/extra/names"
)

func main() { os.Stdout.Write(intl.CurrencyReal(new(impl.State), nil, 1.5, "EUR", nil, "")) }
