package check

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"

	"github.com/twiggen/twiggen/internal/compiler/diag"
	"github.com/twiggen/twiggen/internal/compiler/ir"
	"github.com/twiggen/twiggen/internal/compiler/static"
	"github.com/twiggen/twiggen/internal/compiler/warning"
	"github.com/twiggen/twiggen/internal/runtime/value"
)

// This file checks records: mappings whose keys are known at build time, and sequences
// whose items differ in type. A record is a struct, but while it is a literal its
// entries are just the variables that went into it. So
//
//	{% set o = {who: user, n: 1} %}{{ o.who.name }}{{ o.n }}
//
// builds nothing, and becomes
//
//	b = escape.HTML(b, user.Name)
//	b = append(b, '1')

// An entry is a key and a value of a collection that is known entry by entry. Its
// expressions may be used any number of times, and even if it does not exist.
type entry struct {
	key, value operand
	exists     ir.Expr // nil if it always does
}

func (e entry) constantKey() any {
	key, _ := e.key.constant()
	return key
}

func (e entry) maybe() maybe { return maybe{operand: e.value, ok: e.exists} }

// emptySequence is the literal [], which stands for a mapping as often as for a sequence.
func (f *function) emptySequence() operand { return f.newRecord(nil, true) }

// newRecord returns the record of entries whose keys are constant and distinct.
func (f *function) newRecord(entries []entry, isSequence bool) operand {
	typed := make([]static.Entry, len(entries))
	for i, e := range entries {
		typed[i] = static.Entry{Key: e.constantKey(), Type: f.storedType(e.value), Optional: e.exists != nil}
	}
	t := f.types.Record(typed, isSequence)
	f.inferred = true
	return operand{x: f.recordLiteral(t, entries), t: t}
}

// recordLiteral returns a record of type t, which has room for the entries that matter.
func (f *function) recordLiteral(t types.Type, entries []entry) ir.Expr {
	x := &ir.Composite{Type: t}
	for _, field := range f.types.Of(t).Entries {
		i := slices.IndexFunc(entries, func(e entry) bool { return e.constantKey() == field.Key })
		if i < 0 {
			continue
		}
		if field.Value != "" {
			addField(x, field.Value, f.toJoinedType(entries[i].value, field.Type))
		}
		if field.Optional {
			addField(x, field.Flag, cmp.Or[ir.Expr](entries[i].exists, lit(true)))
		}
	}
	return x
}

// recordEntries returns the entries of a record that may be used several times. Whoever
// lets a template see them all, or their order, calls listEntries instead.
func (f *function) recordEntries(v operand) (entries []entry) {
	for _, field := range f.info(v).Entries {
		if e, ok := f.readEntry(v, field); ok {
			entries = append(entries, e)
		}
	}
	return entries
}

// listEntries is recordEntries for code that goes through all of them.
func (f *function) listEntries(v operand) []entry {
	for _, field := range f.info(v).Entries {
		f.keys.note(field.Key, listed)
	}
	return f.recordEntries(v)
}

// readEntry returns an entry of a record. It reports false if that is known not to exist.
func (f *function) readEntry(v operand, field static.Entry) (entry, bool) {
	e := entry{key: literal(field.Key)}
	if field.Optional {
		e.exists = madeField(v.x, field.Flag, static.Boolean)
		if exists, isConstant := ir.Bool(e.exists); isConstant && !exists {
			return entry{}, false
		} else if isConstant || f.isKnownTrue(e.exists) {
			e.exists = nil
		}
	}
	e.value = fieldOfLiterals(v, field.Value, f.load(madeField(v.x, field.Value, field.Type), field.Type))
	return e, true
}

// countEntries returns how many of the entries exist, as an int64.
func countEntries(entries []entry) ir.Expr {
	optional := pure(rt("Count"))
	for _, e := range entries {
		if e.exists != nil {
			optional.Args = append(optional.Args, e.exists)
		}
	}
	switch certain := int64(len(entries) - len(optional.Args)); {
	case len(optional.Args) == 0:
		return lit(certain)
	case certain > 0:
		return plus(optional, certain)
	}
	return optional
}

// anyExists returns the condition for there to be at least one of the entries.
func anyExists(entries []entry) ir.Expr {
	var cond ir.Expr = lit(false)
	for _, e := range entries {
		cond = ir.Or(cond, cmp.Or[ir.Expr](e.exists, lit(true)))
	}
	return cond
}

// plainRecord returns a record as a []any or a *runtime.Map.
func (f *function) plainRecord(v operand) operand {
	box := func(e entry) ir.Expr {
		// The address of a struct is nil if the entry, or the record itself, does not exist.
		if p, byRef := f.structAddress(e.value); byRef {
			return f.boxItem(operand{x: ir.Deref(pure(rt("OrZero"), p)), t: e.value.t})
		}
		return f.boxItem(e.value)
	}
	if f.info(v).IsSequence {
		t := types.NewSlice(static.Any)
		return operand{t: t, x: f.applyOnce(v, t, func(v operand) ir.Expr {
			items := &ir.Composite{Type: t}
			for _, e := range f.listEntries(v) {
				items.Elems = append(items.Elems, box(e))
			}
			return items
		})}
	}
	return mapping(f.applyOnce(v, mapping(nil).t, func(v operand) ir.Expr {
		x := pure(rt("Mapping"))
		for _, e := range f.listEntries(v) {
			item := box(e)
			if e.exists != nil {
				x.Fn, item = rt("SparseMapping"), pure(rt("When"), e.exists, item)
			}
			x.Args = append(x.Args, f.box(e.key), item)
		}
		return x
	}))
}

