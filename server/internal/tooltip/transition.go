package tooltip

import (
	"strings"

	"vass/checker"
	"vass/internal/name"
	"vass/internal/report"
	"vass/server/internal/schedule"
)

// Transition describes a transition of m.
func Transition(m *checker.Machine, index int, firing schedule.Status[checker.Firing]) *Card {
	t := m.Transitions[index]
	kind := "transition"
	if t.Letter == "" {
		kind = "silent transition"
	}
	title := transitionName(m, index)
	if t.Letter != "" && !isNet(m) {
		title = code(arrow(m, t) + " on " + name.Quote(t.Letter))
	}
	c := titled(title, say("%s of %s", kind, named(m.Name)))
	if len(m.Counters) > 0 && (len(t.Effect) > 0 || len(t.Sets) == 0) {
		c.paragraph(labelled("Effect", effect(m, t)))
	}
	if len(t.Sets) > 0 {
		c.paragraph(labelled("Sets", series(t.Sets, mostUses, func(set checker.Entry) phrase {
			return say("%s to %s", named(m.Counters[set.Counter].Name), set.Value)
		})))
	}
	switch f := firing.Value; {
	case !firing.Known:
		c.paragraph(labelled("A run that fires it", lacking(c, firing)))
	case f.Run == nil:
		c.paragraph(say("%s no run from an initial configuration enables it.", strong(say("It never fires:"))))
	default:
		c.paragraph(run(f)...)
	}
	return c
}

func effect(m *checker.Machine, t checker.Transition) phrase {
	switch {
	case len(t.Effect) == 0:
		return say("none")
	case len(m.Counters) == 1, len(m.Counters) > longestTuple:
		return code(updates(termsOf(m, t.Effect)))
	}
	names, values := make([]string, len(m.Counters)), make([]int64, len(m.Counters))
	for i, counter := range m.Counters {
		names[i], values[i] = name.Label(counter.Name), entry(t.Effect, i)
	}
	return say("%s on %s", code(tuple(values)), code(tuple(names)))
}

func run(f checker.Firing) []phrase {
	label := "A run that fires it"
	if f.Shortest {
		label = "Shortest run that fires it"
	}
	trace := report.TraceOf(*f.Run)
	last := trace.Frames[len(trace.Frames)-1]
	var lines []phrase
	switch {
	case last.Steps == "1":
		lines = append(lines, labelled(label, say("it can fire at once")))
	case len(f.Word) == 0:
		lines = append(lines, labelled(label, say("%s silent steps", last.Steps)))
	default:
		lines = append(lines, labelled(label, say("%s, in %s steps", code(report.Word(f.Word)), last.Steps)))
	}
	if len(trace.Counters) == 0 || len(trace.Counters) > longestTuple || trace.HiddenCounters > 0 {
		return lines
	}
	values := make([]string, len(last.Values))
	for i, value := range last.Values {
		values[i] = name.Label(f.Run.Machine.Counters[i].Name) + " = " + value
	}
	return append(lines, labelled("Then", code(strings.Join(values, ", "))))
}

// transitionName calls a transition by its letter, or else by its states, or else by its effect.
func transitionName(m *checker.Machine, index int) phrase {
	switch t := m.Transitions[index]; {
	case t.Letter != "":
		return named(t.Letter)
	case !isNet(m):
		return code(arrow(m, t))
	case len(t.Effect) > 0:
		return code("do " + updates(termsOf(m, t.Effect)))
	}
	return say("transition %s", index+1)
}

func arrow(m *checker.Machine, t checker.Transition) string {
	return name.Label(m.States[t.From]) + " -> " + name.Label(m.States[t.To])
}

func isNet(m *checker.Machine) bool { return len(m.States) == 1 && m.States[0] == "" }
