package netfile

import (
	"cmp"
	"strings"

	"vass/checker"
)

// A pnmlReader reads the place/transition nets of ISO/IEC 15909-2, and the dialects of tools.
// It gathers the objects of all pages first, since an arc may come before the nodes that it joins.
//
// A net's declared type does not tell whether it is plain, so each construct is judged by itself.
// An element of unknown meaning is skipped, unless it holds objects of the net.
type pnmlReader struct {
	*xmlReader
	nodes       map[string]*node // by id
	places      []pnmlPlace
	complements int // the places that capacities will add
	transitions []pnmlTransition
	arcs        []pnmlArc
	finals      []pnmlMarking
	placeFinal  pnmlMarking // the final marking that is spread over the places
	refined     []string    // the ids of the transitions that a page replaces
	colour      string      // the one class of tokens in use
	rank        string      // the priority that all transitions share
}

// A node is a place or a transition, or a reference to one.
type node struct {
	isPlace bool
	index   int    // in places or transitions
	ref     string // the id that a reference stands for, until it is resolved
	at      int
	nesting int // the number of subprocesses around it
}

type pnmlPlace struct {
	id, name         string
	tokens, capacity int64 // capacity 0 is no limit
	at               int
}

type pnmlTransition struct {
	Node
	letter  string
	refined bool
}

type pnmlArc struct {
	source, target string
	weight         int64
	kind           arcKind
	at             int
}

type arcKind int8

const (
	normalArc arcKind = iota
	readArc           // needs its tokens and leaves them
	twoWayArc         // takes its tokens and puts them back
)

type pnmlMarking struct {
	bounds []pnmlBound
	free   bool
}

type pnmlBound struct {
	place    string
	relation checker.Relation
	tokens   int64
	at       int
}

// ownTool marks the toolspecific element that holds the targets which PNML has no words for.
const ownTool = "vass"

func readPNML(s *source) {
	r := &pnmlReader{xmlReader: newXMLReader(s), nodes: map[string]*node{}}
	net := -1
	for root := range r.children() {
		if root.tag() != "pnml" {
			r.failf(root.at, `expected the element "pnml", found %s`, quote(root.tag()))
		}
		for e := range r.children() {
			if e.tag() != "net" {
				r.unknown(e)
				continue
			}
			if net >= 0 {
				r.failf(e.at, "the file holds a second net; save each net in a file of its own")
			}
			net = e.at
			r.netElement(e, 0)
		}
	}
	if net < 0 {
		r.failf(0, `this is not a PNML file: it has no element "net" within "pnml"`)
	}
	if len(r.nodes) == 0 {
		r.failf(net, "the net has neither places nor transitions")
	}
	r.build(s.net.Machine)
}

func (r *pnmlReader) netElement(e element, nesting int) {
	kind := strings.ToLower(e.attribute("type"))
	for _, coloured := range []string{"symmetricnet", "highlevelnet", "hlpng"} {
		if strings.Contains(kind, coloured) {
			r.refuse(e.at, "coloured net", "a net of the type "+quote(coloured))
		}
	}
	r.page(e, nesting)
}

// page reads the children of a net or of a page.
func (r *pnmlReader) page(page element, nesting int) {
	for e := range r.children() {
		switch e.tag() {
		case "place":
			r.place(e, nesting)
		case "transition":
			r.transition(e)
		case "arc", "inputArc", "outputArc":
			r.arc(e, "")
		case "inhibitorArc", "resetArc", "transportArc", "readArc":
			r.arc(e, strings.TrimSuffix(e.tag(), "Arc"))
		case "referencePlace", "referenceTransition":
			r.declare(e, &node{isPlace: e.tag() == "referencePlace", ref: r.required(e, "ref")})
		case "page":
			r.page(e, nesting)
		case "net":
			// WoPeD: a net in a page replaces the transition that has the page's id.
			before := len(r.transitions)
			r.netElement(e, nesting+1)
			if len(r.transitions) > before {
				r.refined = append(r.refined, page.attribute("id"))
			}
		case "finalmarkings", "finalMarkings":
			r.markings()
		case "toolspecific":
			if e.attribute("tool") == ownTool {
				r.markings()
			}
		default:
			r.unknown(e)
		}
	}
}

// unknown skips an element, unless that would drop a part of the net.
func (r *pnmlReader) unknown(e element) {
	if e.tag() == "toolspecific" {
		return
	}
	switch tag := strings.ToLower(e.tag()); {
	case (tag == "place" || tag == "transition") && e.attribute("id") != "",
		e.attribute("source") != "" && e.attribute("target") != "":
		r.failf(e.at, "the element %s seems to be part of the net, but is not known in %s", quote(e.tag()), quote(r.open[len(r.open)-2].tag()))
	}
	for child := range r.children() {
		r.unknown(child)
	}
}

func (r *pnmlReader) required(e element, attribute string) string {
	value := e.attribute(attribute)
	if value == "" {
		r.failf(e.at, "the element %s lacks the attribute %q", quote(e.tag()), attribute)
	}
	return composed(value)
}

// declare enters a node under the id of e, and returns the id.
func (r *pnmlReader) declare(e element, n *node) string {
	id := r.required(e, "id")
	if r.nodes[id] != nil {
		r.failf(e.at, "the id %s is used twice", quote(id))
	}
	n.at, r.nodes[id] = e.at, n
	return id
}

func (r *pnmlReader) markings() {
	for e := range r.children() {
		if e.tag() != "marking" {
			r.unknown(e)
			continue
		}
		r.room(e.at, len(r.finals), maxMarkings, "alternative markings")
		marking := pnmlMarking{free: e.attribute("others") == "free"}
		for p := range r.children() {
			if p.tag() != "place" {
				continue
			}
			b := pnmlBound{place: r.required(p, "idref"), at: p.at}
			if p.attribute("relation") == "atLeast" {
				b.relation = checker.AtLeast
			}
			b.tokens = r.natural(p.at, r.label(p))
			marking.bounds = append(marking.bounds, b)
		}
		r.finals = append(r.finals, marking)
	}
}

// label returns the text of an annotation, wherever the tool has put it, or "".
func (r *pnmlReader) label(e element) string {
	text, bare, other := e.attribute("value"), "", element{}
	for child := range r.children() {
		bare = cmp.Or(bare, r.before())
		switch child.tag() {
		case "text", "value":
			more := r.content()
			if text != "" && more != "" && more != text && e.tag() != "name" {
				r.failf(child.at, "the element %s holds both %s and %s", quote(e.tag()), quote(text), quote(more))
			}
			text = cmp.Or(text, more)
		case "multiset", "structure", "variable", "expression", "tuple", "object":
			if e.tag() != "name" {
				r.refuse(child.at, "coloured net", "the element "+quote(child.tag()))
			}
		case "graphics", "toolspecific":
		default:
			other = child
		}
	}
	text = cmp.Or(text, bare, r.before())
	if text == "" && other.at > 0 && e.tag() != "name" {
		r.failf(other.at, `expected the element "text" in %s, found %s`, quote(e.tag()), quote(other.tag()))
	}
	return text
}
