package codegen

import (
	"strconv"
	"strings"
)

// golang returns the holes of the skeleton for Go.
func (p *program) golang() map[string]string {
	n := notation{p, identifiers(p.stateNames(), "state", camel, ""), p.fields(), "c.", " && ", " || ", "true", "false"}
	events := identifiers(p.events(), "Event", camel, "EventUnknown EventNamed")
	var constants, names, states, fields, moves, starts block
	for i, a := range p.events() {
		constants.add("\t%s", events[i])
		names.add("\tcase %s:\n\t\treturn %s", strconv.Quote(a), events[i])
	}
	for i, state := range n.states {
		if i == 0 {
			state += " = iota"
		}
		states.add("\t%s", state)
	}
	for counter, field := range n.counters {
		fields.add("\n\t%s int64 // %s", field, n.domain(counter))
	}
	for i, a := range p.Letters {
		n.goCase(&moves, events[i], p.rules[a])
	}
	n.goCase(&moves, "silent", p.rules[""])
	for _, c := range p.starts {
		if p.deterministic {
			starts.add("\tm.now = config{%s}", n.values(c))
		} else {
			starts.add("\tm.now.add(config{%s})", n.values(c))
		}
	}
	return map[string]string{
		"events": constants.String(), "names": names.String(), "seen": strconv.Itoa(len(p.Letters)),
		"states": states.String(), "fields": fields.String(), "moves": moves.String(), "starts": starts.String(),
		"stuck": strconv.FormatBool(p.starts == nil), "final": n.anyOf(p.finals), "settled": n.isSettled(),
	}
}

func (n notation) goCase(b *block, event string, rules []rule) {
	if rules == nil {
		return
	}
	b.add("\tcase %s:", event)
	for _, r := range rules {
		statements := append(n.statements(r, "c."), "return true")
		if !n.deterministic {
			statements = append(append([]string{"d := c"}, n.statements(r, "d.")...), "to.add(d)")
		}
		if n.unguarded(rules) {
			b.add("\t\t%s", strings.Join(statements, "\n\t\t"))
		} else {
			b.add("\t\tif %s {\n\t\t\t%s\n\t\t}", n.test(r.condition), strings.Join(statements, "\n\t\t\t"))
		}
	}
}