// recordItem checks v[key] and v.key.
func (f *function) recordItem(v, key operand, how mode) maybe {
	f.inferred = true
	c, isConstant := key.constant()
	if !isConstant {
		v = f.evalOnce(v)
		return f.lookUp(v, f.requireKey(key, how), how)
	}
	c, _ = value.Key(c)
	f.keys.note(c, read)
	field := f.info(v).Entry(c)
	if field == nil {
		return f.noEntry(v, c, how)
	}
	f.noteSound(warning.MissingKey)
	f.vetTwinKeys(v, *field)
	v = f.evalOnce(v)
	if _, isLiteral := v.x.(*ir.Composite); how == mustExist && !isLiteral {
		f.keys.note(c, needed)
	}
	e, ok := f.readEntry(v, *field)
	switch {
	case !ok && f.toleratesMissing(how):
		return never
	case !ok:
		return just(f.failAtRender("the mapping has no key %q", fmt.Sprint(c)))
	case f.toleratesMissing(how):
		return e.maybe()
	}
	f.require(e.exists, f.call(rt("NoKey"), f.box(e.key)))
	return just(f.narrowed(e.value))
}

// noEntry is the read of a key that a record does not have.
func (f *function) noEntry(v operand, key any, how mode) maybe {
	name := fmt.Sprint(key)
	f.discard(v)
	d := diag.Errorf(f.span(), "%s has no key %q", static.Display(v.t), name).Suggest(name, keyNames(f.info(v)))
	d.Rule = warning.MissingKey
	if how != mustExist {
		isOwnKey := func(key string) bool { return f.mentionedIn(f.unit).names[key] } // else the slip is a caller's, who is told so
		if slices.ContainsFunc(keyNames(f.info(v)), func(key string) bool { return isSlip(name, key) && isOwnKey(key) }) {
			d.Severity = diag.Warning
			f.doubt(d)
		}
		f.excuse(name)
		return never
	}
	if f.Settings.Lenient && d.Fix == nil {
		return never // such templates test for a key by reading it
	}
	return just(f.reportMissing(name, d, onTypes))
}

// vetTwinKeys looks at the read of an entry that some of a list's records lack. If they
// have a similar key that nothing reads, that is a slip.
func (f *function) vetTwinKeys(v operand, read static.Entry) {
	name, isName := read.Key.(string)
	if !isName || !read.Optional {
		return
	}
	for _, e := range f.info(v).Entries {
		if other, ok := e.Key.(string); ok && e.Optional && isSlip(other, name) && !f.mentionedIn(f.unit).attributes[other] {
			f.warn(warning.Newf(warning.UnreadKey, f.span(), "some of these mappings have the key %q, which is never read, in place of %q", other, name))
		}
	}
}

func keyNames(record *static.Info) (names []string) {
	for _, e := range record.Entries {
		if name, ok := e.Key.(string); ok {
			names = append(names, name)
		}
	}
	return names
}

// lookUp checks v[key] for a record and a computed key. A table such as
// {sm: 'btn-sm', lg: 'btn-lg'}[size] becomes a switch.
func (f *function) lookUp(v, key operand, how mode) maybe {
	entries := f.listEntries(v)
	var arms []*arm
	found := shape{t: static.Bad}
	for _, e := range entries {
		f.keys.note(e.constantKey(), needed)
		found.t = f.joinTypes(found.t, f.storedType(e.value))
		arms = append(arms, &arm{value: e.value})
	}
	if f.toleratesMissing(how) || slices.ContainsFunc(entries, func(e entry) bool { return e.exists != nil }) {
		found.presence = flagged
	}
	f.vetKeys(key, entries)
	text := f.evalOnce(f.keyText(key, entries))
	noKey := f.call(rt("NoKey"), f.box(text))
	s, choice := newSlot("v", found), &ir.Switch{X: text.x}
	if s.flag != nil {
		s.flag.Name = "ok"
	} else {
		choice.Default = []ir.Stmt{&ir.Eval{X: noKey}}
	}
	for _, e := range entries {
		set := new(ir.Assign)
		f.assign(set, s, &binding{operand: e.value, defined: e.exists})
		choice.Cases = append(choice.Cases, &ir.Case{Value: fmt.Sprint(e.constantKey()), Body: []ir.Stmt{set}})
	}
	f.declare(s)
	f.emit(choice)
	b := f.readSlot(s)
	b.oneOf = possibleStrings(arms)
	switch {
	case len(entries) == 0 && f.toleratesMissing(how):
		return never
	case f.toleratesMissing(how):
		return maybe{operand: b.operand, ok: b.defined}
	}
	f.require(b.defined, noKey)
	return just(b.operand)
}

// keyText returns the text of the key that a look-up finds among the entries.
func (f *function) keyText(key operand, entries []entry) operand {
	var integers []ir.Expr
	for _, e := range entries {
		if e.key.t == static.Int64 {
			integers = append(integers, e.key.x)
		}
	}
	switch info := f.info(key); {
	case info.Union == static.KeyUnion:
		return str(pure(selector(key.x, "Text")))
	case info.Renders:
	case info.Kind.IsString(), info.Kind == static.Int && (info.TextMethod == "" || integers == nil):
		return f.toString(key)
	}
	return str(f.call(stateMethod("KeyText"), append([]ir.Expr{f.boxForText(key)}, integers...)...))
}
