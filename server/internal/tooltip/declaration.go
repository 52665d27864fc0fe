package tooltip

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/english"
	"vass/internal/name"
	"vass/internal/report"
	"vass/server/internal/schedule"
	"vass/syntax"
)

const (
	mostLetters  = 12
	mostListed   = 3  // of words that take a line each
	longestWords = 72 // in bytes, of the words that share a line
)

// Language describes a machine or a language: its class, its size, its letters and some words.
func Language(d *syntax.Declaration, description schedule.Status[checker.Description]) *Card {
	kind, m := "language", description.Value.Machine
	if d.Machine != nil {
		kind, m = machineKind(d.Machine), d.Machine
	}
	c := titled(named(d.Title()), say("%s", kind))
	c.comment(d.Comment())
	var lines []phrase
	endless := m != nil && len(m.Final) == 0 && d.Machine != nil
	if description.Known && !endless {
		lines = append(lines, labelled("Class", class(description.Value.Class)))
	}
	if d.Machine != nil {
		lines = append(lines, labelled("Size", size(m)))
	} else if m != nil {
		lines = append(lines, labelled("As a machine", size(m)))
	}
	if letters := d.Language.Letters(); len(letters) > 0 {
		lines = append(lines, labelled("Letters", alphabet(letters)))
	}
	if endless {
		c.paragraph(append(lines, labelled("Words", say("none, as it has no final configuration")))...)
		return c
	}
	if !description.Known {
		c.paragraph(append(lines, labelled("Shortest words", lacking(c, description)))...)
		return c
	}
	line, list := words(description.Value)
	c.paragraph(append(lines, line)...)
	c.list(list)
	return c
}

// alphabet lists letters once each, with t2 before t10, and a whole family as fork[0..4].
func alphabet(letters []string) phrase {
	if len(letters) == 0 {
		return say("nothing")
	}
	stem := func(letter string) string { return strings.TrimRight(letter, "0123456789]") }
	sorted := slices.SortedFunc(slices.Values(letters), func(a, b string) int {
		return cmp.Or(cmp.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	})
	var listed []phrase
	for rest := slices.Compact(sorted); len(rest) > 0; {
		family, indices := name.Split(rest[0])
		first, err := strconv.Atoi(strings.Trim(indices, "[]"))
		n := 1
		for err == nil && n < len(rest) && rest[n] == fmt.Sprintf("%s[%d]", family, first+n) {
			n++
		}
		if n == 1 {
			listed = append(listed, named(rest[0]))
		} else {
			listed = append(listed, code(fmt.Sprintf("%s[%d..%d]", name.Quote(family), first, first+n-1)))
		}
		rest = rest[n:]
	}
	return series(listed, mostLetters, func(p phrase) phrase { return p })
}

func machineKind(m *checker.Machine) string {
	switch {
	case len(m.Counters) == 0:
		return "finite automaton"
	case !slices.ContainsFunc(m.Counters, func(c checker.Counter) bool { return c.Finite == nil }):
		return "automaton with finite counters"
	case slices.ContainsFunc(m.Counters, func(c checker.Counter) bool { return c.Integer }):
		return "integer VASS"
	case isNet(m):
		return "Petri net"
	}
	return "VASS"
}

func class(c checker.Class) phrase {
	gloss := map[checker.Class]string{
		checker.ClassRegular:      "a finite automaton accepts it",
		checker.ClassOneCounter:   "a single counter, which stays at or above 0",
		checker.ClassCoverability: "it accepts when the counters are large enough",
		checker.ClassInteger:      "the counters may fall below 0",
		checker.ClassCommutative:  "the order of letters does not matter",
		checker.ClassGeneral:      "several counters, with exact final values",
	}
	return say("%s (%s)", c, gloss[c])
}

func size(m *checker.Machine) phrase {
	states, counters, transitions := english.Count(len(m.States), "state"), english.Count(len(m.Counters), "counter"), english.Count(len(m.Transitions), "transition")
	switch {
	case len(m.Counters) == 0:
		return say("%s, %s", states, transitions)
	case isNet(m):
		return say("%s, %s", english.Count(len(m.Counters), "place"), transitions)
	}
	return say("%s, %s, %s", states, counters, transitions)
}

// words returns a line about the words of a language, and a list of them if they do not fit into it.
func words(d checker.Description) (line phrase, list []phrase) {
	label := "Shortest words"
	switch {
	case len(d.Words) == 0 && d.All:
		return labelled("Words", say("none, the language is empty")), nil
	case len(d.Words) == 0:
		return labelled("Words", say("a brief search found none")), nil
	case d.All:
		label = "All its words"
	}
	for _, w := range d.Words {
		list = append(list, code(report.Word(w)))
	}
	for n := len(list); n == len(list) || n >= mostListed && !d.All; n-- {
		if some := series(list[:n], n, func(p phrase) phrase { return p }); len(some.plain) <= longestWords {
			return labelled(label, some), nil
		}
	}
	if list = slices.Compact(list); !d.All { // long words may be clipped alike
		list = list[:min(len(list), mostListed)]
	}
	return labelled(label, say("")), list
}

// Transducer describes a transducer.
func Transducer(d *syntax.Declaration) *Card {
	c := titled(named(d.Title()), say("transducer"))
	c.comment(d.Comment())
	var reads, emits []string
	for _, rule := range d.Transducer.Rules {
		if emits = append(emits, rule.Emit...); rule.Letter != "" {
			reads = append(reads, rule.Letter)
		}
	}
	c.paragraph(
		labelled("Size", say("%s, %s", english.Count(len(d.Transducer.States), "state"), english.Count(len(d.Transducer.Rules), "transition"))),
		labelled("Reads", alphabet(reads)),
		labelled("Emits", alphabet(emits)))
	return c
}

// Template describes a declaration with parameters of which the file uses no instance.
func Template(d *syntax.Declaration) *Card {
	c := titled(code(d.Title()), say("%s", d.Kind))
	c.comment(d.Comment())
	c.paragraph(say("This file uses no instance of it. Name one in a query to see more."))
	return c
}

// Parameter describes a parameter of d.
func Parameter(name string, d *syntax.Declaration, instances []*syntax.Declaration) *Card {
	c := titled(named(name), say("parameter of %s", code(d.Title())))
	if len(instances) > 0 {
		c.paragraph(labelled("This file uses", series(instances, mostUses, func(d *syntax.Declaration) phrase { return code(d.Title()) })))
	}
	return c
}

// Constant describes a constant.
func Constant(d *syntax.Declaration) *Card {
	c := titled(named(d.Name), say("constant, %s", code(fmt.Sprint(d.Value))))
	c.comment(d.Comment())
	return c
}

// Name says no more of a symbol than what kind of thing it is, and the excuse for that, if any.
func Name(symbol syntax.Symbol, excuse string) *Card {
	c := titled(named(symbol.Name), say("%s", symbol.Kind))
	if symbol.Owner != "" {
		c = titled(named(symbol.Name), say("%s of %s", symbol.Kind, named(symbol.Owner)))
	}
	if excuse != "" {
		c.paragraph(say("%s", excuse))
	}
	return c
}
