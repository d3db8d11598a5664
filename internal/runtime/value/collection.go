package value

import "reflect"

// A struct can be a collection by Go's conventions, which stand for PHP's interfaces:
//
//	All() iter.Seq2[K, V]   // or iter.Seq[V]: IteratorAggregate
//	Len() int               // Countable
//	Get(key K) (V, bool)    // or Lookup: ArrayAccess
//
// One with All is an Iterator. Each method works without the others.

// collection tells which of the methods a struct has.
type collection struct {
	all, counts bool
	lookup      string // the method's name
}

type (
	counter interface{ Len() int }

	// A teller says which keys exist, for a look-up with one result.
	teller interface{ Has(key string) bool }
)

// collectionOf returns the methods of a pointer to a struct. It asks for each by a constant
// name, or the linker would have to keep every method of the program.
func collectionOf(pointer reflect.Type, hasText bool) (c collection) {
	if all, ok := pointer.MethodByName("All"); ok {
		t := all.Type
		c.all = t.NumIn() == 1 && t.NumOut() == 1 && t.Out(0).Kind() == reflect.Func && kindOf(t.Out(0)) == Iterator
	}
	// The Len of a bytes.Buffer counts the bytes of its text.
	c.counts = pointer.Implements(reflect.TypeFor[counter]()) && (c.all || !hasText)

	tells := c.all || pointer.Implements(reflect.TypeFor[teller]())
	looksUp := func(m reflect.Method, found bool) bool {
		t := m.Type
		return found && t.NumIn() == 2 && !t.IsVariadic() && (t.NumOut() == 2 && t.Out(1) == reflect.TypeFor[bool]() || t.NumOut() == 1 && tells)
	}
	if looksUp(pointer.MethodByName("Lookup")) {
		c.lookup = "Lookup"
	} else if looksUp(pointer.MethodByName("Get")) {
		c.lookup = "Get"
	}
	return c
}

// HasAll reports whether v is a struct that is iterated through its method All.
func (v Value) HasAll() bool { return v.info != nil && v.info.collection.all }

// HasLen reports whether v is a struct that counts its entries.
func (v Value) HasLen() bool { return v.info != nil && v.info.collection.counts }

// LookupMethod returns the name of the method by which a struct finds a key, or "".
func (v Value) LookupMethod() string {
	if v.info == nil {
		return ""
	}
	return v.info.collection.lookup
}

// Count calls the Len of a struct that has one.
func (v Value) Count() int { return v.pointer().Interface().(counter).Len() }

// iterator returns the function or channel behind an Iterator.
func (v Value) iterator() reflect.Value {
	if v.HasAll() {
		return v.pointer().MethodByName("All").Call(nil)[0]
	}
	return v.reflect()
}

// Lookup returns a struct's entry under a key, if it has a look-up method. What cannot
// be converted to the type of its keys is not among them.
func (c Converter) Lookup(v Value, key any) (any, bool) {
	receiver := v.pointer()
	method := receiver.MethodByName("Get")
	if v.LookupMethod() == "Lookup" {
		method = receiver.MethodByName("Lookup")
	}
	if Of(key).Kind == Null {
		key = ""
	}
	k, err := c.Convert(key, method.Type().In(0))
	if err != nil {
		return nil, false
	}
	keys, tells := receiver.Interface().(teller)
	tells = tells && method.Type().NumOut() == 1 && k.Kind() == reflect.String
	if tells && !keys.Has(k.String()) {
		return nil, false
	}
	results := method.Call([]reflect.Value{k})
	item := results[0].Interface()
	if len(results) == 2 {
		return item, results[1].Bool()
	}
	return item, tells || Of(item).Kind != Null
}

// pointer returns a struct in the form that has all its methods.
func (v Value) pointer() reflect.Value {
	rv := reflect.ValueOf(v.Go)
	if rv.Kind() != reflect.Pointer {
		return addressOfCopy(rv)
	}
	return rv
}
