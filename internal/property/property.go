// Package property reads the property files of the Model Checking Contest: reachability of
// cardinality and fireability formulas, deadlock, and upper bounds.
package property

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/netfile"
	"vass/internal/textfile"
)

// A Property is a query whose answer is yes if the formula is TRUE, or else why it is refused.
type Property struct {
	ID           string
	Line, Column int
	Query        checker.Query
	Refusal      *textfile.Error
}

// Read returns the properties in f, which name the places and transitions of a net by their ids.
// A fault in one formula refuses that property alone. The error is of type *textfile.Error.
func Read(f *textfile.File, net *netfile.Net) ([]Property, error) {
	root, err := parse(f)
	if err != nil {
		return nil, err
	} else if root.tag != "property-set" {
		return nil, f.Errorf(root.at, "expected the element property-set of a contest file, found %q", root.tag)
	}
	r := reader{file: f, machine: net.Machine, places: indexOf(net.Places), transitions: indexOf(net.Transitions)}
	properties := make([]Property, len(root.children))
	line, counted := 1, 0
	for i, e := range root.children {
		line, counted = line+strings.Count(f.Text[counted:e.at], "\n"), e.at
		properties[i] = r.property(e)
		properties[i].Line, properties[i].Column = line, e.at-strings.LastIndexByte(f.Text[:e.at], '\n')
	}
	return properties, nil
}

func indexOf(nodes []netfile.Node) map[string]int {
	index := make(map[string]int, len(nodes))
	for i, n := range nodes {
		index[n.ID] = i
	}
	return index
}

type reader struct {
	file                *textfile.File
	machine             *checker.Machine
	places, transitions map[string]int

	id    string
	fault *textfile.Error // the first in the property
}

func (r *reader) refuse(e *element, format string, args ...any) {
	if r.fault == nil {
		r.fault = r.file.Errorf(e.at, format, args...)
		if r.id != "" {
			r.fault.Message = r.id + ": " + r.fault.Message
		}
	}
}

func (r *reader) property(e *element) Property {
	r.id, r.fault = "", nil
	var q checker.Query
	if id := e.child("id"); e.tag != "property" {
		r.refuse(e, "expected a property, found %q", e.tag)
	} else if id == nil || id.text == "" {
		r.refuse(e, "the property has no id")
	} else if r.id = id.text; e.child("formula") == nil {
		r.refuse(e, "the property has no formula")
	} else {
		q = r.query(r.only(e.child("formula")), false)
	}
	q.Machine = r.machine
	return Property{ID: r.id, Query: q, Refusal: r.fault}
}

// only returns the one child of an element.
func (r *reader) only(e *element) *element {
	if len(e.children) != 1 {
		r.refuse(e, "%s takes one argument, not %d", e.tag, len(e.children))
		return &element{at: e.at}
	}
	return e.children[0]
}

const shapes = "only exists-path finally and all-paths globally, around a formula without temporal operators, are answered"

func (r *reader) query(e *element, negated bool) checker.Query {
	var always bool
	switch e.tag {
	case "negation":
		return r.query(r.only(e), !negated)
	case "place-bound":
		if negated {
			r.refuse(e, "a bound is a number, and cannot be negated")
		}
		s := sum{}
		r.addPlaces(s, e, 1)
		return checker.Query{Question: checker.Bounded, Sum: s.vector()}
	case "exists-path", "all-paths":
		always = e.tag == "all-paths"
		inner := r.only(e)
		if inner.tag != map[bool]string{false: "finally", true: "globally"}[always] {
			r.refuse(e, "%s %s is not supported: %s", e.tag, inner.tag, shapes)
		}
		e = r.only(inner)
	default:
		r.refuse(e, "a formula that begins with %s is not supported: %s", e.tag, shapes)
	}
	c := r.condition(e)
	if negated {
		c, always = not(c), !always
	}
	if always {
		return checker.Query{Question: checker.Always, Condition: c}
	}
	return checker.Query{Question: checker.Reachable, Target: checker.Config{State: checker.AnyState, Free: true}, Condition: c}
}

