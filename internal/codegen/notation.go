package codegen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"vass/internal/simulate"
)

// A notation is how one language spells the parts of a configuration.
type notation struct {
	*program
	states, counters []string
	owner            string // what stands before a field, such as "c->"
	and, or          string
	always, never    string
}

func (n notation) test(c condition) string {
	var parts []string
	if len(n.states) > 1 {
		parts = append(parts, n.owner+"state == "+n.states[c.state])
	}
	for _, k := range c.comparisons {
		parts = append(parts, fmt.Sprintf("%s%s %s %d", n.owner, n.counters[k.counter], k.operator, k.value))
	}
	if parts == nil {
		return n.always
	}
	return strings.Join(parts, n.and)
}

// unguarded reports whether an event has one rule, which needs no test.
func (n notation) unguarded(rules []rule) bool {
	return len(rules) == 1 && n.test(rules[0].condition) == n.always
}

// anyOf writes a disjunction.
func (n notation) anyOf(conditions []condition) string {
	var parts []string
	for _, c := range conditions {
		part := n.test(c)
		if len(conditions) > 1 && strings.Contains(part, n.and) {
			part = "(" + part + ")"
		}
		if !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	if parts == nil {
		return n.never
	}
	return strings.Join(parts, n.or)
}

func (n notation) isSettled() string {
	var conditions []condition
	for _, state := range n.settled {
		conditions = append(conditions, condition{state: state})
	}
	return n.anyOf(conditions)
}

// statements returns the assignments by which r changes the configuration with the given owner.
func (n notation) statements(r rule, owner string) (list []string) {
	if r.to != r.state {
		list = append(list, owner+"state = "+n.states[r.to])
	}
	for _, e := range r.effect {
		switch field, d := owner+n.counters[e.Counter], n.Machine.Counters[e.Counter].Finite; {
		case d.Wraps:
			list = append(list, fmt.Sprintf("%s = (%[1]s + %d) %% %d", field, e.Value, d.Most+1))
		case e.Value < 0:
			list = append(list, fmt.Sprintf("%s -= %d", field, -e.Value))
		default:
			list = append(list, fmt.Sprintf("%s += %d", field, e.Value))
		}
	}
	for _, e := range r.sets {
		list = append(list, fmt.Sprintf("%s%s = %d", owner, n.counters[e.Counter], e.Value))
	}
	return list
}

// values lists the fields of a configuration.
func (n notation) values(c simulate.Config) string {
	list := []string{n.states[c.State]}
	for _, value := range c.Values {
		list = append(list, strconv.FormatInt(value, 10))
	}
	return strings.Join(list, ", ")
}

// domain words the values of a counter.
func (n notation) domain(counter int) string {
	d := n.Machine.Counters[counter].Finite
	if d.Wraps {
		return fmt.Sprintf("modulo %d", d.Most+1)
	}
	return fmt.Sprintf("%d..%d", d.Least, d.Most)
}

// identifiers returns a distinct identifier for each name: the prefix, and then the runs of ASCII
// letters and digits in the name as spell joins them. None is among the reserved ones.
func identifiers(names []string, prefix string, spell func(words []string) string, reserved string) []string {
	taken := map[string]bool{}
	for word := range strings.FieldsSeq(reserved) {
		taken[word] = true
	}
	list := make([]string, len(names))
	for i, name := range names {
		words := strings.FieldsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		if len(words) == 0 || prefix == "" && words[0][0] <= '9' {
			words = append([]string{"x"}, words...)
		}
		list[i] = prefix + spell(words)
		for n := 2; taken[list[i]]; n++ {
			list[i] = prefix + spell(append(slices.Clip(words), strconv.Itoa(n)))
		}
		taken[list[i]] = true
	}
	return list
}

func lowerSnake(words []string) string { return strings.ToLower(strings.Join(words, "_")) }
func upperSnake(words []string) string { return strings.ToUpper(strings.Join(words, "_")) }

func camel(words []string) (name string) {
	for _, word := range words {
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return name
}

// reservedFields are the words of the three languages, and of the skeletons, that cannot name a counter.
const reservedFields = `state config event
	alignas alignof asm auto bool break case char const constexpr continue default do double else enum errno extern false float for
	goto if inline int linux long nullptr register restrict return short signed sizeof static stderr stdin stdout struct switch
	true typedef typeof union unix unsigned void volatile while static_assert thread_local i386
	chan defer fallthrough func go import interface map package range select type var
	and as assert async await class def del elif except finally from global in is lambda nonlocal not or pass raise try with yield`

func (p *program) fields() []string {
	names := make([]string, len(p.Machine.Counters))
	for i, c := range p.Machine.Counters {
		names[i] = c.Name
	}
	return identifiers(names, "", lowerSnake, reservedFields)
}

// stateNames returns the names of the states, with one for the only state of a net.
func (p *program) stateNames() []string {
	if len(p.Machine.States) == 1 && p.Machine.States[0] == "" {
		return []string{"only"}
	}
	return p.Machine.States
}

// events returns the letters that the monitor reads, and then those that it passes over.
func (p *program) events() []string { return slices.Concat(p.Letters, p.Unseen) }
