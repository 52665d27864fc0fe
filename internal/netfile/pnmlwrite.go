package netfile

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
)

const ownElement = `toolspecific tool="` + ownTool + `" version="1"`

// pnml writes a place/transition net that is valid in the grammar of 2009, or else in the dialect of ProM.
func (w *writer) pnml(prom bool) error {
	least, err := w.oneMarking()
	if err != nil {
		return err
	}
	if err := w.checkNames("PNML", fitsXML); err != nil {
		return fmt.Errorf("%w, which has a control character, a no-break space, a detached accent or space at an end", err)
	}
	ids := w.pnmlIDs()
	places, transitions, frame := ids[:len(w.Counters)], ids[len(w.Counters):], ids[len(ids)-2:]
	dialect, grammar, silence := "", "ptnet", "<"+ownElement+"><silent/></toolspecific>"
	if prom {
		dialect, grammar, silence = "<!-- in the dialect of ProM -->\n", "pnmlcoremodel", `<toolspecific tool="ProM" version="6.4" activity="`+invisible+`"/>`
	}
	w.printf(`<?xml version="1.0" encoding="UTF-8"?>
%s<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
  <net id="%s" type="http://www.pnml.org/version-2009/grammar/%s">
    %s
    <page id="%s">
`, dialect, frame[0], grammar, nameLabel(w.Name), frame[1])
	for i, c := range w.Counters {
		w.printf(`      <place id="%s">%s%s`, places[i], nameLabel(c.Name), position(w.places, i))
		if len(least) > 0 && least[0].Counter == i {
			w.printf("<initialMarking><text>%d</text></initialMarking>", least[0].Value)
			least = least[1:]
		}
		w.printf("</place>\n")
	}
	silent := false
	for i, t := range w.Transitions {
		label := nameLabel(t.Letter)
		if t.Letter == "" {
			label, silent = silence, true
		}
		w.printf("      <transition id=\"%s\">%s%s</transition>\n", transitions[i], label, position(w.transitions, i))
	}
	w.pnmlArcs(places, transitions)
	w.printf("    </page>\n")
	if exact := w.pnmlFinals(places, prom); !prom && (silent || exact && len(w.Final) > 0) {
		w.notef("standard PNML has neither silent transitions nor final markings, so they stand in toolspecific elements, which other tools skip; --prom writes them for ProM and pm4py")
	}
	w.printf("  </net>\n</pnml>\n")
	return w.withinLimits()
}

func fitsXML(name string) bool {
	return name == strings.TrimSpace(name) && name == composed(name) && strings.Count(escape(name), "\uFFFD") == strings.Count(name, "\uFFFD")
}

// arcPrefix begins the id of each arc, and of nothing else.
const arcPrefix = "arc."

// pnmlIDs returns ids for the places, the transitions, the net and its page. A node keeps the one
// that it had if that is valid, since files of properties refer to it.
func (w *writer) pnmlIDs() []string {
	var ids []string
	add := func(nodes []Node, count int, stem string) {
		for i := range count {
			if i < len(nodes) && isID(nodes[i].ID) {
				ids = append(ids, nodes[i].ID)
			} else {
				ids = append(ids, stem+strconv.Itoa(i))
			}
		}
	}
	add(w.places, len(w.Counters), "p")
	add(w.transitions, len(w.Transitions), "t")
	ids = append(ids, "net", "page")
	return distinct(len(ids), func(i int) string { return ids[i] }, func(id string) string { return id })
}

func isID(id string) bool {
	return id != "" && !isDigit(id[0]) && isNameByte(id[0]) && !strings.HasPrefix(id, arcPrefix) &&
		!strings.ContainsFunc(id, func(r rune) bool { return r > 'z' || !isNameByte(byte(r)) && r != '-' && r != '.' })
}

func position(nodes []Node, i int) string {
	if i >= len(nodes) || !nodes[i].Placed {
		return ""
	}
	return graphics(nodes[i].Point)
}

func graphics(points ...Point) string {
	if len(points) == 0 {
		return ""
	}
	var b strings.Builder
	for _, p := range points {
		fmt.Fprintf(&b, `<position x="%s" y="%s"/>`, strconv.FormatFloat(p.X, 'f', -1, 64), strconv.FormatFloat(p.Y, 'f', -1, 64))
	}
	return "<graphics>" + b.String() + "</graphics>"
}

func (w *writer) pnmlArcs(places, transitions []string) {
	type ends struct {
		place, transition int
		toPlace           bool
	}
	bends := map[ends][]Point{}
	for _, r := range w.routes {
		bends[ends{r.Place, r.Transition, r.ToPlace}] = r.Bends
	}
	count := 0
	write := func(e ends, weight int64) {
		if weight == 0 {
			return
		}
		source, target, labels := places[e.place], transitions[e.transition], graphics(bends[e]...)
		if e.toPlace {
			source, target = target, source
		}
		if weight > 1 {
			labels += "<inscription><text>" + strconv.FormatInt(weight, 10) + "</text></inscription>"
		}
		w.printf(`      <arc id="%s%d" source="%s" target="%s"`, arcPrefix, count, source, target)
		if count++; labels == "" {
			w.printf("/>\n")
		} else {
			w.printf(">%s</arc>\n", labels)
		}
	}
	for i, t := range w.Transitions {
		for d := range demands(t) {
			write(ends{d.place, i, false}, d.need)
			write(ends{d.place, i, true}, d.need+d.change)
		}
	}
}

// pnmlFinals writes the final markings, and reports whether each is one marking, as ProM's are.
func (w *writer) pnmlFinals(places []string, prom bool) (exact bool) {
	exact = !slices.ContainsFunc(w.Final, func(c checker.Config) bool {
		_, open := w.split(c)
		return len(open) > 0
	})
	if len(w.Final) == 0 {
		return exact
	}
	start, end := ownElement, "toolspecific"
	if !exact {
		w.notef("PNML has no words for a target with >= or free places, so it stands in a toolspecific element, which other tools skip")
	} else if prom {
		start, end = "finalmarkings", "finalmarkings"
	}
	w.printf("    <%s>\n", start)
	for _, c := range w.Final {
		free := c.Free && !exact
		if free {
			w.printf("      <marking others=\"free\">\n")
		} else {
			w.printf("      <marking>\n")
		}
		for k := range w.spell(c, free) {
			relation := ""
			if k.Relation == checker.AtLeast {
				relation = ` relation="atLeast"`
			}
			w.printf("        <place idref=\"%s\"%s><text>%d</text></place>\n", places[k.Counter], relation, k.Value)
		}
		w.printf("      </marking>\n")
	}
	w.printf("    </%s>\n", end)
	return exact
}

func nameLabel(name string) string { return "<name><text>" + escape(name) + "</text></name>" }

// escape returns text as XML, with U+FFFD for each character that XML cannot hold.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}
