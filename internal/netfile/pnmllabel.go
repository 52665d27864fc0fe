package netfile

import (
	"cmp"
	"slices"
	"strings"
)

// annotations calls read with the name and text of each attribute and child of e that is one of names.
// Tools disagree on which of the two to use. It calls other with each of the other children.
func (r *pnmlReader) annotations(e *element, names []string, read func(name, text string, at int), other func(element)) {
	var seen uint
	once := func(i int, text string, at int) {
		if text == "" || seen>>i&1 != 0 && names[i] == "name" {
			return
		}
		if seen>>i&1 != 0 {
			r.failf(at, "the %s has %s twice", e.tag, quote(names[i]))
		}
		seen |= 1 << i
		read(names[i], text, at)
	}
	for child := range r.xml.children() {
		switch i := slices.Index(names, child.tag); {
		case child.tag == "hlinitialMarking", child.tag == "hlinscription", child.tag == "condition", child.attribute("domain") != "":
			r.refuse(child.at, "coloured net", "the element "+quote(child.tag))
		case i >= 0:
			once(i, r.label(&child), child.at)
		default:
			other(child)
		}
	}
	for _, a := range e.attributes {
		switch a.name {
		case "id", "source", "target":
		default:
			if i := slices.Index(names, a.name); i >= 0 {
				once(i, strings.TrimSpace(a.value), e.at)
			} else {
				r.unknownAttribute(e, a)
			}
		}
	}
}

// label returns the text of an annotation, wherever the tool has put it, or "".
// Anything but a name bears on the runs of the net, so nothing in it is passed over.
func (r *pnmlReader) label(e *element) string {
	matters := e.tag != "name"
	text, bare, other, otherAt := e.attribute("value"), "", "", 0
	if matters {
		r.strangeAttributes(e)
	}
	for child := range r.xml.children() {
		bare = cmp.Or(bare, r.xml.before())
		switch {
		case child.tag == "text" || child.tag == "value" || child.tag == "token" && matters:
			var more string
			if child.tag == "token" {
				more = r.token(child, text)
			} else if more = r.xml.content(); matters {
				r.strangeAttributes(&child)
			}
			if text != "" && more != "" && more != text && matters {
				r.failf(child.at, "the element %s holds both %s and %s", quote(e.tag), quote(text), quote(more))
			}
			text = cmp.Or(text, more)
		case !matters || child.tag == "graphics":
		case child.tag == "toolspecific":
			r.toolData(&child, e.tag)
		default:
			if r.strange(&child, e.tag) {
				other, otherAt = child.tag, child.at
			}
		}
	}
	bare = cmp.Or(bare, r.xml.before())
	if text != "" && bare != "" && bare != text && matters {
		r.failf(e.at, "the element %s holds both %s and %s", quote(e.tag), quote(text), quote(bare))
	}
	if text = cmp.Or(text, bare); text == "" && other != "" {
		r.failf(otherAt, `expected the element "text" in %s, found %s`, quote(e.tag), quote(other))
	}
	return text
}

// token returns the number in an element that wraps it. Several such elements, or one without a
// number, would be tokens that are told apart.
func (r *pnmlReader) token(e element, earlier string) string {
	number := r.label(&e)
	if earlier != "" || number == "" || !isDigit(number[0]) {
		r.refuse(e.at, "coloured net", "a token with a value of its own")
	}
	return number
}

// count returns the number in a marking or an inscription. PIPE writes it by class: "Default,2".
func (r *pnmlReader) count(at int, text string) (total int64) {
	if isDigit(text[0]) || !strings.Contains(text, ",") {
		return r.natural(at, strings.TrimPrefix(text, "+"))
	}
	for text != "" {
		class, rest, _ := strings.Cut(text, ",")
		count, rest, _ := strings.Cut(rest, ",")
		if n := r.natural(at, strings.TrimSpace(count)); n > 0 {
			class = strings.TrimSpace(class) + ","
			if r.colour = cmp.Or(r.colour, class); r.colour != class {
				r.refuse(at, "coloured net", "a second class of tokens, "+quote(class[:len(class)-1])+",")
			}
			total = r.sum(at, total, n)
		}
		text = rest
	}
	return total
}
