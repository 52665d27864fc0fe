package netfile

import (
	"strconv"
	"strings"
	"unicode"

	"vass/checker"
)

// lola writes a .lola file, in which names are all that tells nodes apart.
func (w *writer) lola() error {
	least, err := w.oneMarking()
	if err != nil {
		return err
	}
	if len(w.Counters) == 0 || len(w.Transitions) == 0 {
		w.notef("LoLA needs a place and a transition, so the net gets an empty place, and a transition that waits for it")
		w.Counters = append(w.Counters, checker.Counter{Name: w.counterNames().fresh("never")})
		w.Transitions = append(w.Transitions, checker.Transition{Letter: "never", Guard: checker.Vector{{Counter: len(w.Counters) - 1, Value: 1}}})
	}
	places := w.placeNames("a .lola file", lolaName)
	w.finalsAsComments("a .lola file", "{ ", " }", func(i int) string { return places[i] })
	w.printf("PLACE\n  %s;\n\n", strings.Join(places, ",\n  "))
	list := func(v checker.Vector) string {
		var items []string
		for _, e := range v {
			if e.Value > 0 {
				items = append(items, " "+places[e.Counter]+": "+strconv.FormatInt(e.Value, 10))
			}
		}
		return strings.Join(items, ",")
	}
	w.printf("MARKING%s;\n", list(least))
	names, renamed := w.transitionNames(lolaName), []int(nil)
	for i, t := range w.Transitions {
		var before, after checker.Vector
		for d := range demands(t) {
			before, after = append(before, checker.Entry{Counter: d.place, Value: d.need}), append(after, checker.Entry{Counter: d.place, Value: d.need + d.change})
		}
		w.printf("\nTRANSITION %s\n  CONSUME%s;\n  PRODUCE%s;\n", names[i], list(before), list(after))
		if t.Letter != "" && t.Letter != names[i] {
			renamed = append(renamed, i)
		}
	}
	if len(renamed) > 0 {
		w.notef("a transition of a .lola file needs a plain name of its own, so the language is not kept: letters are changed (%d in all), such as %s to %s",
			len(renamed), quote(w.Transitions[renamed[0]].Letter), quote(names[renamed[0]]))
	}
	w.noteSilent("a .lola file")
	w.noteWide("LoLA")
	return w.withinLimits()
}

func lolaName(name string) string {
	if name == "" || isLolaKeyword(name) || strings.HasPrefix(name, "/*") {
		name = "_" + name
	}
	return strings.Map(func(r rune) rune {
		if isLolaLetter(r) && unicode.IsGraphic(r) {
			return r
		}
		return '_'
	}, composed(name))
}
