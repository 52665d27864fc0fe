package format

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/name"
)

// width is the column after which a list goes on in the next line.
const width = 100

// Name spells a name so that it reads back anywhere.
func Name(s string) string {
	switch s {
	case "on", "when", "do", "emit", "with":
		return strconv.Quote(s)
	}
	return name.Quote(s)
}

// Machine returns the declaration of m, or says why the language cannot express it.
func Machine(m *checker.Machine) (string, error) {
	w := writer{m: m}
	if err := w.choose(); err != nil {
		return "", fmt.Errorf("%s cannot be written as a .vass machine: %w", Name(m.Name), err)
	}
	header := "vass"
	if w.integer {
		header = "integer vass"
	} else if w.cover {
		header = "cover vass"
	}
	fmt.Fprintf(&w.out, "%s %s {\n", header, Name(cmp.Or(m.Name, "M")))
	// A statement has a limited length, and counters may be declared in several.
	for names := range slices.Chunk(w.counters, 100_000) {
		w.list("counters", names)
		w.endLine()
	}
	for _, c := range m.Initial {
		w.config("initial", c, false)
	}
	for _, c := range m.Final {
		w.config("final", c, w.cover)
	}
	if len(m.Transitions) > 0 {
		w.out.WriteByte('\n')
	}
	for _, t := range m.Transitions {
		w.transition(t)
	}
	return w.out.String() + "}\n", nil
}

// DFA returns the declaration of a machine that accepts what d does.
func DFA(name string, d checker.DFA) string {
	m := &checker.Machine{Name: name, Initial: []checker.Config{{State: d.Initial}}}
	for _, state := range d.Accepting {
		m.Final = append(m.Final, checker.Config{State: state})
	}
	for from, next := range d.Next {
		m.States = append(m.States, "q"+strconv.Itoa(from))
		for _, letter := range slices.Sorted(maps.Keys(next)) {
			m.Transitions = append(m.Transitions, checker.Transition{From: from, To: next[letter], Letter: letter})
		}
	}
	text, _ := Machine(m) // which fails only because of counters
	return text
}

type writer struct {
	m                *checker.Machine
	states, counters []string // as they are spelt; a net has no states
	integer, cover   bool
	out              strings.Builder
	column           int
}

// choose settles the header and the names.
func (w *writer) choose() error {
	m := w.m
	w.integer = len(m.Counters) > 0 && m.Counters[0].Integer
	var names []string
	for _, c := range m.Counters {
		if names = append(names, c.Name); c.Integer != w.integer {
			return errors.New("it has both natural and integer counters")
		}
	}
	w.counters = distinct(names, "x")
	idle := func(t checker.Transition) bool { return t.Letter == "" && len(t.Guard)+len(t.Effect) == 0 }
	if len(m.States) != 1 || m.States[0] != "" || len(m.Counters) == 0 && slices.ContainsFunc(m.Transitions, idle) {
		w.states = distinct(m.States, "q")
	}
	for _, c := range slices.Concat(m.Initial, m.Final) {
		anything := func(c checker.Constraint) bool { return c.Relation == checker.Anything }
		if w.integer && (c.Free && len(c.Constraints) < len(m.Counters) || slices.ContainsFunc(c.Constraints, anything)) {
			return errors.New("it leaves an integer counter free")
		}
	}
	w.cover = !w.integer && len(m.Counters) > 0 && slices.ContainsFunc(m.Final, func(c checker.Config) bool { return c.Free })
	return nil
}

// distinct spells names, and numbers those that repeat or are empty.
func distinct(names []string, stem string) []string {
	given, used := map[string]bool{}, map[string]bool{}
	for _, name := range names {
		given[name] = true
	}
	spelt := make([]string, len(names))
	for i, name := range names {
		if name == "" || used[name] {
			if name == "" {
				name = stem
			}
			for name += "_" + strconv.Itoa(i); given[name] || used[name]; {
				name += "'"
			}
		}
		used[name], spelt[i] = true, Name(name)
	}
	return spelt
}

func (w *writer) word(text string) {
	space := " "
	if w.column == 0 {
		space = indent
	}
	w.out.WriteString(space + text)
	w.column += len(space) + len(text)
}

func (w *writer) endLine() {
	w.out.WriteByte('\n')
	w.column = 0
}

// list writes a keyword and its items, unless there are none.
func (w *writer) list(keyword string, items []string) {
	for i, item := range items {
		if i == 0 {
			w.word(keyword)
		} else if w.out.WriteByte(','); w.column+len(item) > width {
			w.out.WriteString("\n" + indent + " ")
			w.column = len(indent) + 1
		}
		w.word(item)
		w.column++
	}
}

// config writes an initial or final line, in which an unmentioned counter is free or else 0.
func (w *writer) config(keyword string, c checker.Config, free bool) {
	w.word(keyword)
	if w.states != nil {
		w.word(w.states[c.State])
	}
	constraints := c.Constraints
	if c.Free != free {
		constraints = make([]checker.Constraint, len(w.counters))
		for i := range constraints {
			if constraints[i].Counter = i; c.Free {
				constraints[i].Relation = checker.AtLeast
			}
		}
		for _, given := range c.Constraints {
			constraints[given.Counter] = given
		}
	}
	var items []string
	for _, constraint := range constraints {
		operator := " >= "
		if constraint.Relation == checker.Exactly {
			operator = " = "
		}
		if constraint.Value != 0 || free == (constraint.Relation == checker.Exactly) {
			items = append(items, w.counters[constraint.Counter]+operator+strconv.FormatInt(constraint.Value, 10))
		}
	}
	w.list("with", items)
	w.endLine()
}

func (w *writer) transition(t checker.Transition) {
	if w.states != nil {
		w.word(w.states[t.From] + " -> " + w.states[t.To])
	}
	if t.Letter != "" {
		w.word("on " + Name(t.Letter))
	}
	var guards, updates []string
	for _, e := range t.Guard {
		guards = append(guards, w.counters[e.Counter]+" >= "+strconv.FormatInt(e.Value, 10))
	}
	for _, e := range t.Effect {
		operator, amount := " += ", e.Value
		if amount < 0 {
			operator, amount = " -= ", -amount
		}
		updates = append(updates, w.counters[e.Counter]+operator+strconv.FormatInt(amount, 10))
	}
	if w.column == 0 && len(guards)+len(updates) == 0 {
		updates = []string{w.counters[0] + " += 0"} // a net's transition needs one clause
	}
	w.list("when", guards)
	w.list("do", updates)
	w.endLine()
}
