package netfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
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
	decoder *xml.Decoder
	input   xmlInput
	open    []element // the elements that have begun and not ended
	text    []byte    // the characters before the last tag
}

// An element is a start tag, and its offset.
type element struct {
	xml.StartElement
	at int
}

func (e element) tag() string { return e.Name.Local }

// attribute returns the value of an attribute without surrounding space, or "".
func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// An xmlInput yields the bytes of text up to a limit.
type xmlInput struct {
	io.Reader // unused: a decoder reads byte by byte
	text      string
	at, limit int
}

func (in *xmlInput) ReadByte() (byte, error) {
	if in.at >= in.limit {
		return 0, io.EOF
	}
	in.at++
	return in.text[in.at-1], nil
}

func newXMLReader(s *source) *xmlReader {
	x := &xmlReader{source: s, input: xmlInput{text: s.file.Text}}
	x.decoder = xml.NewDecoder(&x.input)
	x.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return x
}

// children yields the children of the element that began last, and reads its end.
// What the caller does not read of a child is skipped.
func (x *xmlReader) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for depth := len(x.open); x.step(); {
			if !yield(x.open[depth]) {
				return
			}
			for len(x.open) > depth {
				x.step()
			}
		}
	}
}

// step reads the next tag, and reports whether it begins an element.
func (x *xmlReader) step() bool {
	x.text = x.text[:0]
	for {
		at := int(x.decoder.InputOffset())
		x.reach(at)
		switch t := x.token(at).(type) {
		case xml.StartElement:
			x.room(at, len(x.open), maxDepth, "elements within each other")
			x.room(at, len(t.Attr)-1, maxAttributes, "attributes in one tag")
			x.open = append(x.open, element{t, at})
			return true
		case xml.CharData:
			x.text = append(x.text, t...)
		case xml.EndElement:
			if len(x.open) == 0 {
				x.failf(at, "the end tag %s has no start tag", quote(t.Name.Local))
			}
			if last := x.open[len(x.open)-1]; last.Name != t.Name {
				x.failf(at, "expected the end tag of %s, found that of %s", quote(last.tag()), quote(t.Name.Local))
			}
			x.open = x.open[:len(x.open)-1]
			return false
		case nil:
			if len(x.open) > 0 {
				x.failf(at, "the file ends inside the element %s; it may be cut short", quote(x.open[len(x.open)-1].tag()))
			}
			return false
		}
	}
}

// token returns the token at an offset, or nil at the end of the file.
func (x *xmlReader) token(at int) xml.Token {
	text := x.file.Text
	x.input.limit = len(text)
	if rest := text[at:]; len(rest) > maxTag && rest[0] == '<' && rest[1] != '!' {
		x.input.limit = at + maxTag
	}
	t, err := x.decoder.RawToken()
	switch {
	case err == nil || errors.Is(err, io.EOF):
		return t
	case x.input.at == len(text):
		x.failf(at, "the file ends inside a tag; it may be cut short")
	case x.input.at == x.input.limit:
		x.failf(at, "the tag is longer than the limit of %d MiB", maxTag>>20)
	}
	cause := strings.TrimPrefix(err.Error(), "xml: ")
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	x.failf(max(at, int(x.decoder.InputOffset())-1), "this is not well-formed XML: %s", shorten(cause))
	return nil
}

// content returns the text of the element that began last, which must have no children.
func (x *xmlReader) content() string {
	for child := range x.children() {
		x.failf(child.at, "expected text, found the element %s", quote(child.tag()))
	}
	return x.before()
}

// before returns the text before the last tag, without surrounding space.
func (x *xmlReader) before() string { return string(bytes.TrimSpace(x.text)) }
