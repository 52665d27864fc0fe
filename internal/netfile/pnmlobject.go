package netfile

import (
	"cmp"
	"slices"
	"strings"
)

// invisible is the activity by which ProM and pm4py mark a silent transition.
const invisible = "$invisible$"

// annotations calls read with the name and text of each attribute and child of e that is one of names.
// Tools disagree on which of the two to use. It calls other with each of the other children.
func (r *pnmlReader) annotations(e element, names []string, read func(name, text string, at int), other func(element)) {
	var seen uint
	once := func(name, text string, at int) {
		bit := uint(1) << slices.Index(names, name)
		if text == "" || seen&bit != 0 && name == "name" {
			return
		}
		if seen&bit != 0 {
			r.failf(at, "the %s has %s twice", e.tag(), quote(name))
		}
		seen |= bit
		read(name, text, at)
	}
	for child := range r.children() {
		switch tag := child.tag(); {
		case tag == "hlinitialMarking", tag == "hlinscription", tag == "condition", child.attribute("domain") != "":
			r.refuse(child.at, "coloured net", "the element "+quote(tag))
		case slices.Contains(names, tag):
			once(tag, r.label(child), child.at)
		default:
			other(child)
		}
	}
	for _, name := range names {
		once(name, e.attribute(name), e.at)
	}
}

func (r *pnmlReader) place(e element, nesting int) {
	// A subprocess repeats the places at its border, which belong to the net around it.
	if outer := r.nodes[r.required(e, "id")]; outer != nil && outer.isPlace && outer.nesting < nesting {
		return
	}
	p := pnmlPlace{id: r.declare(e, &node{isPlace: true, index: len(r.places), nesting: nesting}), at: e.at}
	names := []string{"name", "initialMarking", "initialmarking", "marking", "finalMarking", "capacity", "type", "invariant"}
	r.annotations(e, names, func(name, text string, at int) {
		switch name {
		case "name":
			p.name = composed(text)
		case "finalMarking":
			r.placeFinal.bounds = append(r.placeFinal.bounds, pnmlBound{place: p.id, tokens: r.tokens(at, text), at: at})
		case "capacity":
			if !slices.Contains([]string{"-1", "inf", "infinity", "unbounded", "∞"}, strings.ToLower(text)) {
				p.capacity = r.natural(at, text)
			}
		case "type":
			if text != "channel" {
				r.refuse(at, "coloured net", "a place of the type "+quote(text))
			}
		case "invariant":
			if strings.ReplaceAll(text, " ", "") != "<inf" {
				r.refuse(at, "timed net", "an invariant on the age of tokens")
			}
		default:
			p.tokens = r.tokens(at, text)
		}
	}, r.unknown)
	if p.capacity > 0 {
		r.complements++
	}
	r.room(e.at, len(r.places)+r.complements, maxPlaces, "places")
	r.places = append(r.places, p)
}

func (r *pnmlReader) transition(e element) {
	r.room(e.at, len(r.transitions), maxTransitions, "transitions")
	letter := r.declare(e, &node{index: len(r.transitions)})
	id := letter
	silent, timed, priority := false, false, "1"
	names := []string{"name", "invisible", "guard", "type", "timed", "priority", "urgent"}
	r.annotations(e, names, func(name, text string, at int) {
		switch set := strings.EqualFold(text, "true"); name {
		case "name":
			letter = composed(text)
		case "invisible":
			silent = silent || set
		case "guard":
			if !set {
				r.refuse(at, "data guard", "a condition on a transition")
			}
		case "type":
			if strings.EqualFold(text, "xor") {
				r.refuse(at, "XOR transition", "a transition that uses only one of its arcs")
			}
			timed = timed || strings.EqualFold(text, "timed") || strings.EqualFold(text, "exponential")
		case "timed":
			timed = timed || set
		case "priority":
			priority = text
		case "urgent":
			if set {
				r.refuse(at, "timed net", "an urgent transition")
			}
		}
	}, func(child element) {
		switch child.tag() {
		case "toolspecific":
			silent = r.marksInvisible(child) || silent
		case "delay":
			r.refuse(child.at, "timed net", "a firing interval")
		default:
			r.unknown(child)
		}
	})
	// In a stochastic net, immediate transitions go before timed ones.
	if timed {
		priority = "timed"
	}
	if r.rank = cmp.Or(r.rank, priority); r.rank != priority {
		r.refuse(e.at, "priority", "a transition whose priority or timing differs from that of the others")
	}
	if silent {
		letter = ""
	}
	r.transitions = append(r.transitions, pnmlTransition{Node: Node{ID: id, At: e.at}, letter: letter})
}

