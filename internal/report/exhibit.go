package report

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/english"
	"vass/internal/name"
	"vass/syntax"
)

// An exhibit is a captioned table.
type exhibit struct {
	caption string
	lines   []string
}

// automatonExhibit lists, for each state of d up to a limit, the letters that lead to each other state.
func automatonExhibit(d checker.DFA, limit int) exhibit {
	if len(d.Next) == limit+1 {
		limit++ // the state takes no more room than saying that it is left out
	}
	var rows [][]string
	for q, next := range d.Next[:min(len(d.Next), limit)] {
		var roles []string
		if q == d.Initial {
			roles = append(roles, "initial")
		}
		if slices.Contains(d.Accepting, q) {
			roles = append(roles, "accepting")
		}
		var targets []int // in the order of their first letters
		letters := map[int][]string{}
		for _, a := range slices.Sorted(maps.Keys(next)) {
			if letters[next[a]] == nil {
				targets = append(targets, next[a])
			}
			letters[next[a]] = append(letters[next[a]], name.Quote(a))
		}
		row := []string{strconv.Itoa(q), strings.Join(roles, ", ")}
		for _, to := range targets {
			row = append(row, fmt.Sprintf("%s → %d", clip(strings.Join(letters[to], ", "), wordWidth), to))
		}
		rows = append(rows, row)
	}
	lines := table(rows)
	if rest := len(d.Next) - limit; rest > 0 {
		lines = append(lines, "… and "+english.Count(rest, "more state"))
	}
	return exhibit{"The separator (a missing letter rejects)", lines}
}

// monitorExhibit gives the first lines of the source of m, or nothing if it has none.
func (r Result) monitorExhibit(m *checker.Monitor, limit int) []exhibit {
	source, err := syntax.FormatMachine(m.Machine)
	if err != nil {
		return nil
	}
	lines := slices.DeleteFunc(strings.Split(source, "\n"), func(line string) bool { return line == "" })
	if rest := len(lines) - limit; rest > 1 {
		lines = append(lines[:limit], "… and "+english.Count(rest, "more line"))
	}
	for i, line := range lines {
		lines[i] = Printable(line)
	}
	sides := [2]string{called(r.Query.K, "the first language"), called(r.Query.L, "the second language")}
	if r.Query.Question == checker.Detectable {
		sides = [2]string{"what is seen without a fault", "what is seen with a fault"}
	}
	accepted := sides[0]
	if m.AcceptsRight {
		accepted = sides[1]
	}
	return []exhibit{{"The monitor, which accepts " + Printable(accepted), lines}}
}

// runExhibit lays a run out with a column for each counter or, if they are many, with the values that each step changes.
func runExhibit(run checker.Run, runner string, limit int) exhibit {
	trace := traceWithin(run, limit)
	narrow := len(trace.Counters) <= tableColumns
	rows := [][]string{{"step", "reads", "state", "changes"}}
	if narrow {
		rows[0] = rows[0][:3]
		for _, c := range trace.Counters {
			rows[0] = append(rows[0], name.Spell(c))
		}
	}
	for i, f := range trace.Frames {
		switch {
		case f.Written != "" && f.Action == "":
			f.Action = f.Written + " (unseen)"
		case f.Written != "" && f.Transition < 0:
			f.Action = f.Written
		case f.Written != "":
			f.Action = f.Written + " (seen as " + f.Action + ")"
		case i > 0 && f.Action == "":
			f.Action = "eps"
		}
		values := f.Values
		if !narrow {
			values = []string{clip(strings.Join(f.changed, ", "), 2*wordWidth)}
		}
		if f.StateName != "" {
			f.StateName = name.Spell(f.StateName)
		}
		rows = append(rows, append([]string{f.Steps, f.Action, f.StateName}, values...))
	}
	if len(slices.Compact(slices.Clone(run.Machine.States))) == 1 {
		for i := range rows {
			rows[i] = slices.Delete(rows[i], 2, 3)
		}
	}
	caption := "The run"
	if runner != "" {
		caption += " of " + Printable(runner)
	}
	return exhibit{caption, table(rows)}
}
