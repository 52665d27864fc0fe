package eventlog

import (
	"cmp"
	"strings"
)

// A table deals the rows of a CSV or JSON Lines log to their cases. Any case may get a further
// row, so all stay open until the log ends.
type table struct {
	*reader
	columns
	byName map[string]*timedCase
	order  []*timedCase
	event  []byte
}

func (r *reader) newTable(c columns) *table {
	return &table{reader: r, columns: c, byName: map[string]*timedCase{}}
}

func (t *table) add(row []string, line int) error {
	name, missing := "1", ""
	if t.cases != nil {
		name, missing = t.value(row, "case", t.cases)
	}
	event, complaint := t.value(row, "event", t.columns.event)
	if complaint = cmp.Or(missing, complaint); complaint != "" {
		return t.errorf(line, "%s", complaint)
	}
	c := t.byName[name]
	if c == nil {
		c = t.openTimed(strings.Clone(name))
		t.byName[c.name], t.order = c, append(t.order, c)
	}
	t.checkTime(c, cell(row, t.time), line)
	t.event = append(t.event[:0], event...)
	return c.Event(t.event, line)
}

// finish ends the cases in the order in which they began. They are cut if reading ended in a fault.
func (t *table) finish(fault error) error {
	for _, c := range t.order {
		if err := c.End(fault != nil); err != nil {
			return cmp.Or(fault, err)
		}
	}
	return fault
}
