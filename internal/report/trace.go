package report

import (
	"cmp"
	"math/big"
	"slices"

	"vass/checker"
	"vass/internal/name"
)

// The limits of a Trace.
const (
	maxFrames   = 200
	maxCounters = 50
)

// A Trace is a run laid out for stepping through.
type Trace struct {
	Machine        string   `json:"machine"`
	Counters       []string `json:"counters"`
	HiddenCounters int      `json:"hiddenCounters"` // how many counters are not among Counters
	Frames         []Frame  `json:"frames"`
}

// A Frame is a configuration of a run, with the step that led to it. The first frame is the
// initial configuration; a frame that follows a long stretch of the run jumps over it.
type Frame struct {
	Action     string   `json:"action"`            // the letters read, "" for none
	Written    string   `json:"written,omitempty"` // what their author called them, if any is hidden or renamed
	Transition int      `json:"transition"`        // -1 for the first frame and for a jump
	State      int      `json:"state"`
	StateName  string   `json:"stateName"`
	Steps      string   `json:"steps"`  // the number of transitions fired so far
	Values     []string `json:"values"` // of the trace's Counters; decimal, as they outgrow any JSON reader's numbers

	changed []string // "x = 3" for the first few counters, shown or not, that the step changes
}

// TraceOf lays run out in a bounded number of frames, however large its powers.
func TraceOf(run checker.Run) Trace { return traceWithin(run, maxFrames) }

func traceWithin(run checker.Run, frames int) Trace {
	m := run.Machine
	t := tracer{machine: m, state: run.State, shown: shownCounters(run)}
	t.trace = Trace{Machine: m.Name, Counters: []string{}, HiddenCounters: len(m.Counters) - len(t.shown)}
	for _, c := range t.shown {
		t.trace.Counters = append(t.trace.Counters, m.Counters[c].Name)
	}
	t.values = make([]big.Int, len(m.Counters))
	var changed []int
	for c, value := range run.Values {
		if t.values[c].Set(value); value.Sign() != 0 {
			changed = append(changed, c)
		}
	}
	t.record("", -1, changed)
	t.follow(run.Path, frames-1)
	return t.trace
}

// shownCounters chooses all counters of a small machine, and of a large one those that the run changes first.
func shownCounters(run checker.Run) []int {
	var shown []int
	if len(run.Machine.Counters) <= maxCounters {
		for c := range run.Machine.Counters {
			shown = append(shown, c)
		}
		return shown
	}
	eachAtom(run.Path, func(transition int) {
		t := run.Machine.Transitions[transition]
		for _, e := range slices.Concat(t.Effect, t.Sets) {
			if len(shown) < maxCounters && !slices.Contains(shown, e.Counter) {
				shown = append(shown, e.Counter)
			}
		}
	})
	slices.Sort(shown)
	return shown
}

// eachAtom visits the transitions of p as they are written, but for those that never fire.
func eachAtom(p checker.Path, visit func(transition int)) {
	for _, f := range p {
		if f.Times == nil {
			visit(f.Atom)
		} else if f.Times.Sign() > 0 {
			eachAtom(f.Body, visit)
		}
	}
}

// A tracer fires a run piece by piece.
type tracer struct {
	machine *checker.Machine
	shown   []int
	state   int
	values  []big.Int
	steps   big.Int
	trace   Trace
}

// follow fires p and records at most room frames, where room ≥ 1.
func (t *tracer) follow(p checker.Path, room int) {
	switch {
	case p.Len().Cmp(big.NewInt(int64(room))) <= 0:
		for transition := range p.All() {
			t.jump(checker.Path{{Atom: transition}})
		}
	case room < 3:
		t.jump(p)
	case len(p) > room: // both ends, and a jump between them
		head, tail := room/2, len(p)-(room-1)/2
		t.follow(p[:head], head)
		t.jump(p[head:tail])
		t.follow(p[tail:], len(p)-tail)
	case len(p) > 1: // a frame for each factor, and the spare ones shared among the powers
		powers := 0
		for _, f := range p {
			if f.Times != nil {
				powers++
			}
		}
		for i := range p {
			t.follow(p[i:i+1], 1+(room-len(p))/powers)
		}
	case p[0].Times.Cmp(big.NewInt(1)) == 0:
		t.follow(p[0].Body, room)
	default: // the first and the last round of a power, and a jump between them
		t.follow(p[0].Body, (room-1)/2)
		t.jump(checker.Path{{Body: p[0].Body, Times: new(big.Int).Sub(p[0].Times, big.NewInt(2))}})
		t.follow(p[0].Body, (room-1)/2)
	}
}