func not(c *checker.Condition) *checker.Condition {
	return &checker.Condition{Kind: checker.Not, Args: []*checker.Condition{c}}
}

func (r *reader) condition(e *element) *checker.Condition {
	c := &checker.Condition{Kind: checker.And}
	switch e.tag {
	case "true":
	case "false":
		c.Kind = checker.Or
	case "negation":
		return not(r.condition(r.only(e)))
	case "conjunction", "disjunction":
		if e.tag == "disjunction" {
			c.Kind = checker.Or
		}
		for _, a := range e.children {
			c.Args = append(c.Args, r.condition(a))
		}
	case "is-fireable":
		c.Kind, c.Indices = checker.Enabled, r.nodes(e, "transition", r.transitions)
	case "deadlock":
		c.Kind = checker.Enabled
		for t := range r.machine.Transitions {
			c.Indices = append(c.Indices, t)
		}
		return not(c)
	case "integer-le":
		return r.comparison(e, checker.AtMost)
	case "integer-ge":
		return r.comparison(e, checker.AtLeast)
	case "integer-lt":
		return not(r.comparison(e, checker.AtLeast))
	case "integer-gt":
		return not(r.comparison(e, checker.AtMost))
	case "integer-eq":
		return r.comparison(e, checker.Exactly)
	case "integer-ne":
		return r.comparison(e, checker.Differs)
	case "exists-path", "all-paths", "finally", "globally", "next", "until":
		r.refuse(e, "%s inside a formula is not supported: %s", e.tag, shapes)
	default:
		r.refuse(e, "%s is not a condition that is supported", e.tag)
	}
	return c
}

// A sum gives the weight of each place.
type sum map[int]int64

func (s sum) vector() checker.Vector {
	v := checker.Vector{}
	for _, p := range slices.Sorted(maps.Keys(s)) {
		if s[p] != 0 {
			v = append(v, checker.Entry{Counter: p, Value: s[p]})
		}
	}
	return v
}

func (r *reader) comparison(e *element, is checker.Relation) *checker.Condition {
	if len(e.children) != 2 {
		r.refuse(e, "%s takes two arguments, not %d", e.tag, len(e.children))
		return nil
	}
	s, constant := sum{}, new(big.Int)
	r.add(s, constant, e.children[0], 1)
	r.add(s, constant, e.children[1], -1)
	if constant.BitLen() > 63 {
		r.refuse(e, "the numbers in the comparison come to more than 2^63-1")
	}
	return &checker.Condition{Kind: checker.Compare, Sum: s.vector(), Is: is, Value: -constant.Int64()}
}

// add adds an expression, with a sign, to a sum of places and a constant.
func (r *reader) add(s sum, constant *big.Int, e *element, sign int64) {
	switch e.tag {
	case "integer-constant":
		value, err := strconv.ParseInt(e.text, 10, 64)
		if err != nil {
			r.refuse(e, "expected a whole number below 2^63, found %.40q", e.text)
		}
		constant.Add(constant, new(big.Int).Mul(big.NewInt(value), big.NewInt(sign)))
	case "tokens-count":
		r.addPlaces(s, e, sign)
	case "integer-sum", "integer-difference":
		for i, a := range e.children {
			if i == 1 && e.tag == "integer-difference" {
				sign = -sign
			}
			r.add(s, constant, a, sign)
		}
	default:
		r.refuse(e, "%s is not a number that is supported", e.tag)
	}
}

func (r *reader) addPlaces(s sum, e *element, sign int64) {
	for _, p := range r.nodes(e, "place", r.places) {
		s[p] += sign
	}
}

// nodes returns the places or the transitions that an element lists.
func (r *reader) nodes(e *element, kind string, index map[string]int) (nodes []int) {
	if len(e.children) == 0 {
		r.refuse(e, "%s names no %s", e.tag, kind)
	}
	for _, c := range e.children {
		if i, known := index[c.text]; c.tag != kind {
			r.refuse(c, "expected a %s, found %s", kind, c.tag)
		} else if !known {
			r.refuse(c, "the net has no %s with the id %.80q", kind, c.text)
		} else {
			nodes = append(nodes, i)
		}
	}
	return nodes
}
