package netfile

import (
	"slices"
	"strings"

	"vass/checker"
)

// A pnmlReader reads the place/transition nets of ISO/IEC 15909-2, and the dialects of tools.
//
// A net's declared type does not tell whether it is plain, so each construct is judged by itself.
// What becomes of an element of unknown meaning is in pnmlunknown.go.
type pnmlReader struct {
	draft
	xml        xmlReader
	ids        map[string]node
	references []reference
	early      []pnmlArc // the arcs that come before a node of theirs, or join a reference
	finals     []pnmlMarking
	placeFinal pnmlMarking // the final marking that is spread over the places
	refined    []string    // the ids of the transitions that a page replaces
	colour     string      // the one class of tokens in use
	rank       string      // the priority that all transitions share
	sheets     sheets
}

// A node is a place or a transition, or a reference to one.
type node struct {
	index                int32 // in the places, the transitions or the references
	nesting              int16 // the number of subprocesses around it
	isPlace, isReference bool
}

type reference struct {
	from, to string
	at       int
}

type pnmlArc struct {
	source, target string
	weight         int64
	kind           arcKind // inputArc for a plain one, whichever way it runs
	at             int
	bends          []Point
	sheet          int32
}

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

// ownTool marks the toolspecific elements that hold what PNML has no words for.
const ownTool = "vass"

func readPNML(s *source) {
	r := &pnmlReader{draft: draft{source: s, readsAdd: true}, xml: xmlReader{source: s}}
	r.reserve(estimate(s.file.Text))
	r.ids = make(map[string]node, cap(r.names)+cap(r.letters))
	net := -1
	for root := range r.xml.children() {
		if root.tag != "pnml" {
			r.failf(root.at, `expected the element "pnml", found %s`, quote(root.tag))
		}
		for e := range r.xml.children() {
			if e.tag != "net" {
				r.skip(&e)
				continue
			}
			if net >= 0 {
				r.failf(e.at, "the file holds a second net; save each net in a file of its own")
			}
			net = e.at
			r.subnet(&e, 0)
		}
	}
	if net < 0 {
		r.failf(0, `this is not a PNML file: it has no element "net" within "pnml"`)
	}
	if len(r.ids) == 0 {
		r.failf(net, "the net has neither places nor transitions")
	}
	for i, a := range r.early {
		r.join(&a, r.resolve(a.at, a.source), r.resolve(a.at, a.target))
		r.pace(i)
	}
	if len(r.placeFinal.bounds) > 0 && len(r.finals) == 0 {
		r.finals = append(r.finals, r.placeFinal)
	}
	for _, marking := range r.finals {
		r.net.Machine.Final = append(r.net.Machine.Final, r.final(marking))
	}
	r.sheets.stack(r.net)
	r.dropRefined()
	r.ids, r.early = nil, nil
	r.build()
}

// estimate returns about how many objects of each kind a text has.
func estimate(text string) (places, transitions, arcs int) {
	for at := strings.IndexByte(text, '<'); at >= 0; at = strings.IndexByte(text, '<') {
		switch text = text[at+1:]; {
		case strings.HasPrefix(text, "place "):
			places++
		case strings.HasPrefix(text, "transition "):
			transitions++
		case strings.HasPrefix(text, "arc "):
			arcs++
		}
	}
	return places, transitions, arcs
}

func (r *pnmlReader) subnet(e *element, nesting int16) {
	kind := strings.ToLower(e.attribute("type"))
	for _, coloured := range []string{"symmetricnet", "highlevelnet", "hlpng"} {
		if strings.Contains(kind, coloured) {
			r.refuse(e.at, "coloured net", "a net of the type "+quote(coloured))
		}
	}
	r.page(e.attribute("id"), nesting)
}

// page reads the children of a net or of a page.
func (r *pnmlReader) page(id string, nesting int16) {
	defer r.sheets.open()()
	for e := range r.xml.children() {
		switch e.tag {
		case "place":
			r.place(&e, nesting)
		case "transition":
			r.transition(&e)
		case "arc", "inputArc", "outputArc":
			r.arc(&e, "")
		case "inhibitorArc", "resetArc", "transportArc", "readArc":
			r.arc(&e, strings.TrimSuffix(e.tag, "Arc"))
		case "referencePlace", "referenceTransition":
			id := r.required(&e, "id")
			r.declare(e.at, id, node{index: int32(len(r.references)), isPlace: e.tag == "referencePlace", isReference: true})
			r.references = append(r.references, reference{id, r.required(&e, "ref"), e.at})
		case "page":
			r.page(e.attribute("id"), nesting)
		case "net":
			// WoPeD: a net in a page replaces the transition that has the page's id.
			before := len(r.letters)
			r.subnet(&e, nesting+1)
			if len(r.letters) > before {
				r.refined = append(r.refined, id)
			}
		case "finalmarkings", "finalMarkings":
			r.markings()
		case "toolspecific":
			if e.attribute("tool") == ownTool {
				r.markings()
			}
		default:
			r.skip(&e)
		}
	}
}

