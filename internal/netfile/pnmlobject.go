package netfile

import (
	"cmp"
	"slices"
	"strings"
)

// invisible is the activity by which ProM and pm4py mark a silent transition.
const invisible = "$invisible$"

// The annotations that are read.
var (
	placeLabels      = []string{"name", "initialMarking", "initialmarking", "marking", "finalMarking", "capacity", "type", "invariant"}
	transitionLabels = []string{"name", "invisible", "silent", "guard", "type", "timed", "priority", "urgent"}
	arcLabels        = []string{"inscription", "weight", "multiplicity", "type", "arctype", "arcType", "tagged"}
)

func (r *pnmlReader) place(e *element, nesting int16) {
	id := r.required(e, "id")
	// A subprocess repeats the places at its border, which belong to the net around it.
	if nesting > 0 {
		if outer, known := r.ids[id]; known && outer.isPlace && outer.nesting < nesting {
			return
		}
	}
	i := r.addPlace(id, e.at)
	r.declare(e.at, id, node{index: int32(i), isPlace: true, nesting: nesting})
	r.sheets.places = append(r.sheets.places, r.sheets.current)
	p := &r.net.Places[i]
	p.Point, p.Placed = pointOf(e, "positionX", "positionY")
	marked := false
	r.annotations(e, placeLabels, func(name, text string, at int) {
		switch name {
		case "name":
			r.names[i] = composed(text)
		case "finalMarking":
			r.placeFinal.bounds = append(r.placeFinal.bounds, pnmlBound{place: id, tokens: r.count(at, text), at: at})
		case "capacity":
			if !slices.Contains([]string{"-1", "inf", "infinity", "unbounded", "∞"}, strings.ToLower(text)) {
				p.Capacity = r.natural(at, text)
			}
		case "type":
			if text != "channel" {
				r.refuse(at, "coloured net", "a place of the type "+quote(text))
			}
		case "invariant":
			if strings.ReplaceAll(text, " ", "") != "<inf" {
				r.omit(at, Time, "an invariant on the age of tokens")
			}
		default:
			tokens := r.count(at, text)
			if marked && tokens != r.tokens[i] {
				r.failf(at, "the place has both the markings %d and %d", r.tokens[i], tokens)
			}
			r.tokens[i], marked = tokens, true
		}
	}, func(child element) {
		if child.tag == "graphics" {
			r.position(p)
		} else {
			r.unknown(&child, e.tag)
		}
	})
	if p.Capacity > 0 {
		r.complements++
	}
}

func (r *pnmlReader) transition(e *element) {
	id := r.required(e, "id")
	i := r.addTransition(id, e.at)
	r.declare(e.at, id, node{index: int32(i)})
	r.sheets.transitions = append(r.sheets.transitions, r.sheets.current)
	t := &r.net.Transitions[i]
	t.Point, t.Placed = pointOf(e, "positionX", "positionY")
	var traits traits
	r.annotations(e, transitionLabels, func(name, text string, at int) {
		switch set := strings.EqualFold(text, "true"); name {
		case "name":
			r.letters[i] = composed(text)
		case "guard":
			if !set {
				r.refuse(at, "data guard", "a condition on a transition")
			}
		case "urgent":
			if set {
				r.omit(at, Time, "an urgent transition")
			}
		case "type":
			if strings.EqualFold(text, "xor") {
				r.refuse(at, "XOR transition", "a transition that uses only one of its arcs")
			}
			fallthrough
		default:
			traits.note(name, text)
		}
	}, func(child element) {
		switch child.tag {
		case "graphics":
			r.position(t)
		case "toolspecific":
			r.toolTraits(&child, &traits)
		case "delay":
			if !isAnyTime(r.xml.rest()) {
				r.omit(child.at, Time, "a firing interval")
			}
		default:
			r.unknown(&child, e.tag)
		}
	})
	if r.rank = cmp.Or(r.rank, traits.rank()); r.rank != traits.rank() {
		r.omit(e.at, Priorities, "a transition whose priority or timing differs from that of the others")
	}
	if traits.silent {
		r.letters[i] = ""
	}
}

// The traits of a transition are what tools say of it in many ways.
type traits struct {
	silent, timed bool
	priority      string
}

func (t *traits) note(name, text string) {
	switch set := strings.EqualFold(text, "true") || text == "1"; name {
	case "invisible", "silent":
		t.silent = t.silent || set
	case "timed":
		t.timed = t.timed || set
	case "type":
		t.timed = t.timed || strings.EqualFold(text, "timed") || strings.EqualFold(text, "exponential")
	case "distributionType":
		t.timed = t.timed || !strings.EqualFold(text, "immediate")
	case "priority":
		t.priority = text
	}
}

