package netfile

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// tina writes a .net file. A transition goes by its letter, or else has it as its label.
func (w *writer) tina() error {
	least, err := w.oneMarking()
	if err != nil {
		return err
	}
	w.printf("net %s\n", tinaName(cmp.Or(w.Name, "net")))
	w.finalsAsComments("a .net file", "# ", "", func(i int) string { return tinaName(w.Counters[i].Name) })
	for i, c := range w.Counters {
		if w.printf("pl %s", tinaName(c.Name)); len(least) > 0 && least[0].Counter == i {
			w.printf(" (%d)", least[0].Value)
			least = least[1:]
		}
		w.printf("\n")
	}
	names := w.transitionNames(func(letter string) string { return letter })
	for i, t := range w.Transitions {
		if w.printf("tr %s", tinaName(names[i])); t.Letter != "" && t.Letter != names[i] {
			w.printf(" : %s", tinaName(t.Letter))
		}
		var before, after strings.Builder
		for d := range demands(t) {
			before.WriteString(w.tinaArc(d.place, d.need))
			after.WriteString(w.tinaArc(d.place, d.need+d.change))
		}
		w.printf("%s ->%s\n", before.String(), after.String())
	}
	w.noteSilent("a .net file")
	if err := w.checkNames("a .net file", func(name string) bool { return name == composed(name) && !strings.Contains(name, "\x00") }); err != nil {
		return fmt.Errorf("%w, which has a zero byte, a no-break space or a detached accent", err)
	}
	return w.withinLimits()
}

func (w *writer) tinaArc(place int, weight int64) string {
	switch name := " " + tinaName(w.Counters[place].Name); weight {
	case 0:
		return ""
	case 1:
		return name
	default:
		return name + "*" + strconv.FormatInt(weight, 10)
	}
}

func tinaName(name string) string {
	if name != "" && !isTinaKeyword(name) && !strings.ContainsFunc(name, func(r rune) bool { return r > 'z' || !isTinaLetter(r) }) {
		return name
	}
	return "{" + strings.NewReplacer(`\`, `\\`, "{", `\{`, "}", `\}`).Replace(name) + "}"
}
