package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/netfile"
	"vass/syntax"
)

// A variant is a net and a changed copy of it, with whether their languages are separable.
type variant struct {
	kind          string
	net, changed  checker.Machine
	label, reason string
}

// variants times vass on each chosen net against its variants.
func (b *bench) variants(ctx context.Context, nets []labelled) error {
	if len(b.varied) == 0 {
		return nil
	}
	rows := [][]string{{"net", "places", "transitions", "spare token", "double release", "shortcut", "backlog"}}
	var ours column
	known := 0
	for _, file := range b.varied {
		m, err := netfile.Read(filepath.Join(b.nets, file))
		if err != nil {
			return err
		}
		row := cells("`"+filepath.Base(file)+"`", len(m.Counters), len(m.Transitions), "", "", "", "")
		for _, v := range variantsOf(m, labelOf(nets, file, reachable), labelOf(nets, file, bounded)) {
			path := b.stem(file) + "-" + strings.ReplaceAll(v.kind, " ", "-") + ".vass"
			if err := v.write(path); err != nil {
				return err
			}
			r, err := b.ask(ctx, filepath.Base(path), path, v.label, "--no-evidence")
			if err != nil {
				return err
			}
			cell := string(r.outcome)
			if r.outcome == solved {
				cell = r.answer + ", " + duration(r.elapsed)
			}
			if v.label == unknown {
				cell += " †"
			} else {
				known++
			}
			row[slices.Index(rows[0], v.kind)], ours.results = cell, append(ours.results, r)
		}
		rows = append(rows, row)
	}
	b.heading("A net against a variant of itself")
	b.table(rows)
	fmt.Fprintf(b.out, "\n`vass` solves %d of %d and answers %d wrongly, in at most %s. The construction gives the answer to %d; † marks the others.\n",
		ours.count(solved), len(ours.results), ours.count(wrong), mebibytes(ours.peak()), known)
	return nil
}

func labelOf(nets []labelled, file, question string) string {
	for _, n := range nets {
		if n.file == file && n.question == question {
			return n.answer
		}
	}
	return unknown
}

func (v variant) write(path string) error {
	v.net.Name, v.changed.Name = "Net", "Variant"
	text := "# " + v.reason + "\n"
	for _, m := range []*checker.Machine{&v.net, &v.changed} {
		declaration, err := syntax.FormatMachine(m)
		if err != nil {
			return err
		}
		text += "\n" + declaration
	}
	verb := map[string]string{yes: "assert", no: "assert not", unknown: "check"}[v.label]
	return os.WriteFile(path, []byte(text+"\n"+verb+" separable(Net, Variant)\n"), 0o666)
}

// variantsOf returns the variants that apply to m, given whether its target is reachable and
// whether it is bounded. Each transition gets a letter of its own, so a word determines its effect.
func variantsOf(m *checker.Machine, isReachable, isBounded string) (vs []variant) {
	net := *m
	net.Transitions = slices.Clone(m.Transitions)
	for i := range net.Transitions {
		net.Transitions[i].Letter = fmt.Sprint("t", i+1)
	}
	if home, refill, ok := busiestPlace(&net); ok {
		returning := net
		returning.Final = []checker.Config{{Constraints: []checker.Constraint{home}, Free: true}}
		vs = append(vs, spareToken(returning, home), doubleRelease(returning, home, refill, isBounded))
	}
	if label := map[string]string{yes: no, no: yes}[isReachable]; label != "" && len(net.Transitions) > 0 {
		vs = append(vs, shortcut(net, label), backlog(net, label))
	}
	return vs
}

