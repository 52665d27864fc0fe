package netfile

import (
	"slices"
	"strings"
)

// Every tool adds elements of its own to PNML. Most are about looks, but to skip one that is not
// would give a verdict about another net. So what stands in a marking, an inscription or an arc is
// refused or warned of, and what stands elsewhere is judged by its name.

func containsAny(text string, words ...string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
}

// isLooks reports whether the name of an element or attribute is known to bear on no run.
func isLooks(name string) bool {
	switch name {
	case "id", "name", "visible", "graphics", "description", "documentation", "comment", "probability", "xmlns", "space", "lang":
		return true
	}
	return strings.HasPrefix(name, "line") || containsAny(name, "offset", "position", "font", "fill", "stroke", "background", "foreground", "border", "textcolo", "display", "curve")
}

// suggestsBehaviour reports whether a name in a place or a transition sounds as if it bore on the runs.
func suggestsBehaviour(name string) bool {
	return containsAny(name, "token", "marking", "capacit", "colo", "guard", "prior", "delay", "interval", "deadline", "inhibit") && !isLooks(name)
}

// skip passes over an element, unless that would drop a part of the net.
func (r *pnmlReader) skip(e *element) {
	if e.tag == "toolspecific" {
		return
	}
	switch {
	case (strings.EqualFold(e.tag, "place") || strings.EqualFold(e.tag, "transition")) && e.attribute("id") != "",
		e.attribute("source") != "" && e.attribute("target") != "":
		r.failf(e.at, "the element %s seems to be part of the net, but is not known in %s", quote(e.tag), quote(r.xml.open[len(r.xml.open)-2].tag))
	}
	for child := range r.xml.children() {
		r.skip(&child)
	}
}

// unknown deals with a child of a place or a transition.
func (r *pnmlReader) unknown(e *element, parent string) {
	switch {
	case e.tag == "toolspecific":
		r.refuseToolColours(e.at, e.attribute("tool"), r.xml.rest())
	case !suggestsBehaviour(e.tag):
		r.skip(e)
	case e.tag == "color" || e.tag == "colour": // which may be that of the ink
		r.warnUnknown(e.at, "element", e.tag, parent)
	default:
		r.strange(e, parent)
	}
}

// unknownAttribute deals with an attribute of a place, a transition or an arc.
func (r *pnmlReader) unknownAttribute(e *element, a attribute) {
	switch isArc := e.attribute("source") != ""; {
	case isInk(a):
	case isArc:
		r.strangeAttribute(e, a)
	case suggestsBehaviour(a.name):
		r.warnUnknown(e.at, "attribute", a.name, e.tag)
	}
}

func isInk(a attribute) bool {
	return (a.name == "color" || a.name == "colour") && strings.HasPrefix(a.value, "#")
}

// strange refuses or warns of an element within one that bears on the runs. It reports whether
// there was anything to say.
func (r *pnmlReader) strange(e *element, parent string) bool {
	if isLooks(e.tag) {
		r.skip(e)
		return false
	}
	for child := range r.xml.children() {
		r.refuseColours(child.at, "element", child.tag)
		r.skip(&child)
	}
	written := r.xml.file.Text[e.at:r.xml.at]
	switch hollow := len(e.attributes) == 0 && strings.Count(written, "<") <= 2 && r.xml.before() == ""; {
	case hollow && containsAny(e.tag, "colors", "colours"):
		return false
	case containsAny(e.tag, "colo") || !hollow:
		r.refuseColours(e.at, "element", e.tag)
	}
	r.refuseSpecial(e.at, "element", e.tag, written)
	r.warnUnknown(e.at, "element", e.tag, parent)
	return true
}

func (r *pnmlReader) strangeAttributes(e *element) {
	for _, a := range e.attributes {
		if a.name != "value" && a.name != "idref" && a.name != "relation" && !isInk(a) {
			r.strangeAttribute(e, a)
		}
	}
}

func (r *pnmlReader) strangeAttribute(e *element, a attribute) {
	if !isLooks(a.name) && a.value != "" && !strings.EqualFold(a.value, "false") {
		r.refuseColours(e.at, "attribute", a.name)
		r.refuseSpecial(e.at, "attribute", a.name, "<"+a.name+">"+a.value+"<")
		r.warnUnknown(e.at, "attribute", a.name, e.tag)
	}
}

// toolData deals with a toolspecific element within one that bears on the runs.
func (r *pnmlReader) toolData(e *element, parent string) {
	tool := e.attribute("tool")
	inner := r.xml.rest()
	r.refuseToolColours(e.at, tool, inner)
	written := r.xml.file.Text[e.at:r.xml.at]
	r.refuseSpecial(e.at, "data of the tool", tool, written)
	onlyLooks := (tool == "ProM" || tool == "WoPeD" || tool == "Yasper" || tool == "org.pnml.tool") && !mentionsSpecial(written)
	hollow := len(e.attributes) <= 2 && strings.LastIndexByte(strings.TrimSpace(inner), '<') <= 0
	if !onlyLooks && !hollow {
		r.warnUnknown(e.at, "data of the tool", tool, parent)
	}
}

func (r *pnmlReader) refuseToolColours(at int, tool, data string) {
	if containsAny(data, "<colors>", "<colours>", "<colorset", "<colourset", "<tokencolo", "<multiset") {
		r.refuse(at, "coloured net", "a colour in the data of the tool "+quote(tool))
	}
}

func mentionsSpecial(xml string) bool {
	return containsAny(xml, "inhibit", ">reset<", `"reset"`, "<reset", " reset=", "isreset", "resetarc")
}

func (r *pnmlReader) refuseColours(at int, kind, name string) {
	switch name {
	case "multiset", "structure", "variable", "expression", "tuple", "object", "sort":
	default:
		if !containsAny(name, "color", "colour") || isLooks(name) {
			return
		}
	}
	r.refuse(at, "coloured net", "the "+kind+" "+quote(name))
}

// refuseSpecial fails if something of unknown meaning seems to change the kind of an arc.
func (r *pnmlReader) refuseSpecial(at int, kind, name, written string) {
	if mentionsSpecial(written) && !containsAny(written, "false") {
		r.failf(at, `special arc: the %s %s seems to make an inhibitor or reset arc in a way that is not known; write type="inhibitor" or type="reset"`, kind, quote(name))
	}
}

func (r *pnmlReader) warnUnknown(at int, kind, name, parent string) {
	r.warnf(at, "the %s %s in %s is not known, and is left out", kind, quote(name), quote(parent))
}
