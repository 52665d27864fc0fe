package property

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"vass/internal/textfile"
)

// maxDepth is the most elements within each other.
const maxDepth = 10_000

// An element of an XML document, without its attributes and name space.
type element struct {
	tag, text string
	at        int // its offset
	children  []*element
}

// child returns the first child with a tag, or nil.
func (e *element) child(tag string) *element {
	for _, c := range e.children {
		if c.tag == tag {
			return c
		}
	}
	return nil
}

// parse returns the root of the document in f.
func parse(f *textfile.File) (*element, error) {
	decoder := xml.NewDecoder(strings.NewReader(f.Text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for {
		at, last := int(decoder.InputOffset()), open[len(open)-1]
		token, err := decoder.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			if len(open) > maxDepth {
				return nil, f.Errorf(at, "more than %d elements lie within each other", maxDepth)
			}
			e := &element{tag: t.Name.Local, at: at}
			last.children, open = append(last.children, e), append(open, e)
		case xml.EndElement:
			if last.tag != t.Name.Local {
				return nil, f.Errorf(at, "the end tag %q matches no start tag", t.Name.Local)
			}
			open = open[:len(open)-1]
		case xml.CharData:
			last.text += string(bytes.TrimSpace(t))
		}
		switch syntax, malformed := errors.AsType[*xml.SyntaxError](err); {
		case err == nil:
		case malformed:
			return nil, f.Errorf(at, "this is not well-formed XML: %s", syntax.Msg)
		case !errors.Is(err, io.EOF):
			return nil, f.Errorf(at, "this is not well-formed XML: %s", strings.TrimPrefix(err.Error(), "xml: "))
		case len(open) > 1:
			return nil, f.Errorf(at, "the file ends inside the element %q; it may be cut short", last.tag)
		case len(last.children) != 1:
			return nil, f.Errorf(0, "expected one XML element, property-set, with the contest's properties in it")
		default:
			return last.children[0], nil
		}
	}
}