// busiestPlace returns the place that most transitions change, among those that start with a fixed,
// positive number of tokens and can get more; and a transition that puts tokens there.
func busiestPlace(m *checker.Machine) (home checker.Constraint, refill int, ok bool) {
	if len(m.Initial) != 1 {
		return home, 0, false
	}
	changes, refills := map[int]int{}, map[int]int{}
	for i, t := range slices.Backward(m.Transitions) {
		for _, e := range t.Effect {
			if changes[e.Counter]++; e.Value > 0 {
				refills[e.Counter] = i
			}
		}
	}
	for _, c := range m.Initial[0].Constraints {
		i, refilled := refills[c.Counter]
		if refilled && c.Relation == checker.Exactly && c.Value > 0 && (!ok || changes[c.Counter] > changes[home.Counter]) {
			home, refill, ok = c, i, true
		}
	}
	return home, refill, ok
}

func spareToken(net checker.Machine, home checker.Constraint) variant {
	changed, initial := net, net.Initial[0]
	initial.Constraints = slices.Clone(initial.Constraints)
	initial.Constraints[slices.Index(initial.Constraints, home)].Value++
	changed.Initial = []checker.Config{initial}
	return variant{"spare token", net, changed, yes,
		"The variant starts with one more token on a place, and ends like the net. The parity of a word's effect on the place separates."}
}

func doubleRelease(net checker.Machine, home checker.Constraint, refill int, isBounded string) variant {
	changed, doubled := withCounter(net, "doubled", checker.AtLeast, 1)
	t := &changed.Transitions[refill]
	t.Effect = append(slices.Clone(t.Effect), checker.Entry{Counter: doubled, Value: 1})
	t.Effect[slices.IndexFunc(t.Effect, func(e checker.Entry) bool { return e.Counter == home.Counter })].Value++
	label := unknown
	if isBounded == yes {
		label = yes
	}
	return variant{"double release", net, changed, label,
		"A transition of the variant returns a token too many, at least once. No word is common, so if the net is bounded its own language separates."}
}

func shortcut(net checker.Machine, label string) variant {
	changed, t := net, net.Transitions[len(net.Transitions)/2]
	t.Guard, t.Effect = nil, slices.DeleteFunc(slices.Clone(t.Effect), func(e checker.Entry) bool { return e.Value < 0 })
	changed.Transitions = append(slices.Clip(net.Transitions), t)
	return variant{"shortcut", net, changed, label,
		"A transition of the variant may also fire without its inputs. It has every word of the net, so they are separable only if there is none."}
}

func backlog(net checker.Machine, label string) variant {
	queued := func(relation checker.Relation, value int64) checker.Machine {
		m, queue := withCounter(net, "queue", relation, value)
		m.Transitions = append(m.Transitions, checker.Transition{Letter: "submit"})
		for i, t := range m.Transitions {
			m.Transitions[i].Effect = append(slices.Clip(t.Effect), checker.Entry{Counter: queue, Value: 1})
		}
		m.Transitions = append(m.Transitions, checker.Transition{Letter: "serve", Effect: checker.Vector{{Counter: queue, Value: -1}}})
		return m
	}
	return variant{"backlog", queued(checker.Exactly, 0), queued(checker.AtLeast, 1), label,
		"Each step queues a job. The net serves all and the variant does not. No word is common, but if the target is reachable no automaton can count the jobs."}
}

// withCounter returns a copy of m with one more counter, which starts at 0 and ends as given, and its index.
func withCounter(m checker.Machine, name string, relation checker.Relation, value int64) (checker.Machine, int) {
	for slices.Contains(m.Counters, checker.Counter{Name: name}) {
		name += "_"
	}
	counter := len(m.Counters)
	constrain := func(configs []checker.Config, c checker.Constraint) []checker.Config {
		configs = slices.Clone(configs)
		for i := range configs {
			configs[i].Constraints = append(slices.Clip(configs[i].Constraints), c)
		}
		return configs
	}
	m.Counters, m.Transitions = append(slices.Clip(m.Counters), checker.Counter{Name: name}), slices.Clone(m.Transitions)
	m.Initial = constrain(m.Initial, checker.Constraint{Counter: counter})
	m.Final = constrain(m.Final, checker.Constraint{Counter: counter, Relation: relation, Value: value})
	return m, counter
}
