package netfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
)

// distinct returns a different name for each of count things. Those whose own is fit keep it.
func distinct(count int, own func(i int) string, fit func(string) string) []string {
	names, taken := make([]string, count), make(nameSet, count)
	for i := range names {
		if name := own(i); name != "" && taken[name] == 0 && fit(name) == name {
			names[i] = taken.fresh(name)
		}
	}
	for i := range names {
		if names[i] == "" {
			names[i] = taken.fresh(fit(own(i)))
		}
	}
	return names
}

// placeNames returns names for the places that fit a kind of file.
func (w *writer) placeNames(file string, fit func(string) string) []string {
	names := distinct(len(w.Counters), func(i int) string { return w.Counters[i].Name }, fit)
	var changed []int
	for i, c := range w.Counters {
		if names[i] != c.Name {
			changed = append(changed, i)
		}
	}
	if len(changed) > 0 {
		w.notef("names that %s cannot hold are changed (%d in all), such as %s to %s",
			file, len(changed), quote(w.Counters[changed[0]].Name), quote(names[changed[0]]))
	}
	return names
}

// transitionNames calls the transitions after their letters, and the silent ones tau.
func (w *writer) transitionNames(fit func(string) string) []string {
	return distinct(len(w.Transitions), func(i int) string { return w.Transitions[i].Letter }, func(letter string) string {
		return fit(cmp.Or(letter, "tau"))
	})
}

func (w *writer) noteSilent(file string) {
	if slices.ContainsFunc(w.Transitions, func(t checker.Transition) bool { return t.Letter == "" }) {
		w.notef("%s has no silent transitions, so the language is not kept: they are called tau, tau_2, …", file)
	}
}

// checkNames returns an error for the first name of a place or a letter that a kind of file cannot hold.
func (w *writer) checkNames(file string, fits func(string) bool) error {
	var names []string
	for _, c := range w.Counters {
		names = append(names, c.Name)
	}
	for _, t := range w.Transitions {
		names = append(names, t.Letter)
	}
	if i := slices.IndexFunc(names, func(name string) bool { return !fits(name) }); i >= 0 {
		return fmt.Errorf("%s cannot hold the name %s", file, quote(names[i]))
	}
	return nil
}

// finalsAsComments writes the final markings, for a kind of file that has none.
func (w *writer) finalsAsComments(file, start, end string, name func(place int) string) {
	if len(w.Final) > 0 {
		w.notef("%s has no final markings, so they are left in comments", file)
	}
	for _, c := range w.Final {
		var parts []string
		for k := range w.spell(c, c.Free) {
			place := strings.Join(strings.Fields(name(k.Counter)), " ") // on one line
			parts = append(parts, place+operator(k)+strconv.FormatInt(k.Value, 10))
		}
		if !c.Free {
			parts = append(parts, "every other place empty")
		}
		w.printf("%sfinal: %s%s\n", start, cmp.Or(strings.Join(parts, ", "), "any marking"), end)
	}
}

func operator(k checker.Constraint) string {
	if k.Relation == checker.AtLeast {
		return " >= "
	}
	return " = "
}