// jump fires p in one frame, or in none if it is empty.
func (t *tracer) jump(p checker.Path) {
	length, last := p.Len(), -1
	if length.Sign() == 0 {
		return
	}
	eachAtom(p, func(transition int) { last = transition })
	var changed []int
	for counter, c := range changeOf(t.machine, p) {
		value := &t.values[counter]
		before := new(big.Int).Set(value)
		if c.assigns {
			value.SetInt64(0)
		}
		value.Add(value, c.amount)
		if d := t.machine.Counters[counter].Finite; d != nil && d.Wraps {
			value.Mod(value, big.NewInt(d.Most+1))
		}
		if value.Cmp(before) != 0 {
			changed = append(changed, counter)
		}
	}
	t.state = t.machine.Transitions[last].To
	t.steps.Add(&t.steps, length)
	if length.Cmp(big.NewInt(1)) > 0 {
		last = -1
	}
	seen := lettersOf(t.machine, p, func(t checker.Transition) string { return t.Letter })
	written := lettersOf(t.machine, p, func(t checker.Transition) string { return cmp.Or(t.Original, t.Letter) })
	spelt := func(w checker.Word) string {
		switch {
		case len(w) == 0:
			return ""
		case last >= 0:
			return name.Quote(slices.Collect(w.All())[0])
		}
		return Word(w)
	}
	slices.Sort(changed)
	t.record(spelt(seen), last, changed)
	if frame := &t.trace.Frames[len(t.trace.Frames)-1]; spelt(written) != frame.Action {
		frame.Written = spelt(written)
	}
}

// A change adds an amount to a counter, or assigns it that amount.
type change struct {
	assigns bool
	amount  *big.Int
}

// changeOf returns what p does to each counter that it touches, before any wrapping.
func changeOf(m *checker.Machine, p checker.Path) map[int]change {
	total := map[int]change{}
	then := func(counter int, c change) {
		if before, ok := total[counter]; ok && !c.assigns {
			c = change{before.assigns, c.amount.Add(c.amount, before.amount)}
		}
		total[counter] = c
	}
	for _, f := range p {
		if f.Times == nil {
			for _, e := range m.Transitions[f.Atom].Effect {
				then(e.Counter, change{false, big.NewInt(e.Value)})
			}
			for _, e := range m.Transitions[f.Atom].Sets {
				then(e.Counter, change{true, big.NewInt(e.Value)})
			}
		} else if f.Times.Sign() > 0 {
			for counter, c := range changeOf(m, f.Body) {
				if !c.assigns {
					c.amount.Mul(c.amount, f.Times)
				}
				then(counter, c)
			}
		}
	}
	return total
}

func (t *tracer) record(action string, transition int, changed []int) {
	var changes []string
	for _, c := range changed[:min(len(changed), maxCounters)] {
		changes = append(changes, name.Spell(t.machine.Counters[c].Name)+" = "+t.values[c].String())
	}
	values := make([]string, len(t.shown))
	for i, c := range t.shown {
		values[i] = t.values[c].String()
	}
	t.trace.Frames = append(t.trace.Frames, Frame{
		Action: action, Transition: transition, State: t.state, StateName: t.machine.States[t.state], Steps: t.steps.String(), Values: values, changed: changes,
	})
}

// lettersOf returns the word that some letter of each transition makes along p.
func lettersOf(m *checker.Machine, p checker.Path, letterOf func(checker.Transition) string) checker.Word {
	var word checker.Word
	for _, f := range p {
		if f.Times == nil {
			if letter := letterOf(m.Transitions[f.Atom]); letter != "" {
				word = append(word, checker.Factor{Atom: letter})
			}
		} else if body := lettersOf(m, f.Body, letterOf); f.Times.Cmp(big.NewInt(1)) == 0 {
			word = append(word, body...)
		} else if len(body) > 0 && f.Times.Sign() > 0 {
			word = append(word, checker.Factor{Body: body, Times: f.Times})
		}
	}
	return word
}