// rank is equal for transitions of which neither goes before the other, as immediate ones go
// before timed ones in a stochastic net.
func (t *traits) rank() string {
	if t.timed {
		return "timed"
	}
	return cmp.Or(t.priority, "1")
}

func (r *pnmlReader) toolTraits(toolspecific *element, t *traits) {
	t.silent = t.silent || strings.Contains(toolspecific.attribute("activity"), invisible)
	tool := toolspecific.attribute("tool")
	r.sheets.cornered = r.sheets.cornered || tool == "WoPeD"
	for e := range r.xml.children() {
		switch key := e.attribute("key"); {
		case e.tag == "property" && (key == "invisible" || tool == "StochasticPetriNet"):
			t.note(key, r.xml.content())
		case e.tag == "silent" && tool == ownTool:
			t.silent = true
		}
	}
}

// isAnyTime reports whether a delay is the interval from 0 to infinity, in TINA's MathML.
func isAnyTime(delay string) bool {
	delay = strings.Join(strings.Fields(delay), "")
	return strings.Contains(delay, `closure="closed`) && strings.Contains(delay, "<cn>0</cn><ci>infty</ci>")
}

func (r *pnmlReader) arc(e *element, kind string) {
	a := pnmlArc{weight: 1, kind: r.arcKind(e.at, kind), at: e.at, sheet: r.sheets.current}
	a.source, a.target = r.required(e, "source"), r.required(e, "target")
	weighed, aged, paths := false, false, 0
	r.annotations(e, arcLabels, func(name, text string, at int) {
		switch {
		case name == "type" || name == "arctype" || name == "arcType":
			kind := r.arcKind(at, text)
			if kind != inputArc && a.kind != inputArc && kind != a.kind {
				r.failf(at, "the arc has two types")
			}
			a.kind = max(a.kind, kind)
		case name == "tagged": // PIPE
			if !strings.EqualFold(text, "false") {
				r.warnf(at, "the arc is read without its tag")
			}
		case text == "[0,inf)": // TAPAAL: tokens of any age
		case name == "inscription" && strings.ContainsAny(text[:1], "[(") && strings.Contains(text, ","):
			r.omit(at, Time, "an interval on an arc")
			aged = true
		default:
			// TAPAAL gives a weight beside an inscription of 1.
			weight := r.count(at, text)
			if weighed && weight != a.weight && a.weight != 1 && (name != "inscription" || weight != 1) {
				r.failf(at, "the arc has both the weights %d and %d", a.weight, weight)
			}
			if !weighed || a.weight == 1 {
				a.weight, weighed = weight, true
			}
		}
	}, func(child element) {
		switch child.tag {
		case "graphics":
			a.bends = r.bends(a.bends)
		case "arcpath":
			a.bends, paths = appendPathPoint(a.bends, &child), paths+1
		case "toolspecific":
			r.toolData(&child, e.tag)
		default:
			r.strange(&child, e.tag)
		}
	})
	if aged && a.kind == inhibitorArc { // without its interval it would forbid more, not less
		r.refuse(e.at, "timed net", "an inhibitor arc that counts only tokens of some ages")
	}
	if paths > 0 { // which begin and end at the nodes
		a.bends = a.bends[min(1, len(a.bends)):max(len(a.bends)-1, min(1, len(a.bends)))]
	}
	source, sourceKnown := r.ids[a.source]
	target, targetKnown := r.ids[a.target]
	if sourceKnown && targetKnown && !source.isReference && !target.isReference {
		r.join(&a, source, target)
	} else {
		r.early = append(r.early, a)
	}
}

func (r *pnmlReader) arcKind(at int, kind string) arcKind {
	switch lower := strings.ToLower(kind); lower {
	case "", "normal", "regular", "standard", "ordinary", "plain", "input", "output", "timed":
	case "read", "test":
		return readArc
	case "biflow", "both":
		return twoWayArc
	case "inhibitor", "inhibit", "inhibition", "inhibitory", "inhibitorarc", "tapninhibitor":
		return inhibitorArc
	case "reset", "resetarc":
		return resetArc
	case "transfer", "transport":
		r.refuse(at, lower+" arc", "an arc that carries tokens from place to place")
	default:
		r.refuse(at, "special arc", "an arc of the type "+quote(kind))
	}
	return inputArc
}
