package ast

// A BadStmt stands for a tag that could not be parsed.
type BadStmt struct {
	Range
	Body []Stmt // what the tag enclosed, if anything
}

// A Text is output outside all delimiters. Its range is the text as written.
type Text struct {
	Range

	// Value is what is rendered, possibly nothing: whitespace control has been
	// applied, the newline after %} or #} dropped, and CRLF and CR turned to LF.
	Value string
}

// A Print is {{ X }}.
type Print struct {
	Range
	X Expr
}

func (*BadStmt) stmtNode() {}
func (*Text) stmtNode()    {}
func (*Print) stmtNode()   {}

// A Tag is what all {% … %} statements have in common. Its range runs to the
// end of the closing tag, if there is one.
type Tag struct {
	Range
	Keyword Ident // the tag's name
	Open    Range // the opening {% … %}
	Close   Range // the closing {% end… %}; zero when there is none
}

// A TagStmt is a statement that embeds a [Tag].
type TagStmt interface {
	Stmt
	Head() *Tag
}

// Head returns t, so that any tag's name and delimiters can be reached alike.
func (t *Tag) Head() *Tag { return t }

func (*Tag) stmtNode() {}

// A Clause is one section of a tag that has several, such as an else.
// Its range runs from its own {% to the end of its body.
type Clause struct {
	Range
	Open Range // the {% … %} that starts it
	X    Expr  // the condition of an if or elseif, the count of a plural; else nil
	Body []Stmt

	// A branch of a [CustomTag] has these in place of X.
	Keyword Ident
	Args    []*Arg
}

// An If is {% if %} with its elseif and else clauses.
type If struct {
	Tag
	Clauses []*Clause // the if and each elseif
	Else    *Clause   // may be nil
}

// A For is {% for Key, Value in X if Cond %}.
type For struct {
	Tag
	Key   *Ident // may be nil
	Value *Ident
	X     Expr
	Cond  Expr // may be nil
	Body  []Stmt
	Else  *Clause // may be nil
}

// A Set is {% set a, b = x, y %}.
type Set struct {
	Tag
	Names  []*Ident
	Values []Expr // as many as Names
}

// A Capture is {% set name %}Body{% endset %}.
type Capture struct {
	Tag
	Name *Ident
	Body []Stmt
}

// A Do is {% do X %}.
type Do struct {
	Tag
	X Expr
}

// A With is {% with Vars only %}.
type With struct {
	Tag
	Vars Expr // may be nil
	Only bool
	Body []Stmt
}

// An Apply is {% apply a|b(c) %}.
type Apply struct {
	Tag
	Filters []*Filter // in the order they apply; their X is nil
	Body    []Stmt
}

// An Autoescape is {% autoescape Strategy %}.
type Autoescape struct {
	Tag
	Strategy Expr // a literal; nil means "html"
	Body     []Stmt
}

// A Verbatim is {% verbatim %}.
type Verbatim struct {
	Tag
	Text *Text
}

// A Flush is {% flush %}.
type Flush struct{ Tag }

// A Line is {% line N %}, which renumbers the lines in PHP Twig's messages.
type Line struct {
	Tag
	N int
}

// An Extends is {% extends Template %}.
type Extends struct {
	Tag
	Template Expr
}

// A Block is {% block name %}Body{% endblock %}, or {% block name expr %}.
type Block struct {
	Tag
	Name    *Ident
	Short   bool // the second form: Body is one *Print, with the expression's range
	Body    []Stmt
	EndName *Ident // the name repeated after endblock; may be nil
}

// A Use is {% use Template with a as b, c %}.
type Use struct {
	Tag
	Template *String
	Aliases  []*Alias
}

// An Alias is "name" or "name as other" in a [Use] or a [From].
type Alias struct {
	Range
	Name *Ident
	As   *Ident // may be nil
}

// Local returns the name by which the template knows the block or macro.
func (a *Alias) Local() *Ident {
	if a.As != nil {
		return a.As
	}
	return a.Name
}

// An Include is {% include Template ignore missing with Vars only %}.
type Include struct {
	Tag
	Template      Expr
	IgnoreMissing bool
	Vars          Expr // may be nil
	Only          bool
}

// An Embed is {% embed Template ignore missing with Vars only %}. Its body is
// a template of its own, with its own blocks and macros, that extends Template.
type Embed struct {
	Tag
	Template      Expr
	IgnoreMissing bool
	Vars          Expr // may be nil
	Only          bool
	Body          []Stmt
}

// A Macro is {% macro name(Params) %}.
type Macro struct {
	Tag
	Name    *Ident
	Params  []*Param
	Body    []Stmt
	EndName *Ident // the name repeated after endmacro; may be nil
}

// A Param is a macro's parameter: name, name = Default or ...name.
type Param struct {
	Range
	Name     *Ident
	Default  Expr // a literal, signed or not, or a sequence or mapping of those; may be nil
	Variadic bool // only the last can be
}

// An Import is {% import Template as name %}.
type Import struct {
	Tag
	Template Expr
	Name     *Ident
}

// A From is {% from Template import a as b, c %}.
type From struct {
	Tag
	Template Expr
	Macros   []*Alias
}

// A Types is {% types {a: "type", b?: "type"} %}, with or without the braces.
type Types struct {
	Tag
	Decls []*TypeDecl
}

// A TypeDecl declares the type of one variable.
type TypeDecl struct {
	Range
	Name     *Ident
	Optional bool
	Type     *String
}

// A Guard is {% guard Kind name %}: Body counts if that callable exists, else Else.
type Guard struct {
	Tag
	Kind *Ident // "function", "filter" or "test"
	Name *Ident // words are parted by one space
	Body []Stmt
	Else *Clause // may be nil
}

// A Deprecated is {% deprecated Message package="…" version="…" %}.
type Deprecated struct {
	Tag
	Message          Expr
	Package, Version Expr // either may be nil
}

// A Sandbox is {% sandbox %}.
type Sandbox struct {
	Tag
	Body []Stmt
}

// A Cache is {% cache Key ttl(TTL) tags(Tags) %}.
type Cache struct {
	Tag
	Key       Expr
	TTL, Tags Expr // either may be nil
	Body      []Stmt
}

// A Trans is a message to translate, in gettext's form or Symfony's:
//
//	{% trans Message %}
//	{% trans %}Body{% plural n %}…{% notes %}…{% context %}…{% endtrans %}
//	{% trans count Count with Vars from Domain into Locale %}Body{% endtrans %}
//
// Every field may be nil. Body and Plural hold only text, comments and prints;
// Notes and Context only text and comments.
type Trans struct {
	Tag
	Message                     Expr // when set, there is no body
	Count, Vars, Domain, Locale Expr
	Body                        []Stmt
	Plural, Notes, Context      *Clause
}

// A TransDefaultDomain is {% trans_default_domain Domain %}.
type TransDefaultDomain struct {
	Tag
	Domain Expr
}

// A CustomTag is any other tag: {% name Args %}, with or without a body that
// {% endname %} closes. It has a body exactly when Close is not zero.
type CustomTag struct {
	Tag

	// Known is set when the parser's options declare the tag. An unknown tag's
	// arguments may follow any syntax; if they are not a plain list, Args holds
	// one argument, a *BadExpr, and no error is reported.
	Known bool
	Args  []*Arg
	Body  []Stmt // up to the first branch

	Variable *Ident    // what the tag sets; may be nil
	Branches []*Clause // such as each {% case %} of a switch
	Else     *Clause   // the last branch, such as {% default %}; may be nil
}
