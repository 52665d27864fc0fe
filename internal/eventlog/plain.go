package eventlog

import (
	"bytes"
	"errors"
	"io"
	"strconv"
)

// readPlain reads an event a line. Blank lines end a case, and the cases are numbered from 1.
func (r *reader) readPlain() error {
	var current Case
	for line, cases := 1, 0; ; line++ {
		text, err := r.line()
		if err != nil && !errors.Is(err, io.EOF) {
			return r.unreadable(line, err)
		}
		last := err != nil
		switch event := bytes.TrimSpace(text); {
		case len(event) > 0:
			if current == nil {
				cases++
				current = r.open(strconv.Itoa(cases))
			}
			err = current.Event(event, line)
		case current != nil:
			err, current = current.End(false), nil
		default:
			err = nil
		}
		if err != nil || last {
			return err
		}
	}
}
