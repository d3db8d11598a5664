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
//	a1f09c:14 b2c3e0:40
//
//	77e1d2:9
//	`
//
// Each row stands for a line of the template, and gives the column of each label in that.
// So a new line is one new row. The table is read only when a render fails.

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
	before, after, found := strings.Cut(table, fmt.Sprintf("%06x:", label))
	if !found {
		return 0, 0
	}
	column, _ = strconv.Atoi(after[:strings.IndexAny(after, " \n")]) // the generator wrote it
	return strings.Count(before, "\n"), column
}
