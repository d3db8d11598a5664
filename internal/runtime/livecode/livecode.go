// Package livecode is the form in which the watch command hands templates to a running
// application. Package compiler/live writes it, and package eval runs it.
//
// Code is a tree of Nodes that mirrors the Go which would be generated. It names Go's
// declarations and types by keys, which the application looks up in its table.
package livecode

import (
	"encoding/binary"
	"errors"
	"path/filepath"
)

// Format changes whenever the evaluator of one version could not run the code of another.
const Format = 1

// FolderVariable is the environment variable in which watch names the folder that it
// shares with the application.
const FolderVariable = "TWIGGEN_LIVE"

// CodeFile returns the file with the latest code for a build of the application. It
// starts with a stamp that differs whenever the rest does.
func CodeFile(folder, build string) string { return filepath.Join(folder, build+".code") }

// StartFile returns the file that a build of the application creates when it starts.
func StartFile(folder, build string) string { return filepath.Join(folder, build+".started") }

// StampSize is the length of a CodeFile's stamp.
const StampSize = 32

// The prefixes of keys in the table. That of a function or a constant has none.
const (
	TypeKey     = "type " // its value is a nil pointer to the type
	VariableKey = "var "  // its value is the variable's address
)

// A Node is a program, a statement or an expression.
//
// A variable is known by its slot in the frame of its function. A type is written as its
// key without TypeKey, with any number of "*" and "[]" before it.
type Node struct {
	Op     Op
	Text   string
	Number int64
	Kids   []Node
}

// An Op says what a Node is, and what its fields mean.
type Op byte

// The parts of a program.
const (
	None     Op = iota // an optional part is left out
	Program            // Kids are a Block of Functions, and a Block with a Placed Int for each position to report
	Function           // Kids[0] is its Closure; Text is its name, if it is an entry point
	Closure            // Text is the result's type, and Number the size of the frame; Kids are a New for each parameter, then a Block
	New                // a new variable of the type Text, in the slot Number
)

// The statements. A Call is one too.
const (
	Block  Op = iota + 16 // Kids
	Print                 // appends Text to the variable in the slot Number
	Assign                // Kids are a Block of places (Var, New or None) and a Block of values
	Defer                 // Kids[0], a Call
	If                    // Kids are the condition and two Blocks
	Switch                // Kids are a string, the default, and a Block for each case, with its value as Text
	Range                 // Kids are the key and the value (New or None), what is ranged over, and a Block
	While                 // Kids are the condition and a Block
	Break                 // ends the innermost loop
	Return                // Kids[0]
	At                    // records the position Number, which is line<<32 | column, in the State Kids[0]
)

// The expressions. A Closure is one too.
const (
	Nil       Op = iota + 32
	Bool         // Number is 0 or 1
	Int          // Number
	Uint         // Number, as its bits
	Float        // Number, as its bits
	String       // Text
	Var          // the variable in the slot Number
	Func         // the Function with the index Number
	Symbol       // the declaration with the key Text
	Static       // a variable of its own that starts as Kids[0]
	Zero         // of the type Text
	Convert      // Kids[0] to the type Text
	Composite    // of the type Text; Kids are pairs of a key (a field's name as a String, or None) and a value
	Select       // the field or method Text of Kids[0]
	Index        // Kids[0][Kids[1]]
	Unary        // the operator Text
	Binary       // the operator Text
	Call         // Kids are the function and its arguments; Number is 1 if the last is spread
	Placed       // the Call Kids[1] of the State Kids[0], in the functions called Text at the position Number
)

// Append appends the encoding of n to b.
func (n *Node) Append(b []byte) []byte {
	b = binary.AppendUvarint(append(b, byte(n.Op)), uint64(n.Number))
	b = append(binary.AppendUvarint(b, uint64(len(n.Text))), n.Text...)
	b = binary.AppendUvarint(b, uint64(len(n.Kids)))
	for i := range n.Kids {
		b = n.Kids[i].Append(b)
	}
	return b
}

// Decode undoes Append.
func Decode(data []byte) (Node, error) {
	d := decoder{data: data, text: string(data)}
	n := d.node()
	if d.damaged || d.at != len(data) {
		return Node{}, errors.New("the code is damaged")
	}
	return n, nil
}

type decoder struct {
	data    []byte
	text    string // the same, for the nodes' texts to share
	at      int
	damaged bool
}

func (d *decoder) node() Node {
	n := Node{Op: Op(d.number()), Number: int64(d.number())}
	size := d.length()
	n.Text = d.text[d.at : d.at+size]
	d.at += size
	n.Kids = make([]Node, d.length())
	for i := 0; i < len(n.Kids) && !d.damaged; i++ {
		n.Kids[i] = d.node()
	}
	return n
}

func (d *decoder) number() uint64 {
	n, size := binary.Uvarint(d.data[d.at:])
	if size <= 0 {
		d.damaged = true
		return 0
	}
	d.at += size
	return n
}

// length reads the number of things that follow, each of which takes a byte at least.
func (d *decoder) length() int {
	n := d.number()
	if n > uint64(len(d.data)-d.at) {
		d.damaged = true
		return 0
	}
	return int(n)
}
