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
	final, settled := n.anyOf(p.finals), n.isSettled()
	return map[string]string{
		"events": constants.String(), "names": names.String(), "longest": strconv.Itoa(longest), "seen": strconv.Itoa(len(p.Letters)),
		"states": strings.Join(n.states, ", "), "fields": fields.String(), "moves": moves.String(), "starts": starts.String(),
		"stuck": strconv.FormatBool(p.starts == nil), "final": final, "settled": settled,
		"unused name": cUnused("name", names.String(), "strcmp"), "unused in moves": cUnused("c", moves.String(), "c->"),
		"unused in final": cUnused("c", final, "c->"), "unused in settled": cUnused("c", settled, "c->"),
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
		switch body := strings.Join(statements, "; "); {
		case !n.unguarded(rules):
			b.add("    if (%s) { %s; }", n.test(r.condition), body)
		case n.deterministic:
			b.add("    %s;", body)
			return
		default:
			b.add("    { %s; }", body)
		}
	}
	b.add("    break;")
}

// cUnused returns the line that keeps a compiler quiet about a name, unless code holds that use of it.
func cUnused(name, code, use string) string {
	if strings.Contains(code, use) {
		return ""
	}
	return "  (void)" + name + ";"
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