func (r *pnmlReader) required(e *element, attribute string) string {
	value := e.attribute(attribute)
	if value == "" {
		r.failf(e.at, "the element %s lacks the attribute %q", quote(e.tag), attribute)
	}
	return composed(value)
}

func (r *pnmlReader) declare(at int, id string, n node) {
	before := len(r.ids)
	if r.ids[id] = n; len(r.ids) == before {
		r.failf(at, "the id %s is used twice", quote(id))
	}
}

// resolve returns the place or transition that an id stands for.
func (r *pnmlReader) resolve(at int, id string) node {
	var chain []node
	for {
		n, known := r.ids[id]
		switch {
		case !known:
			r.failf(at, "no place or transition has the id %s", quote(id))
		case len(chain) > 0 && n.isPlace != chain[0].isPlace:
			r.failf(at, "the reference to %s joins a place and a transition", quote(id))
		case len(chain) > len(r.references):
			r.failf(at, "the references to %s form a cycle", quote(id))
		case !n.isReference:
			for _, link := range chain {
				r.ids[r.references[link.index].from] = n
			}
			return n
		}
		chain, id, at = append(chain, n), r.references[n.index].to, r.references[n.index].at
	}
}

// join adds an arc between the nodes that its ends stand for.
func (r *pnmlReader) join(a *pnmlArc, source, target node) {
	if source.isPlace == target.isPlace {
		r.failf(a.at, "the arc from %s to %s does not join a place and a transition", quote(a.source), quote(a.target))
	}
	place, transition, kind := int(source.index), int(target.index), a.kind
	if target.isPlace {
		if place, transition = transition, place; kind == inputArc {
			kind = outputArc
		}
	}
	r.addArc(kind, place, transition, a.weight, a.at)
	if len(a.bends) > 0 && r.sheets.places[place] == a.sheet && r.sheets.transitions[transition] == a.sheet {
		r.net.Routes = append(r.net.Routes, Route{place, transition, target.isPlace, a.bends})
	}
}

// dropRefined removes the transitions that pages replace.
func (r *pnmlReader) dropRefined() {
	if len(r.refined) == 0 {
		return
	}
	const dropped = -1
	index := make([]int32, len(r.letters))
	for _, id := range r.refined {
		if n, known := r.ids[composed(id)]; known && !n.isPlace && !n.isReference {
			index[n.index] = dropped
		}
	}
	kept := 0
	for i := range index {
		if index[i] != dropped {
			index[i], r.letters[kept], r.net.Transitions[kept] = int32(kept), r.letters[i], r.net.Transitions[i]
			kept++
		}
	}
	r.letters, r.net.Transitions = r.letters[:kept], r.net.Transitions[:kept]
	for i, a := range r.arcs {
		r.arcs[i].transition = index[a.transition]
	}
	for i, route := range r.net.Routes {
		r.net.Routes[i].Transition = int(index[route.Transition])
	}
	r.arcs = slices.DeleteFunc(r.arcs, func(a arc) bool { return a.transition == dropped })
	r.net.Routes = slices.DeleteFunc(r.net.Routes, func(route Route) bool { return route.Transition == dropped })
}

func (r *pnmlReader) markings() {
	for e := range r.xml.children() {
		if e.tag != "marking" {
			r.skip(&e)
			continue
		}
		r.room(e.at, len(r.finals), maxMarkings, "alternative markings")
		marking := pnmlMarking{free: e.attribute("others") == "free"}
		for p := range r.xml.children() {
			if p.tag != "place" {
				r.strange(&p, e.tag)
				continue
			}
			b := pnmlBound{place: r.required(&p, "idref"), at: p.at}
			if p.attribute("relation") == "atLeast" {
				b.relation = checker.AtLeast
			}
			b.tokens = r.natural(p.at, r.label(&p))
			marking.bounds = append(marking.bounds, b)
		}
		r.finals = append(r.finals, marking)
	}
}

func (r *pnmlReader) final(marking pnmlMarking) checker.Config {
	final := checker.Config{Free: marking.free}
	given := make(map[int]bool, len(marking.bounds))
	for _, b := range marking.bounds {
		n := r.resolve(b.at, b.place)
		place := int(n.index)
		if !n.isPlace {
			r.failf(b.at, "the final marking names %s, which is a transition", quote(b.place))
		}
		if given[place] {
			r.failf(b.at, "the final marking names %s twice", quote(b.place))
		}
		r.withinCapacity(b.at, place, b.tokens)
		if given[place] = true; b.tokens > 0 || marking.free != (b.relation == checker.AtLeast) {
			final.Constraints = append(final.Constraints, checker.Constraint{Counter: place, Relation: b.relation, Value: b.tokens})
		}
	}
	slices.SortFunc(final.Constraints, func(a, b checker.Constraint) int { return a.Counter - b.Counter })
	return final
}
