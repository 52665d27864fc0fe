package netfile

import (
	"slices"
	"strconv"
	"strings"

	"vass/checker"
)

// spec writes the net in the part of the format that mist accepts too.
func (w *writer) spec() error {
	w.sourcesToInitial()
	if len(w.Final) == 0 || len(w.Counters) == 0 {
		w.addIdlePlace()
	}
	names := w.placeNames("a .spec file", identifier)
	w.printf("vars\n")
	for i, name := range names {
		if old := w.Counters[i].Name; name != old {
			name += " # " + strconv.QuoteToASCII(old)
		}
		w.printf("  %s\n", name)
	}
	w.printf("\nrules\n")
	relabelled := false
	for i, t := range w.Transitions {
		w.specRule(t, names)
		switch letter := specLetter(i); t.Letter {
		case letter:
			w.printf("\n")
			continue
		case "":
			w.printf(" # %s is silent\n", letter)
		default:
			w.printf(" # %s is %s\n", letter, strconv.QuoteToASCII(t.Letter))
		}
		relabelled = true
	}
	if relabelled {
		w.notef("a .spec file has no letters: its rules read t1, t2, …, so the reachable markings are kept but not the language; the letters are in comments")
	}
	w.printf("\ninit\n")
	w.specMarking(w.Initial[0], names)
	w.printf("\ntarget\n")
	for _, c := range w.Final {
		w.specMarking(c, names)
	}
	w.noteWide("mist")
	return w.withinLimits()
}

// sourcesToInitial replaces each silent transition that only adds a token by a >= under init.
func (w *writer) sourcesToInitial() {
	open := map[int]bool{}
	w.Transitions = slices.DeleteFunc(w.Transitions, func(t checker.Transition) bool {
		isSource := t.Letter == "" && len(t.Guard) == 0 && len(t.Effect) == 1 && t.Effect[0].Value == 1
		if isSource {
			open[t.Effect[0].Counter] = true
		}
		return isSource
	})
	if len(open) == 0 {
		return
	}
	w.notef("each silent transition that only adds a token becomes a >= under init")
	constraints := slices.Collect(w.spell(w.Initial[0], true))
	for i, k := range constraints {
		if open[k.Counter] {
			constraints[i].Relation = checker.AtLeast
		}
	}
	w.Initial = []checker.Config{{Constraints: constraints, Free: true}}
}

// addIdlePlace adds a place that stays empty, since the format needs a place and a target.
func (w *writer) addIdlePlace() {
	place, name := len(w.Counters), w.counterNames().fresh("never")
	initial := w.Initial[0]
	initial.Constraints = append(slices.Clip(initial.Constraints), checker.Constraint{Counter: place})
	w.Counters, w.Initial = append(w.Counters, checker.Counter{Name: name}), []checker.Config{initial}
	if len(w.Final) > 0 {
		w.notef("a .spec file needs a place, so %s is added", name)
		return
	}
	w.notef("a .spec file needs a target and the net has no final marking, so the target is a token on the added place %s, which stays empty", name)
	w.Final = []checker.Config{{Constraints: []checker.Constraint{{Counter: place, Relation: checker.AtLeast, Value: 1}}, Free: true}}
}

// identifier returns an ASCII name that is no keyword.
func identifier(name string) string {
	if slices.Contains([]string{"vars", "rules", "init", "target", "invariants", "true", "in"}, name) {
		return name + "_"
	}
	if name == "" || isDigit(name[0]) {
		name = "p" + name
	}
	return strings.Map(func(r rune) rune {
		if r < 0x80 && isNameByte(byte(r)) {
			return r
		}
		return '_'
	}, name)
}

func (w *writer) specRule(t checker.Transition, names []string) {
	var guards, updates []string
	for d := range demands(t) {
		name := names[d.place]
		if d.need > 0 {
			guards = append(guards, name+" >= "+strconv.FormatInt(d.need, 10))
		}
		if change := strconv.FormatInt(d.change, 10); d.change > 0 {
			updates = append(updates, name+"' = "+name+"+"+change)
		} else if d.change < 0 {
			updates = append(updates, name+"' = "+name+change)
		}
	}
	w.printf("  %s -> %s;", conjunction(guards, names), strings.Join(updates, ", "))
}

func (w *writer) specMarking(c checker.Config, names []string) {
	if w.full() {
		return
	}
	var constraints []string
	for k := range w.spell(c, true) {
		constraints = append(constraints, names[k.Counter]+operator(k)+strconv.FormatInt(k.Value, 10))
	}
	w.printf("  %s\n", conjunction(constraints, names))
}

// conjunction joins constraints, of which the format needs at least one.
func conjunction(constraints, names []string) string {
	if len(constraints) == 0 {
		return names[0] + " >= 0"
	}
	return strings.Join(constraints, ", ")
}
