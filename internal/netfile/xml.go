package netfile

import (
	"iter"
	"strings"
)

// The limits on XML.
const (
	maxDepth      = 1000    // elements within each other
	maxTag        = 1 << 20 // bytes in one tag
	maxAttributes = 1000    // of one element
)

// An xmlReader walks the elements of a document without building its tree.
// It ignores name spaces, and neither expands nor fetches declared entities.
type xmlReader struct {
	*source
	at         int         // the offset of the next token
	open       []element   // the elements that have begun and not ended
	attributes []attribute // of the open elements
	empty      bool        // whether the last tag both began and ended its element

	// The characters before the last tag. Only comments and the like cut them into more than one piece.
	text   string
	joined []byte
}

// An element is a start tag, and its offset. Its attributes are valid until its next sibling begins.
type element struct {
	name, tag  string // with and without the prefix of a name space
	attributes []attribute
	at         int
}

type attribute struct{ name, value string }

// attribute returns the value of an attribute without surrounding space, or "".
func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.name == name {
			return strings.TrimSpace(a.value)
		}
	}
	return ""
}

// children yields the children of the element that began last, and reads its end.
// What the caller does not read of a child is skipped.
func (x *xmlReader) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for depth := len(x.open); x.step() && yield(x.open[depth]); {
			x.skipTo(depth)
		}
	}
}

// skipTo reads on until only so many elements are open.
func (x *xmlReader) skipTo(depth int) {
	for len(x.open) > depth {
		x.step()
	}
}

// rest skips the remainder of the element that began last, and returns it as it is written.
func (x *xmlReader) rest() string {
	start := x.at
	x.skipTo(len(x.open) - 1)
	return x.file.Text[start:x.at]
}

// step reads the next tag, and reports whether it begins an element.
func (x *xmlReader) step() bool {
	x.text, x.joined = "", x.joined[:0]
	depth := len(x.open)
	if x.empty {
		x.end(x.open[depth-1].name)
	}
	for len(x.open) == depth && x.at < len(x.file.Text) {
		if x.reach(x.at); !x.plainToken() {
			x.anyToken()
		}
	}
	if depth > 0 && len(x.open) == depth {
		x.failf(x.at, "the file ends inside the element %s; it may be cut short", quote(x.open[depth-1].tag))
	}
	return len(x.open) > depth
}

// begin opens the element at x.at, whose attributes are the last of x.attributes.
func (x *xmlReader) begin(name, tag string, attributes int, empty bool) {
	x.room(x.at, len(x.open), maxDepth, "elements within each other")
	x.room(x.at, attributes-1, maxAttributes, "attributes in one tag")
	x.open = append(x.open, element{name, tag, x.attributes[len(x.attributes)-attributes:], x.at})
	x.empty = empty
}

func (x *xmlReader) end(name string) {
	if len(x.open) == 0 {
		x.failf(x.at, "the end tag %s has no start tag", quote(name))
	}
	last := &x.open[len(x.open)-1]
	if last.name != name {
		x.failf(x.at, "expected the end tag of %s, found that of %s", quote(last.name), quote(name))
	}
	x.open, x.attributes, x.empty = x.open[:len(x.open)-1], x.attributes[:len(x.attributes)-len(last.attributes)], false
}

func (x *xmlReader) addText(text string) {
	if x.text == "" {
		x.text = text
	} else {
		x.joined = append(x.joined, text...)
	}
}

// content returns the text of the element that began last, which must have no children.
func (x *xmlReader) content() string {
	if x.step() {
		child := x.open[len(x.open)-1]
		x.failf(child.at, "expected text, found the element %s", quote(child.tag))
	}
	return x.before()
}

// before returns the text before the last tag, without surrounding space.
func (x *xmlReader) before() string {
	if len(x.joined) > 0 {
		return strings.TrimSpace(x.text + string(x.joined))
	}
	return strings.TrimSpace(x.text)
}
