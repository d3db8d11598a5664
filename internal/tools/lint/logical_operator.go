package lint

func logicalOperator() Rule {
	return Rule{
		Name:    "logical-operator",
		Summary: "&&, || or ! where Twig has and, or and not",
		Default: true,
		check:   checkLogicalOperator,
	}
}

// checkLogicalOperator adopts the parser's errors about these operators, so that
// --fix mends them.
func checkLogicalOperator(p *pass) {
	for i := range p.found {
		d := &p.found[i]
		if op := p.Text[d.Start:d.End]; d.Fix != nil && (op == "&&" || op == "||" || op == "!") {
			d.Rule = p.rule
			d.Fix.Safe = op != "!" // "not" binds less tightly than ! does elsewhere
		}
	}
}
