package impl

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/twiggen/twiggen/runtime"
)

// Generated code does not hold lines and columns, since one new line in a template would
// change all that follow. It stores a label in State.Pos, and the name that it hands to
// Enter comes with a table of where the labels are:
//
//	const indexSource = "index.twig" + impl.Labels + `
//	+3 a1f09c:14 b2c3e0:40
//	+1 77e1d2:9
//	`
//
// Each row stands for a line. It says how far that is below the line of the row before,
// and then gives the column of each label. The table is read only when a render fails.

// Labels divides a template's name from its table of labels.
const Labels = "\x00"

func (f frame) position() runtime.Position {
	name, table, hasLabels := strings.Cut(f.template, Labels)
	line, column := int(f.Pos>>32), int(uint32(f.Pos))
	if hasLabels {
		line, column = findLabel(table, f.Pos)
	}
	return runtime.Position{Template: name, Line: max(1, line), Column: max(1, column)}
}

// findLabel returns the place of a label, or zeros.
func findLabel(table string, label uint64) (line, column int) {
	prefix := fmt.Sprintf("%06x:", label)
	for word := range strings.FieldsSeq(table) {
		if distance, ok := strings.CutPrefix(word, "+"); ok {
			line += decimal(distance)
		} else if column, ok := strings.CutPrefix(word, prefix); ok {
			return line, decimal(column)
		}
	}
	return 0, 0
}

func decimal(digits string) int {
	n, _ := strconv.Atoi(digits) // the generator wrote them
	return n
}