func (r *pnmlReader) marksInvisible(toolspecific element) bool {
	marked := strings.Contains(toolspecific.attribute("activity"), invisible)
	for e := range r.children() {
		if e.tag() == "property" && e.attribute("key") == "invisible" && strings.EqualFold(r.content(), "true") {
			marked = true
		}
	}
	return marked
}

func (r *pnmlReader) arc(e element, kind string) {
	a := pnmlArc{weight: 1, kind: r.arcKind(e.at, kind), at: e.at}
	a.source, a.target = r.required(e, "source"), r.required(e, "target")
	weighed := false
	names := []string{"inscription", "weight", "multiplicity", "type", "arctype", "arcType"}
	r.annotations(e, names, func(name, text string, at int) {
		switch {
		case strings.HasSuffix(strings.ToLower(name), "type"):
			a.kind = max(a.kind, r.arcKind(at, text))
		case text == "[0,inf)": // TAPAAL: tokens of any age
		case name == "inscription" && strings.ContainsAny(text[:1], "[(") && strings.Contains(text, ","):
			r.refuse(at, "timed net", "an interval on an arc")
		default:
			// TAPAAL gives a weight beside an inscription of 1.
			weight := r.tokens(at, text)
			if weighed && weight != a.weight && a.weight != 1 {
				r.failf(at, "the arc has both the weights %d and %d", a.weight, weight)
			}
			a.weight, weighed = weight, true
		}
	}, r.unknown)
	r.arcs = append(r.arcs, a)
}

func (r *pnmlReader) arcKind(at int, kind string) arcKind {
	switch lower := strings.ToLower(kind); {
	case slices.Contains([]string{"", "normal", "regular", "standard", "input", "output", "timed"}, lower):
	case lower == "read", lower == "test":
		return readArc
	case lower == "biflow":
		return twoWayArc
	case strings.Contains(lower, "inhibit"):
		r.refuse(at, "inhibitor arc", "an arc that tests for the absence of tokens")
	case lower == "reset":
		r.refuse(at, "reset arc", "an arc that empties its place")
	case lower == "transfer", lower == "transport":
		r.refuse(at, lower+" arc", "an arc that carries tokens from place to place")
	default:
		r.refuse(at, "special arc", "an arc of the type "+quote(kind))
	}
	return normalArc
}

// tokens returns the number in a marking or an inscription. PIPE writes it by class: "Default,2".
func (r *pnmlReader) tokens(at int, text string) (total int64) {
	if isDigit(text[0]) || !strings.Contains(text, ",") {
		return r.natural(at, strings.TrimPrefix(text, "+"))
	}
	for text != "" {
		class, rest, _ := strings.Cut(text, ",")
		count, rest, _ := strings.Cut(rest, ",")
		if n := r.natural(at, strings.TrimSpace(count)); n > 0 {
			class = quote(strings.TrimSpace(class))
			if r.colour = cmp.Or(r.colour, class); r.colour != class {
				r.refuse(at, "coloured net", "a second class of tokens, "+class+",")
			}
			total = r.sum(at, total, n)
		}
		text = rest
	}
	return total
}
