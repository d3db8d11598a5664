package main

import (
	"cmp"
	"strconv"
	"strings"
)

func writeNumber(r *release) {
	r.writeTable("number/numbers.zip", r.numbers)

	digits, decimals, currencies := map[string]string{}, map[string]int{}, map[string]string{}
	for name, system := range r.supplemental("numberingSystems", "numberingSystems").members() {
		if system.has("_digits") && name != "latn" {
			digits[name] = system.text("_digits")
		}
	}
	for code, fraction := range r.supplemental("currencyData", "currencyData", "fractions").members() {
		if n := must(strconv.Atoi(fraction.text("_digits"))); n != 2 {
			decimals[code] = n
		}
	}
	for region, history := range r.supplemental("currencyData", "currencyData", "region").members() {
		for _, period := range history.items() {
			for code, use := range period.members() {
				if currencies[region] == "" && !use.has("_to") && !use.has("_tender") {
					currencies[region] = code
				}
			}
		}
	}

	f := newGoFile("number")
	declare(f, "systemDigits", "has the digits of each numbering system but the Latin.", digits)
	declare(f, "currencyDecimals", "has the currencies that do not have two decimals.", decimals)
	declare(f, "regionCurrencies", "has the currency that each region uses today.", currencies)
	f.write()
}

func (r *release) numbers(locale string) column {
	numbers := r.main("numbers", locale, "numbers").at("numbers")
	c := column{"system": numbers.text("defaultNumberingSystem"), "native": numbers.text("otherNumberingSystems", "native")}
	c["minGrouping"] = numbers.text("minimumGroupingDigits")
	for key, symbols := range numbers.members() {
		system, ok := strings.CutPrefix(key, "symbols-numberSystem-")
		if !ok {
			continue
		}
		for _, name := range strings.Fields("decimal group currencyDecimal currencyGroup minusSign plusSign percentSign perMille exponential infinity nan") {
			c[system+"/"+name] = symbols.text(name)
		}
		for _, style := range []string{"decimal", "percent", "scientific", "currency"} {
			c[system+"/"+style+"Pattern"] = numbers.text(style+"Formats-numberSystem-"+system, "standard")
		}
	}
	for code, currency := range r.currencies(locale).members() {
		for _, name := range []string{"symbol", "pattern", "decimal", "group"} {
			if text := currency.text(name); text != code {
				c[code+"/"+name] = text
			}
		}
		// In ICU, a currency's pattern takes along the separators of the locale that set it.
		if currency.has("pattern") {
			inherited := r.numbers(r.parent(locale))
			for _, name := range []string{"decimal", "group"} {
				c[code+"/"+name] = cmp.Or(c[code+"/"+name], inherited[code+"/"+name], c["latn/"+name])
			}
		}
	}
	return c
}

func (r *release) currencies(locale string) node {
	return r.main("numbers", locale, "currencies").at("numbers", "currencies")
}
