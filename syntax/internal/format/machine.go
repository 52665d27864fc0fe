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

// Name spells the name of a letter, a state or a counter so that it reads back anywhere.
func Name(s string) string {
	stem, indices := name.Split(s)
	return PlainName(stem) + indices
}

// PlainName is like Name, but it quotes a name that looks like a member of a family.
func PlainName(s string) string {
	switch {
	case s == "on", s == "when", s == "do", s == "emit", s == "with", name.MeansEmpty(s), !name.Bare(s):
		return strconv.Quote(s)
	}
	return s
}

// Machine returns the declaration of m, or says why the language cannot express it.
// It is written out: each member of a family has a quoted name of its own.
func Machine(m *checker.Machine) (string, error) {
	w := writer{m: m}
	if err := w.choose(); err != nil {
		return "", fmt.Errorf("%s cannot be written as a .vass machine: %w", name.Label(m.Name), err)
	}
	header := "vass"
	if w.integer {
		header = "integer vass"
	} else if w.cover {
		header = "cover vass"
	}
	fmt.Fprintf(&w.out, "%s %s {\n", header, PlainName(cmp.Or(m.Name, "M")))
	declared := slices.Clone(w.counters)
	for i, c := range m.Counters {
		if d := c.Finite; d != nil && d.Wraps {
			declared[i] += fmt.Sprintf(" mod %d", d.Most+1)
		} else if d != nil {
			declared[i] += fmt.Sprintf(" in %d..%d", d.Least, d.Most)
		}
	}
	perLine := 50_000 // as a statement has a limited length
	if slices.ContainsFunc(m.Counters, func(c checker.Counter) bool { return c.Finite != nil }) && len(strings.Join(declared, ", ")) > width*4/5 {
		perLine = 1 // ranges read best in a column
	}
	for names := range slices.Chunk(declared, perLine) {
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
	for rest := m.Transitions; len(rest) > 0; {
		letters := alike(rest)
		w.transition(rest[0], letters)
		rest = rest[max(len(letters), 1):]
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
	w.integer = slices.ContainsFunc(m.Counters, func(c checker.Counter) bool { return c.Integer })
	var names []string
	for _, c := range m.Counters {
		if names = append(names, c.Name); c.Finite == nil && c.Integer != w.integer {
			return errors.New("it has both natural and integer counters")
		}
	}
	w.counters = distinct(names, "x")
	idle := func(t checker.Transition) bool { return t.Letter == "" && len(t.Guard)+len(t.Effect) == 0 }
	if len(m.States) != 1 || m.States[0] != "" || len(m.Counters) == 0 && slices.ContainsFunc(m.Transitions, idle) {
		w.states = distinct(m.States, "q")
	}
	for _, c := range slices.Concat(m.Initial, m.Final) {
		free := func(c checker.Constraint) bool {
			return c.Relation == checker.Anything && m.Counters[c.Counter].Integer
		}
		if w.integer && slices.ContainsFunc(w.constraints(c, false), free) {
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
		used[name], spelt[i] = true, PlainName(name)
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
	var items []string
	for _, constraint := range w.constraints(c, free) {
		if constraint.Relation == checker.Anything {
			constraint.Relation = checker.AtLeast
			if d := w.m.Counters[constraint.Counter].Finite; d != nil {
				constraint.Value = d.Least
			}
		}
		items = append(items, w.comparison(constraint))
	}
	w.list("with", items)
	w.endLine()
}

// constraints returns those that a line needs to say c, if a counter that it leaves out is free or else 0.
func (w *writer) constraints(c checker.Config, free bool) []checker.Constraint {
	all := slices.Clone(c.Constraints)
	given := map[int]int{}
	for _, constraint := range all {
		given[constraint.Counter]++
	}
	if c.Free != free {
		for i := range w.counters {
			if given[i] > 0 {
				continue
			}
			if all = append(all, checker.Constraint{Counter: i}); c.Free {
				all[len(all)-1].Relation = checker.Anything
			}
		}
		slices.SortStableFunc(all, func(a, b checker.Constraint) int { return a.Counter - b.Counter })
	}
	return slices.DeleteFunc(all, func(k checker.Constraint) bool {
		if !free {
			return k.Relation == checker.Exactly && k.Value == 0 && given[k.Counter] <= 1
		}
		return k.Relation == checker.Anything || k.Relation == checker.AtLeast && k.Value == 0 && w.m.Counters[k.Counter].Finite == nil
	})
}

func (w *writer) comparison(c checker.Constraint) string {
	operator := [...]string{checker.Exactly: " = ", checker.AtLeast: " >= ", checker.AtMost: " <= ", checker.Differs: " != "}[c.Relation]
	return w.counters[c.Counter] + operator + strconv.FormatInt(c.Value, 10)
}

// alike returns the letters of the first transitions, as far as they differ in nothing else and fit in a line.
func alike(transitions []checker.Transition) (letters []string) {
	first, column := transitions[0], 0
	for _, t := range transitions {
		same := t.From == first.From && t.To == first.To && slices.Equal(t.Guard, first.Guard) && slices.Equal(t.Effect, first.Effect) &&
			slices.Equal(t.Tests, first.Tests) && slices.Equal(t.Sets, first.Sets)
		if column += len(t.Letter) + len(", "); t.Letter == "" || !same || letters != nil && column > width*2/3 {
			break
		}
		letters = append(letters, PlainName(t.Letter))
	}
	return letters
}

func (w *writer) transition(t checker.Transition, letters []string) {
	if w.states != nil {
		w.word(w.states[t.From] + " -> " + w.states[t.To])
	}
	if letters != nil {
		w.word("on " + strings.Join(letters, ", "))
	}
	var guards, updates []string
	for _, e := range t.Guard {
		guards = append(guards, w.counters[e.Counter]+" >= "+strconv.FormatInt(e.Value, 10))
	}
	for _, c := range t.Tests {
		if c.Relation != checker.Anything {
			guards = append(guards, w.comparison(c))
		}
	}
	for _, e := range t.Effect {
		operator, amount := " += ", e.Value
		if amount < 0 {
			operator, amount = " -= ", -amount
		}
		updates = append(updates, w.counters[e.Counter]+operator+strconv.FormatInt(amount, 10))
	}
	for _, e := range t.Sets {
		updates = append(updates, w.counters[e.Counter]+" := "+strconv.FormatInt(e.Value, 10))
	}
	if w.column == 0 && len(guards)+len(updates) == 0 {
		updates = []string{w.counters[0] + " += 0"} // a net's transition needs one clause
	}
	w.list("when", guards)
	w.list("do", updates)
	w.endLine()
}
