package codegen

import (
	"slices"
	"strconv"
	"strings"
)

// python returns the holes of the skeleton for Python 3, which reads Go's string literals.
func (p *program) python() map[string]string {
	n := notation{p, identifiers(p.stateNames(), "STATE_", upperSnake, ""), p.fields(), "c.", " and ", " or ", "True", "False"}
	var states, fields, moves block
	for i, state := range n.states {
		states.add("%s = %d", state, i)
	}
	for counter, field := range n.counters {
		fields.add("    %s: int  # %s", field, n.domain(counter))
	}
	for _, a := range append(slices.Clone(p.Letters), "") {
		if p.rules[a] == nil {
			continue
		}
		if a == "" {
			moves.add("    if event is None:")
		} else {
			moves.add("    if event == %s:", strconv.Quote(a))
		}
		for _, r := range p.rules[a] {
			if n.unguarded(p.rules[a]) {
				moves.add("        after.append(%s)", n.pythonAfter(r))
			} else {
				moves.add("        if %s:\n            after.append(%s)", n.test(r.condition), n.pythonAfter(r))
			}
		}
	}
	var starts []string
	for _, c := range p.starts {
		starts = append(starts, "_Config("+n.values(c)+")")
	}
	return map[string]string{
		"letters": pythonList(p.Letters), "unseen": pythonList(p.Unseen),
		"states": states.String(), "fields": fields.String(), "moves": moves.String(), "starts": strings.Join(starts, ", "),
		"final": n.anyOf(p.finals), "settled": n.isSettled(),
	}
}

// pythonAfter returns the expression for the configuration that r leads to.
func (n notation) pythonAfter(r rule) string {
	var changes []string
	for _, statement := range n.statements(r, "c.") {
		field, rest, _ := strings.Cut(statement, " ")
		operator, value, _ := strings.Cut(rest, "= ")
		if operator != "" {
			value = field + " " + operator + " " + value
		}
		changes = append(changes, strings.TrimPrefix(field, "c.")+"="+value)
	}
	if changes == nil {
		return "c"
	}
	return "c._replace(" + strings.Join(changes, ", ") + ")"
}

func pythonList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}
