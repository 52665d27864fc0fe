package eventlog

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

const (
	xesName = "concept:name"
	xesTime = "time:timestamp"
)

// An xesReader reads the traces of an XES log (IEEE 1849). Only the attributes that stand directly
// in a trace or an event count.
type xesReader struct {
	*reader
	decoder *xml.Decoder
	traces  int
}

func (r *reader) readXES() error {
	x := &xesReader{reader: r, decoder: xml.NewDecoder(r.Reader)}
	x.decoder.CharsetReader = func(label string, in io.Reader) (io.Reader, error) {
		encoding, err := htmlindex.Get(label)
		if err != nil || strings.HasPrefix(strings.ToLower(label), "utf") { // the stream has decoded UTF-16
			return in, err
		}
		return encoding.NewDecoder().Reader(in), nil
	}
	return x.children(func(root xml.StartElement) error {
		if root.Name.Local != "log" {
			return x.errorf(x.here(), "expected the <log> of an XES file, not <%s>", root.Name.Local)
		}
		return x.children(func(e xml.StartElement) error {
			switch e.Name.Local {
			case "trace":
				return x.trace()
			case "event":
				return x.errorf(x.here(), "the event stands in no <trace>")
			default:
				return x.skip()
			}
		})
	})
}

func (x *xesReader) here() int {
	line, _ := x.decoder.InputPos()
	return line
}

// children calls visit at the start of each child of the open element, which must read to the child's end.
func (x *xesReader) children(visit func(xml.StartElement) error) error {
	for {
		token, err := x.decoder.Token()
		if err != nil {
			return x.fault(err)
		}
		x.recordRead()
		switch t := token.(type) {
		case xml.StartElement:
			if err := visit(t); err != nil {
				return err
			}
		case xml.EndElement:
			return nil
		}
	}
}

func (x *xesReader) skip() error { return x.fault(x.decoder.Skip()) }

// fault words an error of the decoder, which reports io.EOF only outside all elements.
func (x *xesReader) fault(err error) error {
	if fault, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return x.errorf(fault.Line, "the XML is broken: %s", fault.Msg)
	}
	if err == nil || errors.Is(err, io.EOF) {
		return nil
	}
	return x.unreadable(x.here(), err)
}

func (x *xesReader) trace() error {
	x.traces++
	name := strconv.Itoa(x.traces)
	var c *timedCase
	opened := func() *timedCase {
		if c == nil {
			c = x.openTimed(name)
		}
		return c
	}
	err := x.children(func(e xml.StartElement) error {
		if e.Name.Local == "event" {
			return x.event(opened())
		}
		if key, value := attribute(e); key == cmp.Or(x.Case, xesName) {
			name = value
		}
		return x.skip()
	})
	if err != nil {
		return err
	}
	return opened().End(false)
}

func (x *xesReader) event(c *timedCase) error {
	line, wanted, name, time := x.here(), cmp.Or(x.Event, xesName), "", ""
	err := x.children(func(e xml.StartElement) error {
		switch key, value := attribute(e); key {
		case wanted:
			name = value
		case xesTime:
			time = value
		}
		return x.skip()
	})
	if err != nil {
		return err
	}
	if name == "" {
		return x.errorf(line, "the event has no %s; --event names another key", wanted)
	}
	x.checkTime(c, time, line)
	return c.Event([]byte(name), line)
}

func attribute(e xml.StartElement) (key, value string) {
	for _, a := range e.Attr {
		switch a.Name.Local {
		case "key":
			key = a.Value
		case "value":
			value = strings.TrimSpace(a.Value)
		}
	}
	return key, value
}
