package ast

import "slices"

// A Visitor has its Visit method called by [Walk] for each node. If that returns a
// visitor w, Walk visits the node's children with w and then calls w.Visit(nil).
type Visitor interface {
	Visit(n Node) (w Visitor)
}

// Walk visits n and the nodes below it, depth first and in source order.
// It does not visit the Keyword of a tag or clause, or a file's inline comments.
func Walk(v Visitor, n Node) {
	if v = v.Visit(n); v == nil {
		return
	}
	switch n := n.(type) {
	case Expr:
		walkExpr(v, n)
	case Stmt:
		walkStmt(v, n)
	default:
		walkPart(v, n)
	}
	v.Visit(nil)
}

// Inspect calls f for n and, as long as f returns true, for the nodes below it,
// in the order of [Walk]. After a node's children it calls f(nil).
func Inspect(n Node, f func(Node) bool) { Walk(inspector(f), n) }

type inspector func(Node) bool

func (f inspector) Visit(n Node) Visitor {
	if f(n) {
		return f
	}
	return nil
}

// walk visits those of the nodes that are present.
func walk[N interface {
	Node
	comparable
}](v Visitor, nodes ...N) {
	var absent N
	for _, n := range nodes {
		if n != absent {
			Walk(v, n)
		}
	}
}

// walkSorted is walk for nodes that may be written in any order.
func walkSorted[N interface {
	Node
	comparable
}](v Visitor, nodes ...N) {
	var absent N
	nodes = slices.DeleteFunc(nodes, func(n N) bool { return n == absent })
	slices.SortStableFunc(nodes, func(a, b N) int { return a.Pos() - b.Pos() })
	walk(v, nodes...)
}

func walkExpr(v Visitor, x Expr) {
	switch x := x.(type) {
	case *Interpolation:
		walk(v, x.Parts...)
	case *Sequence:
		walk(v, x.Items...)
	case *Mapping:
		walk(v, x.Entries...)
	case *Spread:
		walk(v, x.X)
	case *Paren:
		walk(v, x.X)
	case *Unary:
		walk(v, x.X)
	case *Binary:
		walk(v, x.X, x.Y)
	case *Conditional:
		walk(v, x.Cond, x.Then, x.Else)
	case *Attr:
		walk(v, x.X)
		walk(v, x.Name)
		walk(v, x.Key)
		walk(v, x.Args...)
	case *Index:
		walk(v, x.X, x.Key)
	case *Slice:
		walk(v, x.X, x.Start, x.Length)
	case *Call:
		walk(v, x.Name)
		walk(v, x.Args...)
	case *Filter:
		walk(v, x.X)
		walk(v, x.Name)
		walk(v, x.Args...)
	case *Test:
		walk(v, x.X)
		walk(v, x.Name)
		walk(v, x.Args...)
	case *Arrow:
		walk(v, x.Params...)
		walk(v, x.Body)
	case *Assign:
		walk(v, x.Name)
		walk(v, x.Value)
	case *Destructure:
		walk(v, x.Targets...)
		walk(v, x.Value)
	}
}

func walkStmt(v Visitor, s Stmt) {
	switch s := s.(type) {
	case *BadStmt:
		walk(v, s.Body...)
	case *Print:
		walk(v, s.X)
	case *If:
		walk(v, s.Clauses...)
		walk(v, s.Else)
	case *For:
		walk(v, s.Key, s.Value)
		walk(v, s.X, s.Cond)
		walk(v, s.Body...)
		walk(v, s.Else)
	case *Set:
		walk(v, s.Names...)
		walk(v, s.Values...)
	case *Capture:
		walk(v, s.Name)
		walk(v, s.Body...)
	case *Do:
		walk(v, s.X)
	case *With:
		walk(v, s.Vars)
		walk(v, s.Body...)
	case *Apply:
		walk(v, s.Filters...)
		walk(v, s.Body...)
	case *Autoescape:
		walk(v, s.Strategy)
		walk(v, s.Body...)
	case *Verbatim:
		walk(v, s.Text)
	case *Extends:
		walk(v, s.Template)
	case *Block:
		walk(v, s.Name)
		walk(v, s.Body...)
		walk(v, s.EndName)
	case *Use:
		walk(v, s.Template)
		walk(v, s.Aliases...)
	case *Include:
		walk(v, s.Template, s.Vars)
	case *Embed:
		walk(v, s.Template, s.Vars)
		walk(v, s.Body...)
	case *Macro:
		walk(v, s.Name)
		walk(v, s.Params...)
		walk(v, s.Body...)
		walk(v, s.EndName)
	case *Import:
		walk(v, s.Template)
		walk(v, s.Name)
	case *From:
		walk(v, s.Template)
		walk(v, s.Macros...)
	case *Types:
		walk(v, s.Decls...)
	case *Guard:
		walk(v, s.Kind, s.Name)
		walk(v, s.Body...)
		walk(v, s.Else)
	case *Deprecated:
		walkSorted(v, s.Message, s.Package, s.Version)
	case *Sandbox:
		walk(v, s.Body...)
	case *Cache:
		walkSorted(v, s.Key, s.TTL, s.Tags)
		walk(v, s.Body...)
	case *Trans:
		walkSorted(v, s.Message, s.Count, s.Vars, s.Domain, s.Locale)
		walk(v, s.Body...)
		walkSorted(v, s.Plural, s.Notes, s.Context)
	case *TransDefaultDomain:
		walk(v, s.Domain)
	case *CustomTag:
		head := make([]Node, len(s.Args), len(s.Args)+1)
		for i, arg := range s.Args {
			head[i] = arg
		}
		if s.Variable != nil {
			head = append(head, s.Variable)
		}
		walkSorted(v, head...)
		walk(v, s.Body...)
		walk(v, s.Branches...)
		walk(v, s.Else)
	}
}

// walkPart handles the nodes that are neither expressions nor statements.
func walkPart(v Visitor, n Node) {
	switch n := n.(type) {
	case *File:
		walk(v, n.Body...)
	case *Clause:
		walk(v, n.X)
		walk(v, n.Args...)
		walk(v, n.Body...)
	case *Entry:
		walk(v, n.Key, n.Value)
	case *Arg:
		walk(v, n.Name)
		walk(v, n.Value)
	case *Target:
		walk(v, n.Key)
		walk(v, n.Name)
	case *Alias:
		walk(v, n.Name, n.As)
	case *Param:
		walk(v, n.Name)
		walk(v, n.Default)
	case *TypeDecl:
		walk(v, n.Name)
		walk(v, n.Type)
	}
}
