package codegen

import (
	"fmt"
	"strconv"
	"strings"
)

// c returns the holes of the skeleton for C99.
func (p *program) c() map[string]string {
	n := notation{p, identifiers(p.stateNames(), "STATE_", upperSnake, ""), p.fields(), "c->", " && ", " || ", "true", "false"}
	events := identifiers(p.events(), "EVENT_", upperSnake, "EVENT_UNKNOWN EVENT_SILENT")
	var constants, names, fields, moves, starts block
	longest := 0
	for i, a := range p.events() {
		constants.add("  %s,", events[i])
		names.add("  if (strcmp(name, %s) == 0) return %s;", cString(a), events[i])
		longest = max(longest, len(a))
	}
	for counter, field := range n.counters {
		fields.add("  int64_t %s; // %s", field, n.domain(counter))
	}
	for i, a := range p.Letters {
		n.cCase(&moves, events[i], p.rules[a])
	}
	n.cCase(&moves, "EVENT_SILENT", p.rules[""])
	for _, c := range p.starts {
		if p.deterministic {
			starts.add("  m->now = (monitor_config){%s};", n.values(c))
		} else {
			starts.add("  add(&m->now, (monitor_config){%s});", n.values(c))
		}
	}
	return map[string]string{
		"events": constants.String(), "names": names.String(), "longest": strconv.Itoa(longest), "seen": strconv.Itoa(len(p.Letters)),
		"states": strings.Join(n.states, ", "), "fields": fields.String(), "moves": moves.String(), "starts": starts.String(),
		"stuck": strconv.FormatBool(p.starts == nil), "final": n.anyOf(p.finals), "settled": n.isSettled(),
	}
}

func (n notation) cCase(b *block, event string, rules []rule) {
	if rules == nil {
		return
	}
	b.add("  case %s:", event)
	for _, r := range rules {
		statements := append(n.statements(r, "c->"), "return true")
		if !n.deterministic {
			statements = append(append([]string{"monitor_config d = *c"}, n.statements(r, "d.")...), "add(to, d)")
		}
		b.add("    if (%s) { %s; }", n.test(r.condition), strings.Join(statements, "; "))
	}
	b.add("    break;")
}

// cString writes a literal in ASCII. It escapes "?", which could start a trigraph.
func cString(s string) string {
	literal := []byte{'"'}
	for _, b := range []byte(s) {
		switch {
		case b == '"' || b == '\\' || b == '?':
			literal = append(literal, '\\', b)
		case b < ' ' || b > '~':
			literal = fmt.Appendf(literal, `\%03o`, b)
		default:
			literal = append(literal, b)
		}
	}
	return string(literal) + `"`
}
