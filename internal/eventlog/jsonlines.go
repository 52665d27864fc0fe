package eventlog

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
)

// readJSONLines reads an object a line. The keys of the first one say where the case and the event are.
func (r *reader) readJSONLines() error {
	t := r.newTable(columns{})
	return t.finish(r.readObjects(t))
}

func (r *reader) readObjects(t *table) error {
	var row []string
	object := map[string]json.RawMessage{}
	for line := 1; ; line++ {
		text, err := r.line()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return r.unreadable(line, err)
		}
		if text = bytes.TrimSpace(text); len(text) == 0 {
			continue
		}
		if clear(object); text[0] != '{' {
			return r.errorf(line, "expected one JSON object a line, and this line starts otherwise")
		}
		if err := json.Unmarshal(text, &object); err != nil {
			return r.errorf(line, "expected one JSON object a line: %v", err)
		}
		if t.names == nil {
			t.columns = r.columnsOf(slices.Sorted(maps.Keys(object)))
			if complaint := r.complaint(t.columns, "key"); complaint != "" {
				return r.errorf(line, "%s", complaint)
			}
		}
		row = row[:0]
		for _, key := range t.names {
			row = append(row, scalar(object[key]))
		}
		if err := t.add(row, line); err != nil {
			return err
		}
	}
}

// scalar returns a string, a number or a truth value as text, and anything else as "".
func scalar(value json.RawMessage) (text string) {
	switch {
	case len(value) == 0 || value[0] == '{' || value[0] == '[' || value[0] == 'n':
	case value[0] == '"' && bytes.IndexByte(value, '\\') < 0:
		text = string(value[1 : len(value)-1])
	case value[0] == '"':
		_ = json.Unmarshal(value, &text) // it was valid as part of its line
	default:
		text = string(value)
	}
	return text
}
