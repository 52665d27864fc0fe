package grammar

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Participle keeps the grammar that it reads from the tags to itself. This file reads the same tags,
// for all that needs the grammar rather than a tree: the keywords, and what may stand where.

// A rule is a production: one of the structs of the grammar.
type rule struct {
	name  string
	index uint8
	body  *node
}

// A node is a part of a rule.
type node struct {
	operator byte
	symbol   Symbol // of a literal
	role     Role   // of a terminal
	rule     *rule  // of a call
	nodes    []*node
}

// The operators of a node, beside the postfix ones, which stand for themselves: ?, *, + and !.
const (
	isLiteral  = '\''
	isTerminal = 't'
	isCall     = '@'
	isSequence = ' '
	isChoice   = '|'
)

// A definition is all that the tags say.
type definition struct {
	rules     []*rule // Statement first
	byType    map[reflect.Type]*rule
	keywords  []string // by symbol, from firstKeyword
	symbols   map[string]Symbol
	functions [256]bool
	forms     [256]Form // of the statements that start with a symbol
}

// language is read on first use: a command that reads no .vass file does not pay for it.
var language = sync.OnceValue(func() *definition {
	d := &definition{byType: make(map[reflect.Type]*rule, 64), symbols: make(map[string]Symbol, 128)}
	for i, text := range punctuation {
		d.symbols[text] = firstPunctuation + Symbol(i)
	}
	statement := d.read(reflect.TypeFor[Statement]())
	forms := map[string]Form{"Import": Top, "Const": Top, "Lang": Top, "Query": Top, "Header": Opening, "Loop": Looping}
	for _, alternative := range statement.body.nodes {
		form := Member
		if alternative.rule != nil && forms[alternative.rule.name] != Unknown {
			form = forms[alternative.rule.name]
		}
		alternative.first(func(n *node) {
			if n.operator == isLiteral {
				d.forms[n.symbol] = form
			}
		})
	}
	d.forms[closeBrace] = Closing
	for _, t := range []reflect.Type{reflect.TypeFor[Call](), reflect.TypeFor[Probe](), reflect.TypeFor[Summand]()} {
		for _, s := range d.byType[t].body.keywords(nil) {
			d.functions[s] = true
		}
	}
	return d
})

// Keywords returns the keywords that some productions, such as "Question", spell themselves; given none, all.
func Keywords(productions ...string) (words []string) {
	var symbols []Symbol
	for _, r := range language().rules {
		if productions == nil || slices.Contains(productions, r.name) {
			symbols = r.body.keywords(symbols)
		}
	}
	for _, s := range symbols {
		words = append(words, s.String())
	}
	return words
}

// keywords adds to a list those that n spells.
func (n *node) keywords(list []Symbol) []Symbol {
	if n.symbol.IsKeyword() {
		return addOnce(list, n.symbol)
	}
	for _, inner := range n.nodes {
		list = inner.keywords(list)
	}
	return list
}

func addOnce[T comparable](list []T, x T) []T {
	if slices.Contains(list, x) {
		return list
	}
	return append(list, x)
}

// first visits the literals and terminals that n can start with, and reports whether it can be empty.
func (n *node) first(visit func(*node)) (empty bool) {
	switch n.operator {
	case isLiteral, isTerminal:
		visit(n)
		return false
	case isCall:
		return n.rule.body.first(visit)
	case isSequence:
		return !slices.ContainsFunc(n.nodes, func(inner *node) bool { return !inner.first(visit) })
	}
	for _, inner := range n.nodes {
		empty = inner.first(visit) || empty
	}
	return n.operator == '?' || n.operator == '*' || empty && n.operator != '!'
}

// starts reports whether n can take the token at a place first.
func (n *node) starts(p place) (ok bool) {
	n.first(func(leaf *node) { ok = ok || leaf.takes(p) })
	return ok
}

// takes reports whether a literal or a terminal matches the token at a place.
func (n *node) takes(p place) bool {
	if n.operator == isLiteral {
		return n.symbol == p.this
	}
	return n.role.fits(p)
}

// read returns the rule of a struct.
func (d *definition) read(t reflect.Type) *rule {
	r := d.byType[t]
	if r == nil {
		r = &rule{name: t.Name(), index: uint8(len(d.rules))}
		d.byType[t], d.rules = r, append(d.rules, r)
		r.body = (&tagReader{definition: d, of: t}).choice()
	}
	return r
}

// A tagReader reads the tags of one struct as a single text, in participle's notation.
type tagReader struct {
	*definition
	of     reflect.Type
	fields int          // that have been started
	field  reflect.Type // of the last of them
	rest   string       // of its tag
}

// peek returns the next character that is no space, or 0 after the last tag.
func (r *tagReader) peek() byte {
	for r.rest = strings.TrimLeft(r.rest, " "); r.rest == ""; r.fields++ {
		if r.fields == r.of.NumField() {
			return 0
		}
		field := r.of.Field(r.fields)
		r.field, r.rest = field.Type, field.Tag.Get("parser")
	}
	return r.rest[0]
}

func (r *tagReader) skip(c byte) bool {
	if r.peek() != c {
		return false
	}
	r.rest = r.rest[1:]
	return true
}

func (r *tagReader) choice() *node {
	nodes := []*node{r.sequence()}
	for r.skip('|') {
		nodes = append(nodes, r.sequence())
	}
	return joined(isChoice, nodes)
}

func (r *tagReader) sequence() *node {
	var nodes []*node
	for c := r.peek(); c != 0 && c != '|' && c != ')'; c = r.peek() {
		n := r.term()
		if c := r.peek(); strings.IndexByte("?*+!", c) >= 0 && r.skip(c) {
			n = &node{operator: c, nodes: []*node{n}}
		}
		nodes = append(nodes, n)
	}
	return joined(isSequence, nodes)
}

func joined(operator byte, nodes []*node) *node {
	if len(nodes) == 1 {
		return nodes[0]
	}
	return &node{operator: operator, nodes: nodes}
}

func (r *tagReader) term() *node {
	r.skip('@') // which captures what follows; a second one stands for the field's type
	switch {
	case r.skip('@'):
		t := r.field
		for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
			t = t.Elem()
		}
		if t.Kind() == reflect.Struct {
			return &node{operator: isCall, rule: r.read(t)}
		}
		return &node{operator: isTerminal, role: reflect.Zero(t).Interface().(terminal).role()}
	case r.skip('('):
		defer r.skip(')')
		return r.choice()
	}
	var text string
	text, r.rest, _ = strings.Cut(r.rest[1:], "'")
	if _, known := r.symbols[text]; !known {
		r.symbols[text], r.keywords = firstKeyword+Symbol(len(r.keywords)), append(r.keywords, text)
	}
	return &node{operator: isLiteral, symbol: r.symbols[text]}
}
